/** "With", "has" and "was created with": the members of a struct, or of an object's create info. */

import { and, not } from "../logic/connectives.js";
import { sameTerm } from "../logic/walk.js";
import { deny, joinProperties } from "../meaning/coordination.js";
import { attribute, attributeOfType, carries, expectHandle, includes, zeroUnlessChained } from "../meaning/objects.js";
import { equal, hasBits, isNotNull, isTrue } from "../meaning/relations.js";
import { derived, oneOf, type Noun as NounMeaning, type Property } from "../meaning/scope.js";
import { findStruct, viewed } from "../meaning/search.js";
import { constant, fact, integer, text } from "../meaning/terms.js";
import { describeType, STRING } from "../meaning/types.js";
import { listOf } from "../syntax/lists.js";
import { phrase, say, wordings, type Category } from "../syntax/pattern.js";
import {
  Adjunct,
  Assertions,
  Attribute,
  Attributes,
  CommandName,
  Constant,
  Kind,
  Modifier,
  Noun,
  Nouns,
  Selection,
  Source,
  SpelledField,
  StructName,
  Verb,
} from "./categories.js";
import { relative, same } from "./clauses.js";
import { equalTo } from "./comparisons.js";
import { constantNoun, Constants, Paths } from "./names.js";
import { ObjectKind, ofKind } from "./pronouns.js";

/** What is said of a member, after its name. */
const Valuation: Category<Property> = phrase("valuation");
/** "With a and without b". */
const With: Category<Property> = phrase("with");

const Dimensions = wordings("dimensions", {
  "1D": "VK_IMAGE_TYPE_1D",
  "2D": "VK_IMAGE_TYPE_2D",
  "3D": "VK_IMAGE_TYPE_3D",
});

const having =
  (members: NounMeaning, said: Property): Property =>
  (scope, focus) =>
    members({ ...scope, focus }, (term) => {
      const test = said({ ...scope, negated: false }, term);
      const isChoice =
        focus.type.kind === "handle" && term.type.kind === "enum" && test.kind === "compare" && test.operator === "==";
      return isChoice ? zeroUnlessChained(term, test.right, test) : test;
    });

/** A mask has the bits. Anything else has them among its members. */
const carrying =
  (values: NounMeaning): Property =>
  (scope, holder) =>
    values(scope, (value) => (holder.type.kind === "flags" ? hasBits(holder, value) : carries(scope, holder, value)));

const ofObject =
  (said: Property): Property =>
  (scope, object) => {
    // "Each element with an imageView that … must have been created with": it is the view that was created.
    const held = scope.discourse.mentioned.filter(
      (term) => term.kind === "member" && term.type.kind === "handle" && sameTerm(term.of, object),
    );
    return said(
      scope,
      object.kind === "variable" && object.type.kind === "struct"
        ? oneOf(scope, held, "not an object of that kind")
        : expectHandle(object),
    );
  };

const objects = (noun: NounMeaning) => derived(noun, (term) => expectHandle(term));

const structOf = (struct: string, noun: NounMeaning) =>
  derived(objects(noun), (object, scope) =>
    oneOf(scope, findStruct(scope, object, struct), "no such struct in it", struct),
  );

const madeFrom = (kinds: readonly string[], noun: NounMeaning) =>
  derived(objects(noun), (object, scope) =>
    attributeOfType(scope, object, { kind: "handle", name: scope.discourse.choose(kinds) }),
  );

const ViewDimensions = wordings("view dimensions", {
  "1D": "VK_IMAGE_VIEW_TYPE_1D",
  "2D": "VK_IMAGE_VIEW_TYPE_2D",
  "3D": "VK_IMAGE_VIEW_TYPE_3D",
});

const hasToken =
  (tokens: NounMeaning): Property =>
  (scope, layout) => {
    const sequence = oneOf(scope, attribute(scope, expectHandle(layout), "pTokens"), "no such member", "pTokens");
    return tokens(scope, (token) => includes(scope, sequence, token));
  };

export const creation = [
  say(Attributes)`${Attribute}`(same),
  say(Attributes)`${listOf(Attribute)}`(joinProperties),
  say(Attribute)`[a|the|its] [value of] ${Paths} [member|value|parameter|field] ${Valuation}`(having),
  say(Attribute)`a (non-zero|nonzero) [value of] ${Paths} [member|value]`((members) =>
    having(members, (scope, term) => not(equal(scope, term, integer(0)))),
  ),
  say(Attribute)`[a] non-NULL ${Paths} [member|value]`((members) => having(members, isNotNull)),
  say(Attribute)`${Paths} enabled`((members) => having(members, (_, term) => isTrue(term))),
  say(Attribute)`${Constant} [set|enabled|specified]`((value) => carrying(constantNoun(value))),
  say(Attribute)`${Constants} [set|enabled|specified]`(carrying),
  say(Attribute)`${Constants} (disabled|unset|not set)`((values) => deny(carrying(values))),
  say(Attribute)`(at least one|one or more|one|any|either) of ${Nouns} [set]`(
    (values) => (scope, holder) => carrying(values)({ ...scope, pooled: "some" }, holder),
  ),
  say(Attribute)`${Nouns} [set|included|specified] in [its] ${Selection} [flag]`((values, members) =>
    having(members, (scope, mask) => values(scope, (value) => includes(scope, mask, value))),
  ),
  say(Attribute)`[the|a] ${SpelledField} ${Constant}`(
    (name, value) => (scope, holder) =>
      equal(scope, oneOf(scope, attribute(scope, holder, name), "no such member", name), value),
  ),
  say(Valuation)`(of|as) ${Nouns}`(equalTo),
  say(Valuation)`${Modifier}`(same),
  say(Valuation)`${Constant}`((value) => equalTo(constantNoun(value))),

  say(With)`with ${Attributes}`(same),
  say(With)`without ${Attributes}`(deny),
  say(Modifier)`${With}`(same),
  say(Modifier)`whose ${Paths} [member|field|value|parameter] ${Assertions}`(having),
  say(Verb)`have ${Attributes}`(same),
  say(Adjunct)`(created|allocated) ${With}`(ofObject),
  say(Adjunct)`(created|allocated) ${listOf(With)}`((list) => ofObject(joinProperties(list))),
  say(Adjunct)`(created|allocated) ${With} [,] but not [with] ${Attributes}`((said, denied) =>
    ofObject((scope, object) => and(said(scope, object), deny(denied)(scope, object))),
  ),
  say(Adjunct)`of type ${Nouns}`(
    (types) => (scope, holder) =>
      types(scope, (type) => (holder.type.kind === "enum" ? equal(scope, holder, type) : carries(scope, holder, type))),
  ),

  say(
    Source,
  )`[that was|which was] (used to (create|allocate)|(used|specified|provided) when (creating|allocating)) ${Noun}`(
    objects,
  ),
  say(Source)`[[that was] (specified|provided|used|set)] when ${Noun} was (created|allocated)`(objects),
  say(Source)`[that|which] ${Noun} (was|has been) (created|allocated) with`(objects),
  say(Source)`with which ${Noun} was (created|allocated)`(objects),
  say(Source)`[that was] (specified|provided) in [the] ${StructName} [structure] when ${Noun} was (created|allocated)`(
    structOf,
  ),
  say(Source)`specified in [the] ${StructName} [structure] ${Noun} was created with`(structOf),

  say(Kind)`a ${ObjectKind}`((kinds) => (scope, term) => isNotNull(scope, ofKind(term, kinds))),
  say(Kind)`a ${Dimensions} image`(
    (type) => (scope, image) => carries(scope, expectHandle(image, "VkImage"), constant(scope, type)),
  ),
  say(Noun)`the ${ObjectKind} [that was] used to create ${Noun}`(madeFrom),
  say(Noun)`the ${ObjectKind} (from which|that) ${Noun} was created [from]`(madeFrom),
  say(Adjunct)`(created (from|with [a view created with])|a view of) a ${ObjectKind} ${Modifier}`(
    (kinds, modifier) => (scope, view) =>
      madeFrom(kinds, constantNoun(view))(scope, (source) => relative(modifier)(scope, source)),
  ),
  say(Kind)`a ${ObjectKind} of a ${ObjectKind} ${Modifier}`(
    (viewKinds, kinds, modifier) => (scope, view) =>
      madeFrom(kinds, constantNoun(ofKind(view, viewKinds)))(scope, (source) => relative(modifier)(scope, source)),
  ),
  say(Noun)`the number of queries in ${Noun}`((pools) =>
    derived(pools, (pool, scope) =>
      oneOf(scope, attribute(scope, expectHandle(pool), "queryCount"), "no such member", "queryCount"),
    ),
  ),
  say(Adjunct)`(created|allocated) (with|by|using) ${CommandName}`(
    (command) => (scope, object) => equal(scope, fact("creator", STRING, expectHandle(object)), text(command)),
  ),
  say(Kind)`a timeline semaphore`(
    () => (scope, semaphore) => carries(scope, semaphore, constant(scope, "VK_SEMAPHORE_TYPE_TIMELINE")),
  ),
  say(Kind)`a binary semaphore`(
    () => (scope, semaphore) => carries(scope, semaphore, constant(scope, "VK_SEMAPHORE_TYPE_BINARY")),
  ),
  say(Attribute)`that (flag|bit) [set]`(() => (scope, holder) => {
    const named = [...scope.discourse.words].flatMap((word) => scope.discourse.names.constant(word) ?? []);
    return carries(
      scope,
      holder,
      oneOf(
        scope,
        named.filter(({ type }) => type.kind === "flags"),
        "nothing to refer back to",
        "that flag",
      ),
    );
  }),
  say(Adjunct)`created from ${Kind}`(
    (kind) => (scope, view) => kind(scope, oneOf(scope, viewed(scope, view), "not a view", describeType(view.type))),
  ),
  say(Kind)`a ${ViewDimensions} [image] view`(
    (type) => (scope, view) => carries(scope, expectHandle(view, "VkImageView"), constant(scope, type)),
  ),
  say(Verb)`(use a token of|contain a token of) ${Nouns}`(hasToken),
  say(Verb)`contain a ${Constant} token`((token) => hasToken(constantNoun(token))),
  say(Attribute)`a token sequence that contained ${Nouns}`(hasToken),
  say(Noun)`the token sequence of ${Noun}`(objects),
];
