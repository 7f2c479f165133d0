/** Each, any and no element; corresponding elements. */

import { and, implies, not, TRUE } from "../logic/connectives.js";
import { sameTerm } from "../logic/walk.js";
import { lengthOf } from "../meaning/arithmetic.js";
import { checkUniqueness, indexOf, overElements, variableFor } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { expectHandle } from "../meaning/objects.js";
import { isSet } from "../meaning/relations.js";
import { resolveField } from "../meaning/resolve.js";
import {
  addOnce,
  derived,
  mention,
  oneOf,
  single,
  type Clause,
  type Group as GroupMeaning,
  type Noun as NounMeaning,
  type Property,
  type Scope,
} from "../meaning/scope.js";
import { element } from "../meaning/terms.js";
import { describeType, isType } from "../meaning/types.js";
import type { Term, ValueType } from "../predicate.js";
import { category, phrase, say, terminal, wordings, type Category } from "../syntax/pattern.js";
import {
  Condition,
  Conditions,
  Group,
  Modifier,
  Noun,
  Nouns,
  Path,
  Requirement,
  Selection,
  Sentence,
  StructName,
  Verb,
} from "./categories.js";
import { relative, same } from "./clauses.js";
import { constantNoun, IndexName, Paths, select } from "./names.js";
import { ObjectKind } from "./pronouns.js";
import { when } from "./sentences.js";

/** A word for an array's elements, and the types that it fits. */
export const ElementWord = category<(type: ValueType) => boolean>("element", (self) => [
  say(self)`(element|member|entry|[array] item|array element)`(() => () => true),
  say(self)`(value|offset|index|indices)`(
    () =>
      ({ kind }) =>
        kind !== "struct" && kind !== "handle",
  ),
  say(self)`(structure|region|attachment [reference]|token|subresource|geometry)`(
    () =>
      ({ kind }) =>
        kind === "struct",
  ),
  say(self)`(acceleration structures|micromaps|pipelines|buffer handles)`(
    () =>
      ({ kind }) =>
        kind === "handle",
  ),
  say(self)`format`(() => (type) => isType(type, "enum", "VkFormat")),
  say(self)`${StructName} [structure|element]`((name) => (type) => isType(type, "struct", name)),
  say(self)`${ObjectKind}`((kinds) => (type) => kinds.some((kind) => isType(type, "handle", kind))),
]);

/** A group that a modifier may narrow. */
export const Elements: Category<GroupMeaning> = phrase("elements");

export const elementsOf =
  (fits: (type: ValueType) => boolean, arrays: NounMeaning): GroupMeaning =>
  (scope, force, body) =>
    arrays({ ...scope, pooled: force }, (array) =>
      // A list of arrays may include a pointer to one element.
      array.kind === "member" && array.pointer && array.type.kind === "struct" && fits(array.type)
        ? (force === "every" ? implies : and)(isSet(array), body(array))
        : overElements(scope, force, array, (each) =>
            fits(each.type) ? body(each) : misread("not what the array holds", describeType(each.type)),
          ),
    );

export const narrowed =
  (group: GroupMeaning, modifier: Property): GroupMeaning =>
  (scope, force, body) =>
    group(scope, force, (each) => {
      const [condition, said] = [relative(modifier)(scope, each), body(each)];
      checkUniqueness(scope, condition);
      return force === "every" ? implies(condition, said) : and(condition, said);
    });

const anyForce = ({ any }: Scope) => (any === "unclear" ? misread("“any”, which may mean every or some") : any);

type Determiner = (group: GroupMeaning) => NounMeaning;

const every: Determiner = (group) => (scope, body) =>
  scope.negated ? misread("“every” under a negation") : group(scope, "every", body);
const some: Determiner = (group) => (scope, body) => group(scope, "some", body);
const none: Determiner = (group) => (scope, body) => not(group({ ...scope, any: "some" }, "some", body));
/** "An element must …" may be said of all of them, or of one. */
const indefinite: Determiner = (group) => (scope, body) =>
  scope.any === "every" ? misread("“an element must”") : group(scope, "some", body);
/** Without a determiner, only the plural says that a requirement is about all of them. */
const PluralWord = terminal("plural", (text) =>
  /^([Ee]lements|members|entries|values|offsets)$/.test(text) ? true : undefined,
);
const generic: Determiner = (group) => (scope, body) =>
  scope.any === "every" ? group(scope, "every", body) : misread("“elements” without “each” or “any”");

const Determiner = wordings<Determiner>("determiner", {
  "each [of the] | every | all [the|of the]": every,
  "any [of the|given|one of the]": (group) => (scope, body) => group(scope, anyForce(scope), body),
  "at least one [of the] | some | one or more [of the]": some,
  "a | one [of the]": indefinite,
  "no | none of the": none,
});

/** The sentence is about each element in turn, which is what "it" then means. */
const forEach =
  (group: GroupMeaning, sentence: Clause): Clause =>
  (scope) =>
    group(scope, "every", (each) => {
      addOnce(scope.discourse.subjects, each);
      return sentence(scope);
    });

const exists =
  (group: GroupMeaning): Clause =>
  (scope) =>
    group({ ...scope, any: "some" }, "some", () => TRUE);

/** The element that the sentence is ranging over. */
export function currentElement(scope: Scope): Term {
  const variables = scope.discourse.mentioned.filter(({ kind }) => kind === "variable");
  return oneOf(scope, variables, "nothing to refer back to", "corresponding");
}

export const quantifiers = [
  say(Elements)`${ElementWord} (of|in|(specified|included|provided|given) in|referred to by) ${Nouns}`(elementsOf),
  say(Elements)`${Path} element`((path) =>
    elementsOf(
      () => true,
      (scope, body) => body(path(scope)),
    ),
  ),
  say(Elements)`(element|member) ${IndexName} (of|in) ${Nouns}`(
    (name, arrays) => (scope, force, body) =>
      elementsOf(() => true, arrays)(scope, force, (each) => {
        scope.discourse.defined.set(name, indexOf(each));
        return body(each);
      }),
  ),
  say(Group)`${Elements}`(same),
  say(Group)`${Elements} ${Modifier}`(narrowed),
  say(Noun)`${Determiner} ${Group}`((determiner, group) => determiner(group)),

  say(Sentence)`for (each|every|any|all) ${Group} [,] ${Sentence}`(forEach),
  say(Sentence)`for (each|every|any) [element|index] ${IndexName} where ${Conditions}, ${Sentence}`(
    (_, condition, rest) => when(condition, rest),
  ),
  say(Condition)`(for|in) (any|an|at least one) ${Group} [,] ${Condition}`(
    (group, condition) => (scope) => group(scope, "some", () => condition(scope)),
  ),
  say(Condition)`there (is|exists) (a|any|at least one) ${Group}`(exists),
  say(Condition)`there is no ${Group}`((group) => (scope) => not(exists(group)(scope))),
  say(Requirement)`there must (be|exist) (a|at least one) ${Group}`(exists),
  say(Requirement)`there must (be no|not be (any|a)) ${Group}`((group) => (scope) => not(exists(group)(scope))),

  say(Verb)`(include|contain|have) (a|any|at least one) ${ElementWord} ${Modifier}`(
    (fits, modifier) => (scope, array) =>
      exists(
        narrowed(
          elementsOf(fits, (_, body) => body(array)),
          modifier,
        ),
      )(scope),
  ),
  say(Noun)`(the|its) corresponding (element|entry|member|value) (of|in) ${Noun}`((arrays) => (scope, body) => {
    const current = currentElement(scope);
    const own = current.kind === "variable" ? scope.discourse.elements.get(current.name)?.array : undefined;
    return arrays(scope, (array) => {
      // Two arrays of one struct that have a count each are not in step.
      if (own?.kind === "member" && array.kind === "member" && sameTerm(own.of, array.of) && own.count !== array.count)
        misread("arrays that do not correspond by index");
      return body(mention(scope, element(scope, array, indexOf(current))));
    });
  }),
  say(Noun)`the element of ${Noun} (with an index equal to|at index|indexed by) ${Noun}`(
    (arrays, indices) => (scope, body) =>
      arrays(scope, (array) => indices(scope, (index) => body(mention(scope, element(scope, array, index))))),
  ),
  say(Noun)`the (number of elements|length) (of|in) ${Noun}`((arrays) => derived(arrays, lengthOf)),
  say(Requirement)`${Requirement} for (each|every|any|all) ${Group}`((requirement, group) =>
    forEach(group, requirement),
  ),
  say(Condition)`${Condition} for any ${Group}`(
    (condition, group) => (scope) => group(scope, "some", () => condition(scope)),
  ),
  say(Modifier)`(including|containing) (a|any|at least one) ${ElementWord} ${Modifier}`(
    (fits, modifier) => (scope, array) => exists(narrowed(elementsOf(fits, constantNoun(array)), modifier))(scope),
  ),
  say(Noun)`each ${Paths} ${Modifier}`(
    (members, modifier) => (scope, body) =>
      members({ ...scope, pooled: "every" }, (each) => implies(relative(modifier)(scope, each), body(each))),
  ),
  say(Noun)`the index into ${Noun} that corresponds to that element`((arrays) =>
    derived(arrays, (array, scope) => indexOf(variableFor(scope, array))),
  ),
  say(Elements)`image memory barrier`(() =>
    elementsOf(
      () => true,
      single((scope) => resolveField(scope, "pImageMemoryBarriers")),
    ),
  ),
  say(Elements)`buffer memory barrier`(() =>
    elementsOf(
      () => true,
      single((scope) => resolveField(scope, "pBufferMemoryBarriers")),
    ),
  ),
  say(Noun)`the (i th|ith) element of ${Noun}`((arrays) =>
    derived(arrays, (array, scope) =>
      element(scope, array, scope.discourse.defined.get("i") ?? misread("an index of nothing", "i")),
    ),
  ),
  say(Noun)`${Selection} of (each|any) ${Elements} that is not VK_NULL_HANDLE`(
    (members, group) => (scope, body) =>
      scope.any !== "every"
        ? misread("“any”, which may mean every or some")
        : select(members, every(group))(scope, (handle) => implies(isSet(expectHandle(handle)), body(handle))),
  ),
  say(Noun)`[the] ${PluralWord} (of|in) ${Nouns}`((_, arrays) => generic(elementsOf(() => true, arrays))),
  say(Noun)`[the] ${PluralWord} (of|in) ${Nouns} ${Modifier}`((_, arrays, modifier) =>
    generic(
      narrowed(
        elementsOf(() => true, arrays),
        modifier,
      ),
    ),
  ),
  say(Modifier)`where ${Condition}`((condition) => (scope) => condition(scope)),
];
