import type { Predicate, Term } from "../predicate.js";
import { printPredicate, printTerm } from "../print.js";

export function subterms(term: Term): readonly Term[] {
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

export function withSubterms(term: Term): Term[] {
  return [term, ...subterms(term).flatMap(withSubterms)];
}

/** Every term in a predicate, however deep. */
export function termsIn(predicate: Predicate): Term[] {
  const { terms, operands } = partsOf(predicate);
  return [...terms.flatMap(withSubterms), ...operands.flatMap(termsIn)];
}

/** The variables that a predicate uses and no quantifier in it binds. */
export function freeVariables(predicate: Predicate): string[] {
  const { terms, operands } = partsOf(predicate);
  const own = terms.flatMap(withSubterms).flatMap((t) => (t.kind === "variable" || t.kind === "index" ? t.name : []));
  const bound = "variable" in predicate ? predicate.variable : undefined;
  return [...own, ...operands.flatMap(freeVariables).filter((name) => name !== bound)];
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

export function sameTerm(a: Term, b: Term): boolean {
  return a === b || (a.kind === b.kind && printTerm(a) === printTerm(b));
}

export function samePredicate(a: Predicate, b: Predicate): boolean {
  return a === b || (a.kind === b.kind && printPredicate(a) === printPredicate(b));
}
