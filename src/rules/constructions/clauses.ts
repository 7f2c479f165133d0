/** A subject and what is said of it, with "must", "not", "and" and "or". */

import { and, not } from "../logic/connectives.js";
import { deny, joinNouns, joinProperties } from "../meaning/coordination.js";
import { addOnce, asking, type Clause, type Noun as NounMeaning, type Property } from "../meaning/scope.js";
import { listOf } from "../syntax/lists.js";
import { phrase, say, type Category } from "../syntax/pattern.js";
import {
  Adjunct,
  Assertions,
  Complement,
  Complements,
  Condition,
  Demands,
  Kind,
  Modifier,
  Nouns,
  Quantity,
  QuantityList,
  Requirement,
  Verb,
  Verbs,
} from "./categories.js";

const Assertion: Category<Property> = phrase("assertion");
const Demand: Category<Property> = phrase("demand");
const AssertionList = listOf(Assertion);
const DemandList = listOf(Demand);

export const same = <T>(meaning: T) => meaning;

export const denied =
  (clause: Clause): Clause =>
  (scope) =>
    not(clause(scope));

export const predicate =
  (subject: NounMeaning, said: Property): Clause =>
  (scope) =>
    subject(scope, (term) => {
      addOnce(scope.discourse.subjects, term);
      return said(scope, term);
    });

/** "Must equal any element" may mean every one or some one. */
export const demanded =
  (said: Property): Property =>
  ({ discourse }, subject) =>
    said({ discourse, any: "unclear", negated: false }, subject);

/** A relative clause is a question of its own, whatever is going on around its noun. */
export const relative =
  (said: Property): Property =>
  (scope, subject) => {
    const { discourse } = scope;
    const { alternatives } = discourse;
    discourse.alternatives = 0;
    const result = said(asking(scope), subject);
    discourse.alternatives = alternatives;
    return result;
  };

const both =
  (first: Property, second: Property): Property =>
  (scope, subject) =>
    and(first(scope, subject), second(scope, subject));

export const clauses = [
  say(Condition)`${Nouns} ${Assertions}`(predicate),
  say(Requirement)`${Nouns} [,] ${Demands}`(predicate),

  say(Nouns)`${Quantity}`(same),
  say(Nouns)`${QuantityList}`(joinNouns),

  say(Assertions)`${Assertion}`(same),
  say(Assertions)`${AssertionList}`(joinProperties),
  say(Assertions)`${Assertion} [,] but ${Assertion}`(both),
  say(Assertion)`[also|each|both] ${Verb}`(same),
  say(Assertion)`does ${Verb}`(same),
  say(Assertion)`does not [also] ${Verbs}`(deny),
  say(Assertion)`(is [also|both] not [also]|has not been) ${Complements}`(deny),

  say(Demands)`${Demand}`(same),
  say(Demands)`${DemandList}`(joinProperties),
  say(Demands)`${Demand} [,] but ${Demand}`(both),
  say(Demand)`must [also|both|each|all|always|must] ${Verbs}`(demanded),
  say(Demand)`must either ${Verb} [,] or must ${Verb}`((...items) =>
    demanded(joinProperties({ items, conjunction: "or" })),
  ),
  say(Demand)`must [also|both|each] (not|never) [also] ${Verbs}`(deny),
  say(Demand)`must (have not been|be not) ${Complements}`(deny),

  say(Verbs)`${Verb}`(same),
  say(Verbs)`${listOf(Verb)}`(joinProperties),
  say(
    Verb,
  )`(be [also|both|each|all|currently]|[already|currently] be|have [also|already|previously] been) ${Complements}`(
    same,
  ),
  say(Complements)`${Complement}`(same),
  say(Complements)`${listOf(Complement)}`(joinProperties),
  say(Complement)`${Adjunct}`(same),
  say(Complement)`${Kind}`(same),
  say(Complement)`${Kind} ${Modifier}`((kind, modifier) => both(kind, relative(modifier))),

  say(Modifier)`(that|which) ${Assertions}`(same),
  say(Modifier)`${Adjunct}`(same),
  say(Modifier)`not ${Adjunct}`(deny),
];
