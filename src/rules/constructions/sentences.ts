/** If, unless, and, or, and bulleted lists: how clauses make a rule. */

import { and, implies, not, or, union } from "../logic/connectives.js";
import { sameTerm, termsIn } from "../logic/walk.js";
import { connect } from "../meaning/coordination.js";
import { checkUniqueness } from "../meaning/elements.js";
import { asking, requiring, type Clause } from "../meaning/scope.js";
import type { Predicate } from "../predicate.js";
import { bullets, commas, listOf, tightList, type List } from "../syntax/lists.js";
import { category, phrase, say, wordings, type Category } from "../syntax/pattern.js";
import { Condition, Conditions, Requirement, Rule, Sentence } from "./categories.js";
import { same } from "./clauses.js";

const Requirements: Category<Clause> = phrase("requirements");
/** Conditions that are joined without commas, and so bind more tightly than those joined with them. */
const Tight: Category<Clause> = phrase("close conditions");
const BulletedCondition: Category<Clause> = phrase("bulleted condition");
const TightList = tightList(Condition);
const BulletedConditions = bullets(BulletedCondition);

const AndSeries = category<Clause[]>("conditions with and", (self) => [
  say(self)`${Tight}`((only) => [only]),
  say(self)`${self}, [and] ${Tight}`((items, last) => [...items, last]),
]);
const OrSeries = category<Clause[]>("conditions with or", (self) => [
  say(self)`${Tight}`((only) => [only]),
  say(self)`${self}, [or] ${Tight}`((items, last) => [...items, last]),
]);

type Combine = (...operands: Predicate[]) => Predicate;

const HowMany = wordings<Combine>("how many", {
  "(at least one|any|either|one or more) of the following [conditions]": or,
  "(all|each|both) of the following [conditions]": and,
  "none of the following [conditions]": (...operands) => not(or(...operands)),
});

const all =
  (clauses: readonly Clause[], combine: Combine): Clause =>
  (scope) =>
    combine(...clauses.map((clause) => clause(scope)));

const joined =
  ({ items, conjunction }: List<Clause>): Clause =>
  (scope) =>
    connect(
      scope,
      conjunction,
      items.map((clause) => clause(scope)),
    );

const isSentinelGuard = (test: Predicate, consequence: Predicate) =>
  test.kind === "compare" &&
  test.operator === "!=" &&
  test.right.kind === "constant" &&
  /WHOLE_SIZE|REMAINING/.test(test.right.name ?? "") &&
  termsIn(consequence).some((term) => sameTerm(term, test.left));

/** Where the letter of an "if" would forbid what it plainly allows, takes the weaker reading. */
function reconciled(condition: Predicate, consequence: Predicate): Predicate {
  // In "if n is not VK_WHOLE_SIZE, a, or b, then n + …", the first clause guards the sum, and is no alternative.
  const [first, ...rest] = condition.kind === "or" ? condition.operands : [];
  if (first && isSentinelGuard(first, consequence)) return implies(and(first, or(...rest)), consequence);
  // "If x has a, it must have no bits other than b" allows a itself.
  const limitsSameMask =
    condition.kind === "bits" &&
    condition.test !== "only" &&
    consequence.kind === "bits" &&
    consequence.test === "only" &&
    sameTerm(condition.term, consequence.term);
  return implies(
    condition,
    limitsSameMask ? { ...consequence, mask: union([condition.mask, consequence.mask]) } : consequence,
  );
}

export const when =
  (condition: Clause, consequence: Clause): Clause =>
  (scope) => {
    const [asked, required] = [condition(asking(scope)), consequence(requiring(scope))];
    checkUniqueness(scope, asked);
    return reconciled(asked, required);
  };

/** The words are read in their order, so that a pronoun in the condition finds its noun. */
const provided =
  (sign: (condition: Predicate) => Predicate) =>
  (consequence: Clause, condition: Clause): Clause =>
  (scope) => {
    const required = consequence(requiring(scope));
    return implies(sign(condition(asking(scope))), required);
  };

export const sentences = [
  say(Rule)`${Sentence} [.|,]`(same),
  say(Rule)`${Sentence} . ${Rule}`((...parts) => all(parts, and)),

  say(Sentence)`${Requirements}`(same),
  say(Sentence)`(if|when) ${Conditions} [,] [then] [,] ${Sentence}`(when),
  say(Sentence)`unless ${Conditions}, ${Sentence}`((exception, rest) => when((scope) => not(exception(scope)), rest)),

  say(Requirements)`${Requirement}`(same),
  say(Requirements)`${listOf(Requirement)}`(joined),
  say(Requirements)`${Requirement} [,] (if|when) ${Conditions}`(provided(same)),
  say(Requirements)`${Requirement} [,] unless ${Conditions}`(provided(not)),
  say(Requirement)`${HowMany} must be (true|met|satisfied) ${BulletedConditions}`(
    (combine, items) => (scope) => all(items, combine)(asking(scope)),
  ),
  say(Requirement)`one of the following [conditions] must be (true|met) ${BulletedConditions}`(
    (items) => (scope) => all(items, or)(asking(scope)),
  ),

  say(Tight)`${Condition}`(same),
  say(Tight)`${TightList}`(joined),
  say(Conditions)`${Tight}`(same),
  say(Conditions)`${AndSeries}, (and|but) ${Tight}`((items, last) => all([...items, last], and)),
  // A series that lacks its conjunction asks least when it is read as "and".
  say(Conditions)`${AndSeries}, ${Condition}`((items, last) => all([...items, last], and)),
  say(Conditions)`[either] ${OrSeries}, or ${Tight}`((items, last) => all([...items, last], or)),
  say(Conditions)`${commas(Condition)}, ${TightList}`((first, { items, conjunction }) =>
    joined({ items: [...first, ...items], conjunction }),
  ),
  say(Conditions)`${Conditions} [,] and if ${Tight}`((...parts) => all(parts, and)),
  say(Conditions)`${Tight} [,] or if ${Tight}`((...parts) => all(parts, or)),
  say(Condition)`${HowMany} (is|are) (true|met) ${BulletedConditions}`((combine, items) => all(items, combine)),
  say(BulletedCondition)`${Conditions}`(same),
  say(Requirements)`${Requirement} if and only if ${Conditions}`((requirement, condition) => (scope) => {
    const [required, asked] = [requirement(requiring(scope)), condition(asking(scope))];
    return or(and(required, asked), and(not(required), not(asked)));
  }),
  say(Requirements)`${Requirement}, or else ${Requirement}`((...parts) => all(parts, or)),
];
