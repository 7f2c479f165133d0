import type { Operation, Term } from "../predicate.js";
import { misread } from "./misreading.js";
import { sentinels } from "./prose.js";
import type { Scope } from "./scope.js";
import { askHolder, constant, member } from "./terms.js";
import { describeType, FLOAT, INT64, UINT32 } from "./types.js";

/** A term as an amount. Sample counts are flags whose values are amounts. */
export function quantity(scope: Scope, term: Term): Term {
  const { type } = term;
  const isAmount =
    type.kind === "integer" || type.kind === "float" || (type.kind === "flags" && /Count/.test(type.name));
  if (!isAmount) misread("not a number", describeType(type));
  const { ir, words, elements } = scope.discourse;
  const holder = term.kind === "variable" ? elements.get(term.name)?.array : term.kind === "element" ? term.of : term;
  if (holder?.kind !== "member" || type.kind !== "integer") return term;
  const sentinel = askHolder(scope, holder.of, (name) => sentinels(ir).get(`${name}.${holder.name}`));
  if (!sentinel || words.has(sentinel)) return term;
  return term.kind === "member"
    ? { ...term, sentinel }
    : { kind: "operation", name: "except", args: [term, constant(scope, sentinel)], type };
}

export function calculate(scope: Scope, name: Operation, ...operands: readonly Term[]): Term {
  const args = operands.map((operand) => quantity(scope, operand));
  const isFloat = name === "quotient" || args.some(({ type }) => type.kind === "float");
  if (isFloat && name === "remainder") misread("a multiple of a fraction");
  return { kind: "operation", name, args, type: isFloat ? FLOAT : INT64 };
}

export function countBits(name: "bitCount" | "bitLength", term: Term): Term {
  if (term.type.kind !== "flags" && term.type.kind !== "integer")
    misread("bits of what has none", describeType(term.type));
  return { kind: "operation", name, args: [term], type: UINT32 };
}

export function lengthOf(array: Term, scope: Scope): Term {
  if (array.kind === "member" && array.count !== undefined) return member(scope, array.of, array.count);
  if (array.type.kind !== "array") misread("elements of what is not an array", describeType(array.type));
  return { kind: "operation", name: "length", args: [array], type: UINT32 };
}
