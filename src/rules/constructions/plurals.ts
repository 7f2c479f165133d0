/** What is said of several things together: "a and b must be equal", "at least one of a and b". */

import { and, not, or } from "../logic/connectives.js";
import { deny, gatherSeveral, joinNouns } from "../meaning/coordination.js";
import { equal, isNotNull } from "../meaning/relations.js";
import { asking, type Clause, type Noun as NounMeaning, type Property, type Scope } from "../meaning/scope.js";
import type { Predicate, Term } from "../predicate.js";
import { say, wordings } from "../syntax/pattern.js";
import {
  Assertions,
  Complement,
  Complements,
  Condition,
  Demands,
  Noun,
  Nouns,
  Requirement,
  Sentence,
  Verb,
  Verbs,
} from "./categories.js";
import { predicate } from "./clauses.js";
import { equalTo } from "./comparisons.js";
import { Paths, select } from "./names.js";
import { when } from "./sentences.js";

type Tally = (each: readonly Predicate[]) => Predicate;

const pairs = <T>(items: readonly T[]) =>
  items.flatMap((first, index) => items.slice(index + 1).map((second) => [first, second] as const));

const atLeastOne: Tally = (each) => or(...each);
export const atMostOne: Tally = (each) => not(or(...pairs(each).map((pair) => and(...pair))));
const exactlyOne: Tally = (each) => and(atLeastOne(each), atMostOne(each));
const notAll: Tally = (each) => not(and(...each));

const HowMany = wordings<Tally>("how many of", {
  "(at least one|one or more|one or both|either) of": atLeastOne,
  "(at most|no more than) one of": atMostOne,
  "exactly one of": exactlyOne,
  "(all|each|both) of": (each) => and(...each),
  "(none|neither) of": (each) => not(or(...each)),
});

const Alike = wordings("alike", {
  "be [all|both] (equal|identical|the same [value]) | match | (have|specify) the same value": true,
});

const tallied =
  (tally: Tally, things: NounMeaning, said: Property): Clause =>
  (scope) =>
    tally(gatherSeveral(scope, things).map((term) => said(scope, term)));

const allEqual = (scope: Scope, [first, ...rest]: readonly [Term, ...Term[]]) =>
  and(...rest.map((term) => equal(scope, first, term)));

const alike =
  (things: NounMeaning): Clause =>
  (scope) =>
    allEqual(scope, gatherSeveral(scope, things));

export const unlike =
  (things: NounMeaning): Clause =>
  (scope) =>
    and(...pairs(gatherSeveral(scope, things)).map(([a, b]) => not(equal(scope, a, b))));

export const plurals = [
  say(Condition)`${HowMany} ${Nouns} ${Assertions}`(tallied),
  say(Condition)`(any|one) of ${Nouns} ${Assertions}`((things, said) => tallied(atLeastOne, things, said)),
  say(Requirement)`${HowMany} ${Nouns} ${Demands}`(tallied),
  say(Requirement)`only one of ${Nouns} (can|may) ${Verbs}`((things, said) => tallied(atMostOne, things, said)),
  say(Requirement)`${Nouns} must not both ${Verbs}`(
    (things, said) => (scope) => tallied(notAll, things, said)(asking(scope)),
  ),
  say(Condition)`${Nouns} are not both ${Complements}`((things, said) => tallied(notAll, things, said)),

  say(Condition)`${Nouns} ${Alike}`(alike),
  say(Requirement)`${Nouns} must [all|both] ${Alike}`(alike),
  say(Condition)`${Nouns} (are (not (equal|the same)|different)|differ|do not match)`(unlike),
  say(Requirement)`${Nouns} must (not be (equal|the same)|be different|differ)`(unlike),
  say(Requirement)`only one of ${Nouns} can be a valid pointer, the other must be NULL`((things) =>
    tallied(atMostOne, things, isNotNull),
  ),
  say(Requirement)`exactly one of ${Nouns} must be a valid pointer, the other must be NULL`((things) =>
    tallied(exactlyOne, things, isNotNull),
  ),
  say(Sentence)`if either ${Nouns} ${Assertions}, then both ${Demands}`((things, asked, said) =>
    when(
      tallied(atLeastOne, things, asked),
      tallied((each) => and(...each), things, said),
    ),
  ),
  say(Noun)`each of ${Noun} and ${Noun}`((...items) => joinNouns({ items, conjunction: "and" })),
  say(Condition)`any of the bits ${Nouns} ${Assertions}`((things, said) => tallied(atLeastOne, things, said)),
  say(Condition)`${Nouns} have the same ${Paths}`((things, members) => alike(select(members, things))),
  say(Requirement)`${Nouns} must have the same ${Paths}`((things, members) => alike(select(members, things))),
  say(Condition)`${Nouns} have [a] different ${Paths}`((things, members) => unlike(select(members, things))),
  say(Verb)`have [exactly] the same ${Paths} as ${Noun}`(
    (members, others) => (scope, focus) =>
      members({ ...scope, focus }, (own) => equalTo(select(members, others))(scope, own)),
  ),
  say(Requirement)`${Nouns} must either all be ${Complement}, or all not be ${Complement}`(
    (things, first, second) => (scope) => or(predicate(things, first)(scope), predicate(things, deny(second))(scope)),
  ),
];
