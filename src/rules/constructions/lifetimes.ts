/** Where an object came from, whether it is in use, and its allocation callbacks. */

import { parentOf } from "../../ir/facts/lifetimes.js";
import { not } from "../logic/connectives.js";
import { misread } from "../meaning/misreading.js";
import { expectHandle } from "../meaning/objects.js";
import { equal, isTrue } from "../meaning/relations.js";
import { derived, oneOf, type Clause, type Noun as NounMeaning, type Property, type Scope } from "../meaning/scope.js";
import { fact, member, subject } from "../meaning/terms.js";
import { BOOL, describeType } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { category, say } from "../syntax/pattern.js";
import { Adjunct, Complement, Condition, Modifier, Noun, Nouns, Requirement } from "./categories.js";
import { relative } from "./clauses.js";
import { ObjectKind } from "./pronouns.js";

/** The object of one of these types that another was made from. "A pool" is whichever kind of pool that is. */
export function ancestor({ discourse: { ir } }: Scope, object: Term, fits: (type: string) => boolean): Term {
  let type = parentOf(ir, describeType(expectHandle(object).type));
  for (let depth = 0; type !== undefined && depth < 8; depth++, type = parentOf(ir, type)) {
    if (fits(type)) return fact("ancestor", { kind: "handle", name: type }, object, type);
  }
  return misread("not made from such an object", describeType(object.type));
}

const ParentKind = category<(type: string) => boolean>("kind of parent", (self) => [
  say(self)`${ObjectKind}`((kinds) => (type) => kinds.includes(type)),
  say(self)`pool`(() => (type) => type.endsWith("Pool")),
]);

const parents = (fits: (type: string) => boolean, objects: NounMeaning) =>
  derived(objects, (object, scope) => ancestor(scope, object, fits));

const madeOn =
  (owners: NounMeaning): Property =>
  (scope, object) =>
    owners(scope, (owner) =>
      equal(
        scope,
        ancestor(scope, object, (type) => type === describeType(owner.type)),
        owner,
      ),
    );

const hadAllocator =
  (objects: NounMeaning): Clause =>
  (scope) =>
    objects(scope, (object) => isTrue(fact("hadAllocator", BOOL, expectHandle(object))));

const signaled: Property = (_, fence) => isTrue(fact("isSignaled", BOOL, expectHandle(fence, "VkFence")));
const inUse: Property = (_, object) => isTrue(fact("inUse", BOOL, expectHandle(object)));

export const lifetimes = [
  say(Noun)`the ${ParentKind} [that|which|from which] ${Noun} was (allocated|created|retrieved) [from]`(parents),
  say(Noun)`${Noun} ’s [parent] ${ParentKind}`((objects, fits) => parents(fits, objects)),
  say(Adjunct)`(allocated|created) from a ${ParentKind} ${Modifier}`(
    (fits, modifier) => (scope, object) => relative(modifier)(scope, ancestor(scope, object, fits)),
  ),
  say(Adjunct)`(created|allocated|retrieved) (on|from|with|by) ${Noun}`(madeOn),

  say(Condition)`VkAllocationCallbacks were provided when ${Noun} was created`(hadAllocator),
  say(Condition)`no VkAllocationCallbacks were provided when ${Noun} was created`(
    (objects) => (scope) => not(hadAllocator(objects)(scope)),
  ),
  say(Requirement)`a compatible set of callbacks must be provided (here|in pAllocator)`(() => (scope) => {
    const objects = scope.discourse.mentioned.filter(({ type }) => type.kind === "handle");
    const object = oneOf(scope, objects, "nothing to refer back to", "compatible");
    return isTrue(fact("allocatorMatches", BOOL, object, member(scope, subject(scope), "pAllocator")));
  }),

  say(
    Requirement,
  )`all submitted commands that refer to ${Nouns} [, either directly or via a (VkImageView|VkBufferView),] must have completed execution`(
    (objects) => (scope) => not(objects({ ...scope, any: "some", pooled: "some" }, (object) => inUse(scope, object))),
  ),
  say(Complement)`signaled | in the signaled state`(() => signaled),
  say(Complement)`unsignaled | in the unsignaled state`(() => (scope, fence) => not(signaled(scope, fence))),
  say(Complement)`associated with any [other] queue command that has not yet completed execution [on that queue]`(
    () => (scope, fence) => inUse(scope, expectHandle(fence, "VkFence")),
  ),
];
