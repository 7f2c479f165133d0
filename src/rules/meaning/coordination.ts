import { and, not, or } from "../logic/connectives.js";
import type { Predicate, Term } from "../predicate.js";
import type { List } from "../syntax/lists.js";
import { misread } from "./misreading.js";
import { addOnce, type Noun, type Property, type Scope } from "./scope.js";

/** Reads each item without the things that the others mention, which later words may refer to all the same. */
function apart<T>({ discourse }: Scope, items: readonly T[], read: (item: T) => Predicate): Predicate[] {
  const { mentioned, subjects } = discourse;
  const [mentions, subjectCount] = [mentioned.length, subjects.length];
  const added = items.map((item) => ({
    said: read(item),
    mentioned: mentioned.splice(mentions),
    subjects: subjects.splice(subjectCount),
  }));
  for (const term of added.flatMap((branch) => branch.mentioned)) addOnce(mentioned, term);
  for (const term of added.flatMap((branch) => branch.subjects)) addOnce(subjects, term);
  return added.map(({ said }) => said);
}

/** "Must not have a and b" may forbid each or only the two together, so it needs a "both". */
export function connect(
  scope: Scope,
  conjunction: List<unknown>["conjunction"],
  operands: readonly Predicate[],
): Predicate {
  if (conjunction === "and" && scope.negated) misread("“and” under a negation");
  if (conjunction === "or") return or(...operands);
  return conjunction === "nor" ? not(or(...operands)) : and(...operands);
}

export function joinNouns({ items, conjunction }: List<Noun>): Noun {
  return (scope, body) => {
    if (scope.pooled) return (scope.pooled === "every" ? and : or)(...apart(scope, items, (noun) => noun(scope, body)));
    const isOpen = conjunction === "or" && !scope.negated ? 1 : 0;
    scope.discourse.alternatives += isOpen;
    const operands = apart(scope, items, (noun) => noun(scope, body));
    scope.discourse.alternatives -= isOpen;
    return connect(scope, conjunction, operands);
  };
}

export function joinProperties({ items, conjunction }: List<Property>): Property {
  return (scope, subject) =>
    connect(
      scope,
      conjunction,
      items.map((property) => property(scope, subject)),
    );
}

/** The things that a noun lists, for words that speak of them together. It may not range over an array. */
export function gather(scope: Scope, noun: Noun): Term[] {
  const terms: Term[] = [];
  const open = scope.discourse.open.length;
  noun({ ...scope, negated: false, pooled: "some" }, (term) => {
    if (scope.discourse.open.length > open) misread("elements spoken of together");
    terms.push(term);
    return { kind: "set", term };
  });
  return terms;
}

export function gatherSeveral(scope: Scope, noun: Noun): [Term, Term, ...Term[]] {
  const [first, second, ...rest] = gather(scope, noun);
  return first && second ? [first, second, ...rest] : misread("one thing spoken of as several");
}

/** The negation of what `said` says of the subject. */
export function deny(said: Property): Property {
  return (scope, subject) => {
    if (scope.discourse.alternatives > 0) misread("a negation of “a or b”, which may mean either or neither");
    return not(said({ discourse: scope.discourse, any: "some", negated: true }, subject));
  };
}
