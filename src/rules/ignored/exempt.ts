/**
 * A member that Vulkan ignores may hold anything, and rules seldom repeat when that is. So a rule is made not to apply
 * where the pages say that a member which it reads is ignored.
 */

import { finalName, groupBy, lookup, perIr, sortedValues } from "../../ir/lookup.js";
import type { Ir, Struct } from "../../ir/types.js";
import { and, implies, not, or } from "../logic/connectives.js";
import { sameTerm, termsIn, withSubject } from "../logic/walk.js";
import { holdersOf } from "../meaning/holders.js";
import { fact } from "../meaning/terms.js";
import { BOOL, describeType } from "../meaning/types.js";
import type { MemberTerm, Predicate, Term } from "../predicate.js";
import { commandsIgnoring, ignoringsOf, type Ignoring } from "./statements.js";

/** The meaning of a condition that is said on a struct's page, if it has one. */
export type ReadCondition = (owner: string, words: string) => Predicate | undefined;

interface Exemption {
  /** Every member, where there is no list. */
  readonly members?: readonly string[];
  readonly when: Predicate;
}

const known = perIr(() => new Map<string, readonly Exemption[]>());

export function exemptingIgnored(ir: Ir, owner: string, rule: Predicate, read: ReadCondition): Predicate {
  const exemptionsIn = (name: string) => {
    const struct = lookup(ir.structs, name);
    const exemptions = known(ir).get(name) ?? (struct ? exemptionsOf(ir, struct, read) : []);
    known(ir).set(name, exemptions);
    return exemptions;
  };
  const terms = termsIn(rule);
  // A rule that speaks of the same circumstances has the last word on them.
  const isMentioned = (a: Term) => terms.some((b) => sameTerm(a, b));
  const considers = (when: Predicate) =>
    termsIn(when).some((term) => isCircumstance(term) && isMentioned(term)) &&
    termsIn(when).filter(isFeature).every(isMentioned);

  const whenReached = (term: Term): Predicate[] => {
    if (term.kind !== "member" || term.overriddenBy) return [];
    const { of } = term;
    if (of.kind === "subject" || of.type.kind !== "struct") return [];
    return exemptionsIn(of.type.name)
      .filter(({ members, when }) => members?.includes(term.name) && termsIn(when).every(isLocal))
      .map(({ when }) => withSubject(when, of))
      .filter((when) => !termsIn(when).some((t) => sameTerm(t, term)))
      .filter((when) => termsIn(when).some((t) => t.kind === "member" && t.of === of && !isMentioned(t)));
  };
  const discounted = terms.some((term) => whenReached(term).length > 0) ? discounting(rule, whenReached) : rule;
  const own = onOwnMembers(terms, exemptionsIn(owner)).filter((when) => !considers(when));
  return own.length === 0 ? discounted : implies(not(or(...own)), discounted);
}

/** Of the struct alone, so that it means the same wherever the struct is found. */
const isLocal = ({ kind }: Term) => kind === "subject" || kind === "member" || kind === "constant";

/** A member of another struct does not count as given, in any condition of the rule, while that struct ignores it. */
function discounting(rule: Predicate, whenIgnored: (term: Term) => Predicate[]): Predicate {
  const inner = (part: Predicate) => discounting(part, whenIgnored);
  if (rule.kind === "and") return and(...rule.operands.map(inner));
  if (rule.kind === "every") return { ...rule, body: inner(rule.body) };
  if (rule.kind !== "implies") return rule;
  const conditions = rule.condition.kind === "and" ? rule.condition.operands : [rule.condition];
  const ignored = conditions.flatMap((condition) => (condition.kind === "set" ? whenIgnored(condition.term) : []));
  return implies(and(...conditions, ...ignored.map(not)), inner(rule.consequence));
}

function onOwnMembers(terms: readonly Term[], exemptions: readonly Exemption[]): Predicate[] {
  // A member that a chained struct replaces is ignored then, but the rule is already about its replacement.
  const own = terms.flatMap((t) => (t.kind === "member" && t.of.kind === "subject" && !t.overriddenBy ? t : []));
  // A rule about several like members still has something to say of those that count.
  const restsOn = (members: readonly string[]) =>
    own.some(({ type }) => {
      const alike = own.filter((other) => describeType(other.type) === describeType(type));
      return type.kind === "enum" ? alike.every(isIn(members)) : alike.some(isIn(members));
    });
  return exemptions.filter(({ members }) => !members || restsOn(members)).map(({ when }) => when);
}

const isIn = (members: readonly string[]) => (term: MemberTerm) => members.includes(term.name);

const isFeature = (term: Term) => term.kind === "fact" && term.name === "featureEnabled";

function isCircumstance(term: Term): boolean {
  return term.kind === "chained" || (term.kind === "member" && term.of.kind !== "arguments");
}

const holdersByValue = perIr((ir) =>
  groupBy(sortedValues(ir.structs), ({ members }) => [
    ...new Set(members.flatMap(({ type }) => (type.kind === "named" ? finalName(ir, type.name) : []))),
  ]),
);

function exemptionsOf(ir: Ir, struct: Struct, read: ReadCondition): Exemption[] {
  const meaning = ({ condition, unless }: Ignoring): Predicate[] => {
    const predicate = read(struct.name, condition);
    return predicate ? [and(...placesOf(predicate), unless ? not(predicate) : predicate)] : [];
  };
  const own = ignoringsOf(ir, struct).flatMap((each) => meaning(each).map((when) => ({ members: each.members, when })));

  // A pointer that is ignored is not followed, but a struct that is held by value is always looked at.
  const held = (holdersByValue(ir).get(struct.name) ?? []).flatMap((holder) => {
    const places = holder.members.filter(
      ({ type }) => type.kind === "named" && finalName(ir, type.name) === struct.name,
    );
    const qualified = (word: string) =>
      holder.members.some(({ name }) => name === word) ? `${holder.name}::${word}` : word;
    return ignoringsOf(ir, holder)
      .filter(({ members }) => places.every(({ name }) => members.includes(name)))
      .flatMap((each) => meaning({ ...each, condition: each.condition.replace(/(?<![\w:.>])\w+/g, qualified) }))
      .map((when) => ({ when: and(within(holder.name), when) }));
  });

  const { commands } = holdersOf(ir, struct.name);
  const byCommand = struct.members.flatMap((field) =>
    commandsIgnoring(ir, struct, field)
      .filter((command) => commands.includes(command))
      .map(({ name }): Exemption => ({ members: [field.name], when: holds("isCalling", name) })),
  );
  return [...own, ...held, ...byCommand];
}

const holds = (name: "isCalling" | "isWithin", what: string): Predicate => ({
  kind: "set",
  term: fact(name, BOOL, what),
});
export const within = (struct: string): Predicate => holds("isWithin", struct);

/** Outside the structs that a condition speaks of it would be unknown, and so would every rule that it is put before. */
function placesOf(condition: Predicate): Predicate[] {
  return termsIn(condition).flatMap(({ kind, type }) =>
    kind === "enclosing" && "name" in type ? within(type.name) : [],
  );
}
