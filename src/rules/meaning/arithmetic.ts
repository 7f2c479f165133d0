import { findEntity, perIr, rulesIndex } from "../../ir/lookup.js";
import type { Field, Ir } from "../../ir/types.js";
import type { Operation, Term } from "../predicate.js";
import { misread } from "./misreading.js";
import type { Scope } from "./scope.js";
import { constant, fieldsIn, member } from "./terms.js";
import { describeType, FLOAT, INT64, UINT32 } from "./types.js";

/** The constants with every bit set, which stand for "the rest" or "none" rather than for a number. */
const sentinels = perIr((ir) =>
  Object.values(ir.constants)
    .filter(({ value }) => value === "4294967295" || value === "18446744073709551615")
    .map(({ name }) => name)
    .sort(),
);

const sentinelsFound = new WeakMap<Field, string | undefined>();

/** The sentinel that the field's description, or anything else on its page, says it may hold. */
export function sentinelOf(ir: Ir, owner: string, field: Field): string | undefined {
  if (sentinelsFound.has(field)) return sentinelsFound.get(field);
  const rules = rulesIndex(ir).get(owner) ?? [];
  const texts = [findEntity(ir, owner)?.description ?? "", ...rules.map(([, rule]) => rule.text)];
  const given = new RegExp(
    `\\b${field.name.replace(/\W/g, "")}\`? (?:(?:is|not|to|equal|be|must|can|set) )+\`?(VK_\\w+)`,
    "g",
  );
  const said = texts.flatMap((text) =>
    text.includes(field.name) ? [...text.matchAll(given)].map((match) => match[1]) : [],
  );
  const sentinel = sentinels(ir).find((name) => field.doc.includes(name) || said.includes(name));
  sentinelsFound.set(field, sentinel);
  return sentinel;
}

/** A term as an amount. Sample counts are flags whose values are amounts. */
export function quantity(scope: Scope, term: Term): Term {
  const { type } = term;
  const isAmount =
    type.kind === "integer" || type.kind === "float" || (type.kind === "flags" && /Count/.test(type.name));
  if (!isAmount) misread("not a number", describeType(type));
  const { ir, owner, words, elements } = scope.discourse;
  const holder = term.kind === "variable" ? elements.get(term.name)?.array : term.kind === "element" ? term.of : term;
  if (holder?.kind !== "member" || type.kind !== "integer") return term;
  const field = fieldsIn(scope, holder.of).find(({ name }) => name === holder.name);
  const sentinel = field && sentinelOf(ir, holder.of.type.kind === "struct" ? holder.of.type.name : owner.name, field);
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
