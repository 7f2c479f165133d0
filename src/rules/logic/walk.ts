import type { Predicate, Term } from "../predicate.js";

function subterms(term: Term): readonly Term[] {
  switch (term.kind) {
    case "chained":
    case "member":
      return [term.of];
    case "element":
      return [term.of, term.index];
    case "fact":
    case "operation":
      return term.args;
    default:
      return [];
  }
}

/** The terms and the predicates directly under a predicate. */
export function partsOf(predicate: Predicate): { terms: readonly Term[]; operands: readonly Predicate[] } {
  switch (predicate.kind) {
    case "and":
    case "or":
      return { terms: [], operands: predicate.operands };
    case "not":
      return { terms: [], operands: [predicate.operand] };
    case "implies":
      return { terms: [], operands: [predicate.condition, predicate.consequence] };
    case "set":
      return { terms: [predicate.term], operands: [] };
    case "compare":
      return { terms: [predicate.left, predicate.right], operands: [] };
    case "oneOf":
      return { terms: [predicate.term, ...predicate.options], operands: [] };
    case "bits":
      return { terms: [predicate.term, predicate.mask], operands: [] };
    case "every":
    case "some":
      return { terms: [predicate.array], operands: [predicate.body] };
  }
}

export function withSubterms(term: Term, into: Term[] = []): Term[] {
  into.push(term);
  if (term.kind === "member" || term.kind === "chained") return withSubterms(term.of, into);
  if (term.kind !== "constant") for (const part of subterms(term)) withSubterms(part, into);
  return into;
}

/** Every term in a predicate, however deep. */
export function termsIn(predicate: Predicate, into: Term[] = []): Term[] {
  const { terms, operands } = partsOf(predicate);
  for (const term of terms) withSubterms(term, into);
  for (const operand of operands) termsIn(operand, into);
  return into;
}

/** The variables that a predicate uses and no quantifier in it binds. */
export function freeVariables(predicate: Predicate): string[] {
  const free: string[] = [];
  const visit = (part: Predicate, bound: readonly string[]) => {
    const { terms, operands } = partsOf(part);
    for (const root of terms) {
      for (const term of withSubterms(root)) {
        if ((term.kind === "variable" || term.kind === "index") && !bound.includes(term.name)) free.push(term.name);
      }
    }
    for (const operand of operands) visit(operand, "variable" in part ? [...bound, part.variable] : bound);
  };
  visit(predicate, []);
  return free;
}

/** Whether they are read from the same place, however each is then taken. */
export function sameTerm(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || labelOf(a) !== labelOf(b)) return false;
  return pairwise(subterms(a), subterms(b), sameTerm);
}

function labelOf(term: Term): string | undefined {
  if (term.kind === "constant") return term.name ?? term.value;
  if (term.kind === "chained" || term.kind === "enclosing") return "name" in term.type ? term.type.name : undefined;
  return "name" in term ? term.name : undefined;
}

export function samePredicate(a: Predicate, b: Predicate): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || signOf(a) !== signOf(b)) return false;
  const [mine, theirs] = [partsOf(a), partsOf(b)];
  return pairwise(mine.terms, theirs.terms, sameTerm) && pairwise(mine.operands, theirs.operands, samePredicate);
}

function signOf(predicate: Predicate): string | undefined {
  if (predicate.kind === "compare") return predicate.operator;
  return predicate.kind === "bits" ? predicate.test : "variable" in predicate ? predicate.variable : undefined;
}

function pairwise<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => b[index] !== undefined && same(item, b[index]));
}

/** The same predicate, said of another struct. */
export function withSubject(predicate: Predicate, subject: Term): Predicate {
  const move = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(move);
    if (typeof node !== "object" || node === null) return node;
    if ("kind" in node && node.kind === "subject") return subject;
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, move(value)]));
  };
  return move(predicate) as Predicate;
}
