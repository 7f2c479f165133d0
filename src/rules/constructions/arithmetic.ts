/** Sums, products and quotients, in signs and in words. */

import { lookup } from "../../ir/lookup.js";
import { resolveType } from "../../ir/resolve.js";
import { calculate, countBits } from "../meaning/arithmetic.js";
import { gatherSeveral } from "../meaning/coordination.js";
import { misread } from "../meaning/misreading.js";
import { compare } from "../meaning/relations.js";
import { derived, single, type Noun as NounMeaning, type Scope } from "../meaning/scope.js";
import { integer } from "../meaning/terms.js";
import type { Operation, Term } from "../predicate.js";
import { listOf } from "../syntax/lists.js";
import { phrase, say, terminal, wordings, type Category } from "../syntax/pattern.js";
import { Noun, Path, Quantity, Source, StructName, Verb } from "./categories.js";
import { same } from "./clauses.js";
import { constantNoun, IndexName, Literal, Paths, select } from "./names.js";

const Factor: Category<NounMeaning> = phrase("factor");
const Product: Category<NounMeaning> = phrase("product");
/** A sum of members that share a source: "a + b of each element". */
const MemberSum: Category<NounMeaning> = phrase("sum of members");

const Plus = wordings<Operation>("plus", { "+ | plus": "sum", "- | − | minus": "difference" });
const Times = wordings<Operation>("times", {
  "× | times | multiplied by": "product",
  "/ | divided by": "quotient",
  "% | modulo": "remainder",
});
const Total = wordings<Operation>("total", {
  "[the] sum of | (evaluation|the value) of the sum of": "sum",
  "[the] product of": "product",
  "the (minimum|lesser|smaller) of": "minimum",
  "the (maximum|greater|larger) of": "maximum",
});
const Exponent = terminal("exponent", (text) => (/^\d\d?$/.test(text) ? BigInt(text) : undefined));
const ScalarName = terminal("C type", (text, { ir }) => {
  const resolved = /_t$|^Vk/.test(text) ? resolveType(ir, text) : undefined;
  return resolved?.kind === "scalar" ? resolved.scalar.size : undefined;
});

const binary =
  (left: NounMeaning, name: Operation, right: NounMeaning): NounMeaning =>
  (scope, body) =>
    left(scope, (a) => right(scope, (b) => body(calculate(scope, name, a, b))));

const fold = (scope: Scope, name: Operation, terms: readonly Term[]) =>
  terms.reduce((a, b) => calculate(scope, name, a, b));

const rounded = (name: Operation) => (noun: NounMeaning) =>
  derived(noun, (term, scope) =>
    term.kind === "operation" && term.name === "quotient"
      ? calculate(scope, name, ...term.args)
      : misread("a rounding of no quotient"),
  );

const sizeOf = (name: string) =>
  single(({ discourse }) =>
    integer(lookup(discourse.ir.structs, name)?.size ?? misread("a struct of unknown size", name)),
  );

export const arithmetic = [
  say(Quantity)`${Product}`(same),
  say(Quantity)`${Quantity} ${Plus} ${Product}`(binary),
  say(Product)`${Factor}`(same),
  say(Product)`${Product} ${Times} ${Factor}`(binary),
  say(Factor)`${Noun}`(same),
  say(Factor)`[the value of|evaluation of] '(' ${Quantity} ')'`(same),
  say(Factor)`⌈ ${Quantity} ⌉`(rounded("ceilQuotient")),
  say(Factor)`⌊ ${Quantity} ⌋`(rounded("floorQuotient")),
  say(Factor)`2 ^ ${Exponent}`((exponent) => constantNoun(integer(1n << exponent))),
  say(Factor)`${Literal} bytes`(constantNoun),
  say(Factor)`${IndexName}`((name) =>
    single(({ discourse }) => discourse.defined.get(name) ?? misread("an index of nothing", name)),
  ),
  say(Factor)`sizeof '(' ${StructName} ')'`(sizeOf),
  say(Factor)`sizeof '(' ${ScalarName} ')'`((size) => constantNoun(integer(size))),
  say(Factor)`the size of [the|a] ${StructName} [structure]`(sizeOf),
  say(Factor)`the absolute value of ${Noun}`((noun) =>
    derived(noun, (term, scope) => calculate(scope, "absolute", term)),
  ),
  say(Noun)`the number of bits set in ${Noun}`((noun) => derived(noun, (term) => countBits("bitCount", term))),
  say(Factor)`the sum of ${Noun} plus ${Noun}`((a, b) => binary(a, "sum", b)),
  say(Factor)`the quotient of ${Noun} and ${Noun}`((dividend, divisor) => binary(dividend, "quotient", divisor)),
  say(Factor)`${Total} ${listOf(Noun)}`((name, { items, conjunction }) =>
    conjunction === "and"
      ? items.reduce((total, next) => binary(total, name, next))
      : () => misread("a total of alternatives"),
  ),
  say(Factor)`${Total} [the] ${Paths} [member] ${Source}`((name, paths, source) =>
    select((scope, body) => body(fold(scope, name, gatherSeveral(scope, paths))), source),
  ),
  say(MemberSum)`${Path} + ${Path}`((a, b) => binary(single(a), "sum", single(b))),
  say(MemberSum)`'(' ${Path} + ${Path} ')'`((a, b) => binary(single(a), "sum", single(b))),
  say(Factor)`[evaluation of|the value of] ${MemberSum} ${Source}`(select),
  say(Factor)`the size of [a] ${ScalarName}`((size) => constantNoun(integer(size))),
  say(Factor)`the difference (of|between) ${Noun} and ${Noun}`((a, b) => binary(a, "difference", b)),
  say(Verb)`cause a signed integer addition overflow`(() => (scope, total) => {
    const isSum =
      total.kind === "operation" &&
      total.name === "sum" &&
      total.args.every(({ type }) => type.kind === "integer" && type.bits === 32);
    return isSum ? compare(scope, ">", total, integer(0x7fff_ffff)) : misread("an overflow of what is no 32-bit sum");
  }),
  say(Noun)`the index of the most significant bit [set] in ${Noun}`((masks) =>
    derived(masks, (mask, scope) => calculate(scope, "difference", countBits("bitLength", mask), integer(1))),
  ),
  say(Product)`${Product} and then multiplied by ${Factor}`((a, b) => binary(a, "product", b)),
];
