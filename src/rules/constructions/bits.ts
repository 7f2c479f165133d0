/** Bits in masks, and values in arrays. */

import { enumeratorIndex, lookup } from "../../ir/lookup.js";
import { and, not, or } from "../logic/connectives.js";
import { countBits } from "../meaning/arithmetic.js";
import { deny, gather, gatherSeveral, joinNouns } from "../meaning/coordination.js";
import { misread } from "../meaning/misreading.js";
import { includes } from "../meaning/objects.js";
import { compare, hasBits, testBits } from "../meaning/relations.js";
import { oneOf, type Noun as NounMeaning, type Property, type Scope } from "../meaning/scope.js";
import { integer, membersOf, subject } from "../meaning/terms.js";
import { isType, sameKind } from "../meaning/types.js";
import type { Comparison, Term } from "../predicate.js";
import { bullets } from "../syntax/lists.js";
import { phrase, say, terminal, wordings, type Category } from "../syntax/pattern.js";
import { Adjunct, Complement, Modifier, Noun, Nouns, Quantity, Requirement, Verb } from "./categories.js";
import { same } from "./clauses.js";
import { constantNoun } from "./names.js";
import { listsDynamicState } from "./pipelines.js";

/** What follows "includes". */
const Contents: Category<Property> = phrase("contents");
/** The bits that a mask is limited to. */
const Allowed: Category<NounMeaning> = phrase("allowed bits");

const BitCount = wordings<readonly [Comparison, number]>("bit count", {
  "[only|exactly] a single | (exactly|only) one": ["==", 1],
  "more than (one|a single) | multiple": [">", 1],
  "at most one | no more than one": ["<=", 1],
  "at least one | any": [">", 0],
});

/** `VK_PIPELINE_STAGE_*_SHADER_BIT`: the enumerators that are spelled so, with or without a vendor, a `2` or a plural. */
const Wildcard = terminal("wildcard", (text, names) => {
  const [prefix, suffix] = text.split(/\*|(?<=_)i(?=_)/);
  if (prefix === undefined || suffix === undefined || !prefix.startsWith("VK_")) return undefined;
  const matches = [...enumeratorIndex(names.ir).keys()].filter(
    (name) =>
      name.startsWith(prefix) &&
      (name.endsWith(suffix) ||
        name.replace(/S?_BIT(_[A-Z]+)?$/, "_BIT").endsWith(suffix) ||
        name.replace(/_[A-Z]+$/, "").endsWith(suffix)),
  );
  const constants = matches.sort().flatMap((name) => names.constant(name) ?? []);
  return constants.length > 0 ? constants : undefined;
});

/** One constant for each value. Where a mask has a narrow and a wide type, the wide one has every bit. */
function distinct(constants: readonly Term[]): NounMeaning {
  const byValue = new Map(constants.map((term) => [term.kind === "constant" ? term.value : "", term]));
  return joinNouns({ items: [...byValue.values()].map(constantNoun), conjunction: "or" });
}

const including =
  (parts: NounMeaning): Property =>
  (scope, whole) =>
    parts(scope, (part) => includes(scope, whole, part));
const includedIn =
  (wholes: NounMeaning): Property =>
  (scope, part) =>
    wholes(scope, (whole) => includes(scope, whole, part));
const limitedTo =
  (allowed: NounMeaning): Property =>
  (scope, mask) =>
    testBits("only", mask, gather(scope, allowed));
const beyond =
  (allowed: NounMeaning): Property =>
  (scope, mask) =>
    not(limitedTo(allowed)(scope, mask));

const counted =
  ([operator, count]: readonly [Comparison, number]): Property =>
  (scope, mask) =>
    compare(scope, operator, countBits("bitCount", mask), integer(count));

/** Whether more than one of the parts is in the whole. */
const several =
  (parts: NounMeaning): Property =>
  (scope, whole) => {
    const tests = gatherSeveral(scope, parts).map((part) => includes(scope, whole, part));
    return or(...tests.flatMap((first, index) => tests.slice(index + 1).map((second) => and(first, second))));
  };

const anyOf =
  (parts: NounMeaning): Property =>
  (scope, whole) =>
    or(...gatherSeveral(scope, parts).map((part) => includes(scope, whole, part)));

/** A value such as `VK_RESOLVE_MODE_NONE` has no bit, and so is in every mask. */
const hasNoneValue = ({ discourse }: Scope, { type }: Term) =>
  type.kind === "flags" && Object.values(lookup(discourse.ir.enums, type.name)?.values ?? {}).includes("0");

const oneBitOf =
  (masks: NounMeaning): Property =>
  (scope, bit) =>
    and(counted([hasNoneValue(scope, bit) ? "<=" : "==", 1])(scope, bit), includedIn(masks)(scope, bit));

/** The owner's mask that a bit belongs in, for a sentence that does not name it. */
function ownMask(scope: Scope, bit: Term): Term {
  const masks =
    bit.kind === "constant" && bit.type.kind === "flags"
      ? membersOf(scope, subject(scope), (type) => sameKind(type, bit.type))
      : [];
  return oneOf(scope, masks, "set, but in nothing");
}

export const bits = [
  say(Verb)`(include|contain|included|contained|set) ${Contents}`(same),
  say(Modifier)`(including|containing) ${Contents}`(same),
  say(Modifier)`not (including|containing) ${Contents}`(deny),
  say(Contents)`[at least] ${Nouns} [set]`(including),
  say(Contents)`(at least one|one or more|any|one|either) of [the following [bits|flags|values]] [:] ${Nouns}`(anyOf),
  say(Contents)`(at least one|one or more|any|one) of [the following [bits|flags|values]] ${bullets(Quantity)}`(
    (items) => anyOf(joinNouns({ items, conjunction: "or" })),
  ),
  say(Contents)`more than one of ${Nouns}`(several),
  say(Contents)`(at most|no more than) one of ${Nouns}`((parts) => (scope, whole) => not(several(parts)(scope, whole))),
  say(Contents)`exactly one of ${Nouns}`(
    (parts) => (scope, whole) => and(anyOf(parts)(scope, whole), not(several(parts)(scope, whole))),
  ),
  say(Contents)`${BitCount} (bit [set]|set bit|aspect)`(counted),
  say(Contents)`only a single pipeline stage`(
    () => (scope, mask) => counted([hasNoneValue(scope, mask) ? "<=" : "==", 1])(scope, mask),
  ),
  say(Verb)`have ${BitCount} (bit set|set bit)`(counted),
  say(Verb)`only (have|contain|include) (a single|one) bit [set]`(() => counted(["==", 1])),
  say(Complement)`a single bit [value]`(() => counted(["==", 1])),

  say(Adjunct)`(set|included|contained|present|specified) in ${Nouns}`(includedIn),
  say(Complement)`in ${Noun}`(includedIn),
  say(
    Complement,
  )`([exactly] one of the (bits|flags)|a [single|valid] bit|a bit value) [that is] [set|present|included|specified|reported] in ${Noun}`(
    oneBitOf,
  ),
  say(Complement)`one of the (values|formats|[image] layouts) [returned|included|present|specified] in ${Noun}`(
    includedIn,
  ),

  say(Allowed)`${Nouns}`(same),
  say(Allowed)`[the] (bits|flags) [that are [also]] [set|present|included|specified] in ${Noun}`(same),
  say(Verb)`(only (include|contain)|(include|contain) only) ${Allowed}`(limitedTo),
  say(Contents)`only one of ${Nouns}`(
    (parts) => (scope, whole) =>
      scope.any === "some"
        ? and(anyOf(parts)(scope, whole), not(several(parts)(scope, whole)))
        : misread("“only one”, which may allow none"),
  ),
  say(Noun)`${Wildcard} for any index i`(distinct),
  say(Complement)`a subset of ${Allowed}`(limitedTo),
  say(Complement)`a superset of ${Noun}`(
    (parts) => (scope, whole) => parts(scope, (part) => testBits("only", part, [whole])),
  ),
  say(Contents)`[any] (bits|flags|values|stages|aspects) [set] (other than|except [for]) ${Nouns}`(beyond),
  say(Contents)`[any] (bits|flags) (that are not|not) [also] [set|present|included] in ${Noun}`(beyond),
  say(Contents)`any [of the] (bits|flags) [that are [also]] [set|present|included] in ${Noun}`(
    (others) => (scope, mask) => others(scope, (other) => testBits("any", mask, [other])),
  ),
  say(Contents)`all [of] [the] (bits|flags) [that are] [set|present|included] in ${Noun}`(including),

  say(Noun)`(one|any) of [the] ${Wildcard} (stages|formats|bits|flags|values)`(distinct),
  say(Complement)`set | present`(
    () => (scope, value) =>
      isType(value.type, "enum", "VkDynamicState")
        ? listsDynamicState(scope, value)
        : hasBits(ownMask(scope, value), value),
  ),
  say(Requirement)`bits other than ${Nouns} must not be set`(
    (allowed) => (scope) => limitedTo(allowed)(scope, ownMask(scope, gatherSeveral(scope, allowed)[0])),
  ),
  say(Contents)`all of ${Nouns}, or none of them`((parts) => (scope, whole) => {
    const tests = gatherSeveral(scope, parts).map((part) => includes(scope, whole, part));
    return or(and(...tests), not(or(...tests)));
  }),
];
