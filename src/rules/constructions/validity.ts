/** "A valid handle", "a valid pointer", "a valid value". What a pointer points to has rules of its own. */

import { lookup } from "../../ir/lookup.js";
import { and, implies, not, or } from "../logic/connectives.js";
import { sameTerm } from "../logic/walk.js";
import { lengthOf } from "../meaning/arithmetic.js";
import { overElements } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { compare, equal, isNotNull, isTrue, testBits } from "../meaning/relations.js";
import type { Noun as NounMeaning, Property, Scope } from "../meaning/scope.js";
import { constant, elementType, fact, integer, typeNamed } from "../meaning/terms.js";
import { BOOL, describeType, isType, sameKind } from "../meaning/types.js";
import type { Predicate, Term } from "../predicate.js";
import { category, say, terminal } from "../syntax/pattern.js";
import { Complement, EnumName, HandleName, Kind, Modifier, Noun, StructName, Verb } from "./categories.js";
import { ofKind } from "./pronouns.js";

/** A longer list of enumerators would not be readable in a check. */
const MAX_LISTED = 12;

const ScalarName = terminal("C type", (text) =>
  /^(u?int\d+_t|float|VkBool32|VkDeviceSize)$/.test(text) ? text : undefined,
);

const CallbackName = terminal("callback type", (text, { ir }) => lookup(ir.functionPointers, text)?.name);

const isLive =
  (kind: string): Property =>
  (_, handle) =>
    isTrue(fact("isLive", BOOL, ofKind(handle, [kind])));

function enumeratorsOf(scope: Scope, term: Term, name: string): Term[] {
  const type = typeNamed(scope, name);
  if (!sameKind(term.type, type) || !("name" in type)) misread("not a value of that type", name);
  const enumerators = lookup(scope.discourse.ir.enums, type.name)?.enumerators ?? [];
  return enumerators.filter(({ aliasOf }) => !aliasOf).map((enumerator) => constant(scope, enumerator.name));
}

const isEnumerator =
  (name: string): Property =>
  (scope, term) => {
    const options = enumeratorsOf(scope, term, name);
    if (options.length === 0 || options.length > MAX_LISTED) misread("too many valid values to list", name);
    return or(...options.map((option) => equal(scope, term, option)));
  };

const isCombination =
  (name: string): Property =>
  (scope, term) => {
    const bits = enumeratorsOf(scope, term, name);
    const all = bits.reduce((mask, bit) => mask | BigInt(bit.kind === "constant" ? bit.value : 0), 0n);
    const type =
      term.type.kind === "flags"
        ? ({ ...term.type, bits: all >> 32n === 0n ? 32 : 64 } as const)
        : misread("not a mask");
    return testBits(
      "only",
      term,
      bits.length > MAX_LISTED || bits.length === 0 ? [{ kind: "constant", value: String(all), type }] : bits,
    );
  };

const ofStruct =
  (name: string): Property =>
  (_, term) =>
    isType(term.type, "struct", name) ? and() : misread("not a struct of that type", describeType(term.type));

/** What each element of an array must be. Structs and plain values have nothing to be checked here. */
const Elements = category<Property>("valid elements", (self) => [
  say(self)`[valid] ${StructName} (structures|unions)`(ofStruct),
  say(self)`${ScalarName} values`(() => () => and()),
  say(self)`valid ${HandleName} handles`(isLive),
  say(self)`valid ${EnumName} values`(isEnumerator),
]);

const pointsToArray =
  (counts: NounMeaning, holds: Property): Property =>
  (scope, array) =>
    counts(scope, (count) => {
      elementType(array);
      const isOwnCount = sameTerm(lengthOf(array, scope), count);
      const parts: Predicate[] = [
        isNotNull(scope, array),
        ...(isOwnCount ? [] : [compare(scope, ">=", lengthOf(array, scope), count)]),
        overElements(scope, "every", array, (each) => holds(scope, each)),
      ];
      return implies(not(equal(scope, count, integer(0))), and(...parts));
    });

const pointsToStruct =
  (name: string): Property =>
  (scope, term) =>
    and(ofStruct(name)(scope, term), isNotNull(scope, term));

const isPointer: Property = (scope, term) =>
  term.kind === "member" && term.pointer ? isNotNull(scope, term) : misread("not a pointer", describeType(term.type));

export const validity = [
  say(Kind)`a valid ${HandleName} [handle|object]`(isLive),
  say(Kind)`a valid handle to a ${HandleName} [object]`(isLive),
  say(Complement)`valid ${HandleName} (handles|objects)`(isLive),
  say(Kind)`a valid handle`(() => (scope, term) => isLive(describeType(term.type))(scope, term)),
  say(Kind)`a valid ${EnumName} [value]`(isEnumerator),
  say(Kind)`a valid combination of ${EnumName} [values]`(isCombination),
  say(Kind)`a [valid] pointer to a [valid] ${StructName} [structure|union]`(pointsToStruct),
  say(Verb)`point to a [valid] ${StructName} [structure]`(pointsToStruct),
  say(Complement)`a valid [host] pointer`(() => isPointer),
  say(Complement)`a [valid] pointer to an array of ${Noun} ${Elements}`(pointsToArray),
  say(Complement)`a valid VkDeviceAddress [value]`(
    () => (_, address) =>
      address.type.kind === "integer" && address.type.bits === 64
        ? isTrue(fact("isDeviceAddress", BOOL, address))
        : misread("not a device address", describeType(address.type)),
  ),
  say(Complement)`a valid host address`(() => isPointer),
  say(Kind)`a valid value from ${EnumName}`(isEnumerator),
  say(Modifier)`specifying a valid ${HandleName} handle`(isLive),
  say(Kind)`a valid ${StructName} structure`(pointsToStruct),
  say(Complement)`a valid pointer to a valid application-defined ${CallbackName}`(() => isNotNull),
];
