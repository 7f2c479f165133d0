/** What is said of two elements at once: unique, all the same, more than one. */

import { implies, not, TRUE } from "../logic/connectives.js";
import { sameTerm, withSubterms } from "../logic/walk.js";
import { indexOf, overElements, variableFor } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { compare, equal, testBits } from "../meaning/relations.js";
import type { Clause, Group as GroupMeaning, Noun as NounMeaning, Scope } from "../meaning/scope.js";
import type { Predicate, Term } from "../predicate.js";
import { say } from "../syntax/pattern.js";
import { Attribute, Complement, Group, Modifier, Noun, Requirement, Verb } from "./categories.js";
import { denied } from "./clauses.js";
import { constantNoun, Paths } from "./names.js";
import { elementsOf, ElementWord, narrowed } from "./quantifiers.js";

/** Whether no other element has the same value in the place where this one has `term`. */
function isUnique(scope: Scope, term: Term): Predicate {
  const place = (within: Term, of: Term): Term =>
    within.kind === "member" ? { ...within, of: place(within.of, of) } : of;
  let root = term;
  while (root.kind === "member") root = root.of;
  const array = root.kind === "variable" ? scope.discourse.elements.get(root.name)?.array : undefined;
  if (!array) misread("unique, but not among elements");
  const first = root;
  scope.discourse.unique.push(term);
  return overElements(scope, "every", array, (other) =>
    implies(compare(scope, "<", indexOf(other), indexOf(first)), not(equal(scope, term, place(term, other)))),
  );
}

/** Relates a member of each element to that of each other. */
const everyPair =
  (group: GroupMeaning, members: NounMeaning, relate: (scope: Scope, a: Term, b: Term) => Predicate): Clause =>
  (scope) => {
    const each = (body: (term: Term) => Predicate) =>
      group(scope, "every", (focus) => members({ ...scope, focus }, body));
    return each((a) => each((b) => (sameTerm(a, b) ? TRUE : relate(scope, a, b))));
  };

const allAlike = (group: GroupMeaning, members: NounMeaning) => everyPair(group, members, equal);

const indices = (a: Term, b: Term) =>
  [indexOf(a.kind === "member" ? a.of : a), indexOf(b.kind === "member" ? b.of : b)] as const;

const severalOf =
  (group: GroupMeaning): Clause =>
  (scope) =>
    group(scope, "some", (first) =>
      group(scope, "some", (second) => compare(scope, "<", indexOf(first), indexOf(second))),
    );

export const uniqueness = [
  say(Complement)`unique`(() => isUnique),
  say(Attribute)`a (unique|distinct) ${Paths} [member|value]`(
    (members) => (scope, focus) => members({ ...scope, focus }, (term) => isUnique(scope, term)),
  ),
  say(Requirement)`all ${Group} must have the same ${Paths}`(allAlike),
  say(Requirement)`the ${Paths} member of (each|all|every) ${Group} must be (the same|identical)`((members, group) =>
    allAlike(group, members),
  ),
  say(Requirement)`any two ${Group} must not include the same stage in ${Paths}`((group, members) =>
    everyPair(group, members, (scope, a, b) =>
      implies(compare(scope, "<", ...indices(a, b)), not(testBits("any", a, [b]))),
    ),
  ),
  say(Verb)`(contain|include|have) [any] duplicate [element|entry|value]`(
    () => (scope, array) => not(overElements(scope, "every", array, (each) => isUnique(scope, each))),
  ),
  say(Complement)`unique within ${Noun}`(
    (arrays) => (scope, term) =>
      arrays(scope, (array) =>
        withSubterms(term).some((part) => sameTerm(part, variableFor(scope, array)))
          ? isUnique(scope, term)
          : misread("unique, but not among elements"),
      ),
  ),
  say(Verb)`(include|contain|have) more than one ${ElementWord} ${Modifier}`(
    (fits, modifier) => (scope, array) => severalOf(narrowed(elementsOf(fits, constantNoun(array)), modifier))(scope),
  ),
  say(Requirement)`the number of ${Group} must be (less than or equal to|at most) (1|one)`((group) =>
    denied(severalOf(group)),
  ),
];
