/** A rule can fire though one of its clauses is unknown for ever, so each question to the state, or about what
 * holds a struct, is tried by itself. */
import { partsOf, termsIn } from "../../src/rules/logic/walk.js";
import type { Predicate, Term } from "../../src/rules/predicate.js";
import { nameOf } from "./evaluate.js";

export interface Clause {
  readonly vuid: string;
  /** It is true when the clause is known, either way, for some element of each array that the clause is within. */
  readonly isKnown: Predicate;
}

/** Equal for terms that ask the same of the same kind of object. */
function signature(term: Term, owner: string): string {
  if (term.kind === "fact")
    return `${term.name}(${term.args.map((arg) => (arg.kind === "constant" ? arg.value : nameOf(arg.type)))})`;
  if (term.kind === "enclosing" || term.kind === "arguments") return `${term.kind}(${nameOf(term.type)}) of ${owner}`;
  if (term.kind === "member") return signature(term.of, owner) && `${signature(term.of, owner)}.${term.name}`;
  if (term.kind === "chained") return signature(term.of, owner) && `${signature(term.of, owner)}.${nameOf(term.type)}`;
  return "";
}

function* clausesOf(
  predicate: Predicate,
  wrap: (inner: Predicate) => Predicate,
): Iterable<[atom: Predicate, isKnown: Predicate]> {
  const { operands } = partsOf(predicate);
  if (predicate.kind === "every" || predicate.kind === "some")
    yield* clausesOf(predicate.body, (body) => wrap({ ...predicate, kind: "some", body }));
  else if (operands.length > 0) for (const operand of operands) yield* clausesOf(operand, wrap);
  else yield [predicate, wrap({ kind: "or", operands: [{ kind: "not", operand: predicate }, predicate] })];
}

/** One clause for each distinct question, by the question. */
export function questionsOf(rules: ReadonlyMap<string, Predicate>): Map<string, Clause> {
  const questions = new Map<string, Clause>();
  const seen = new Set<Predicate>();
  for (const [vuid, predicate] of rules) {
    if (seen.has(predicate)) continue;
    seen.add(predicate);
    for (const [atom, isKnown] of clausesOf(predicate, (inner) => inner)) {
      for (const question of termsIn(atom).map((term) => signature(term, vuid.split("-")[1]))) {
        if (question && !questions.has(question)) questions.set(question, { vuid, isKnown });
      }
    }
  }
  return questions;
}
