/** Equality, order, ranges, multiples and powers of two. */

import { lookup } from "../../ir/lookup.js";
import { and, FALSE, not, or } from "../logic/connectives.js";
import { countBits, quantity } from "../meaning/arithmetic.js";
import { gather, joinNouns } from "../meaning/coordination.js";
import { overElements } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { compare, equal, isMultiple, isNotNull, isTrue } from "../meaning/relations.js";
import { derived, type Noun as NounMeaning, type Property } from "../meaning/scope.js";
import { constant, integer, membersOf } from "../meaning/terms.js";
import { describeType } from "../meaning/types.js";
import type { Comparison, Term } from "../predicate.js";
import { bullets, type List } from "../syntax/lists.js";
import { say, wordings } from "../syntax/pattern.js";
import { Adjunct, Complement, Modifier, Noun, Nouns, Quantity, QuantityList, Verb } from "./categories.js";
import { constantNoun, Literal } from "./names.js";

const Order = wordings<Comparison>("order", {
  "[strictly] (less|smaller|lower|fewer) than | <": "<",
  "[strictly] (greater|larger|higher|more|bigger) than": ">",
  "(less|smaller|lower) [than] or equal (to|than) | less than or equal [to than] | less-or-equal to | as maximum | equal [to] or (less|smaller|lower) than | at most | no (more|greater|larger) than | ≤":
    "<=",
  "(greater|larger|higher) [than] or equal (to|than) | greater than or equal | equal [to] or (greater|larger|higher) than | at least [as large as] | no (less|smaller) than | ≥":
    ">=",
});

const Sign = wordings<Comparison>("sign", { negative: "<", positive: ">", "non-negative": ">=" });

const related =
  (operator: Comparison, other: NounMeaning): Property =>
  (scope, subject) =>
    other(scope, (term) => compare(scope, operator, subject, term));

export const equalTo = (other: NounMeaning) => related("==", other);

const notZero: Property = (scope, subject) => not(equal(scope, subject, integer(0)));

const multipleOf =
  (divisor: NounMeaning): Property =>
  (scope, subject) =>
    divisor(scope, (term) => isMultiple(scope, subject, term));

const within =
  (low: NounMeaning, high: NounMeaning, upper: Comparison = "<="): Property =>
  (scope, subject) =>
    and(related(">=", low)(scope, subject), related(upper, high)(scope, subject));

/** In "less than a or b" the comparison may reach b or not, unless b is 0 or a name such as `VK_WHOLE_SIZE`. */
const amounts = (list: List<NounMeaning>) =>
  derived(joinNouns(list), (term) =>
    term.kind === "constant" && (term.name || term.value === "0") ? misread("not an amount", term.name) : term,
  );

const among =
  (options: readonly NounMeaning[]): Property =>
  (scope, subject) =>
    or(...options.flatMap((noun) => gather(scope, noun)).map((option) => equal(scope, subject, option)));

/** `(0,0)`, for a struct of two members. */
const pair =
  (...values: readonly [Term, Term]): Property =>
  (scope, struct) => {
    const [x, y, other] = membersOf(scope, struct, () => true);
    return x && y && !other
      ? and(equal(scope, x, values[0]), equal(scope, y, values[1]))
      : misread("not a pair", describeType(struct.type));
  };

export const comparisons = [
  say(Complement)`${Quantity}`(equalTo),
  say(Adjunct)`(equal to|set to|identical to|the same [value] as) [either] ${Nouns}`(equalTo),
  say(Complement)`equal ${Quantity}`(equalTo),
  say(Verb)`(equal [to]|match|have (the|a) value [of]|have the same value as) ${Nouns}`(equalTo),
  say(Adjunct)`(equaling|matching) ${Nouns}`(equalTo),
  say(Adjunct)`(different (from|than|to)|[set to] [a value] other than) ${Nouns}`(
    (other) => (scope, subject) => not(equalTo(other)({ ...scope, any: "some", negated: true }, subject)),
  ),
  say(Complement)`(one|any|either) of [the following [values]] [:] ${QuantityList}`(({ items }) => among(items)),
  say(Complement)`(one|any) of [the following [values]] ${bullets(Quantity)}`(among),
  say(Complement)`none of ${QuantityList}`(
    ({ items }) =>
      (scope, subject) =>
        not(among(items)(scope, subject)),
  ),

  say(Adjunct)`${Order} ${Quantity}`(related),
  say(Adjunct)`${Order} (both|each of) ${Noun} and ${Noun}`(
    (operator, a, b) => (scope, subject) =>
      and(related(operator, a)(scope, subject), related(operator, b)(scope, subject)),
  ),
  say(Adjunct)`${Order} ${QuantityList}`((operator, list) => related(operator, amounts(list))),
  say(Adjunct)`a [integer] multiple of ${QuantityList}`((list) => multipleOf(amounts(list))),
  say(Verb)`exceed ${Quantity}`((bound) => related(">", bound)),
  say(Complement)`${Sign}`((operator) => related(operator, constantNoun(integer(0)))),
  say(Complement)`[a] (non-zero|nonzero) [value]`(() => notZero),
  say(Complement)`[a] non-NULL [value|pointer]`(() => isNotNull),
  say(Complement)`true`(() => (_, subject) => isTrue(subject)),
  say(Complement)`false`(() => (_, subject) => not(isTrue(subject))),
  say(Complement)`[a value] between ${Quantity} and ${Quantity} [, inclusive [,]|inclusive|'(' inclusive ')']`(within),
  say(Complement)`[a value] (in|within) the range [of] '[' ${Quantity}, ${Quantity} ']' [, inclusive]`(within),
  say(Complement)`[a value] (in|within) the range [of] '[' ${Quantity}, ${Quantity} ')'`((low, high) =>
    within(low, high, "<"),
  ),
  say(Complement)`(in|within) the range [of] ${Quantity} to ${Quantity} [,] inclusive`(within),

  say(Adjunct)`(a [integer] multiple of|multiple of|aligned to [a [integer] multiple of]|divisible by) ${Quantity}`(
    multipleOf,
  ),
  say(Complement)`aligned to ${Noun} bytes`(multipleOf),
  say(Complement)`${Literal} [-] byte [-] aligned`((size) => multipleOf(constantNoun(size))),
  say(Verb)`evenly divide ${Quantity}`(
    (multiple) => (scope, subject) => multiple(scope, (term) => isMultiple(scope, term, subject)),
  ),
  say(Complement)`a power [-] of [-] (two|2) [value|integer]`(
    () => (scope, subject) =>
      subject.type.kind === "float"
        ? misread("not a whole number")
        : equal(scope, countBits("bitCount", quantity(scope, subject)), integer(1)),
  ),
  say(Complement)`a value ${Modifier}`((modifier) => modifier),
  say(Verb)`have a value ${Modifier}`((modifier) => modifier),
  say(Complement)`'(' ${Literal}, ${Literal} ')'`(pair),
  say(Verb)`equal '(' ${Literal}, ${Literal} ')'`(pair),
  say(Verb)`have all [of] its elements ${Adjunct}`(
    (said) => (scope, array) => overElements(scope, "every", array, (each) => said(scope, each)),
  ),
  say(Complement)`an advanced blend operation`(() => (scope, operation) => {
    const enumerators = lookup(scope.discourse.ir.enums, describeType(operation.type))?.enumerators ?? [];
    const advanced = enumerators.filter(({ providedBy }) =>
      providedBy.flat().some((name) => name.endsWith("_advanced")),
    );
    const [first, last] = [advanced[0], advanced.at(-1)].map((each) =>
      constant(scope, each?.name ?? "an advanced blend operation"),
    );
    return first && last ? within(constantNoun(first), constantNoun(last))(scope, operation) : FALSE;
  }),
];
