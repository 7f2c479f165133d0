import type { Ir } from "../ir/types.js";
import { Rule } from "./constructions/categories.js";
import { quantify } from "./logic/connectives.js";
import { freeVariables, samePredicate } from "./logic/walk.js";
import { misread, Misreading } from "./meaning/misreading.js";
import { namesOf } from "./meaning/names.js";
import type { Owner } from "./meaning/owner.js";
import type { Discourse } from "./meaning/scope.js";
import type { Predicate } from "./predicate.js";
import { meaningOf, type Phrase } from "./syntax/parser.js";

export type Interpretation =
  | { readonly kind: "one"; readonly predicate: Predicate }
  | { readonly kind: "several"; readonly predicates: readonly [Predicate, Predicate] }
  | { readonly kind: "none"; readonly misreading: Misreading };

/** A real rule has a few dozen readings at most. */
const MAX_READINGS = 600;

/** Reads a parsed sentence in every way that it allows. It has a meaning only if all that make sense agree. */
export function interpret(ir: Ir, owner: Owner, phrase: Phrase, words: ReadonlySet<string>): Interpretation {
  const choices = new Choices();
  let found: { predicate: Predicate; rival?: Predicate; strain: number } | undefined;
  let best = { misreading: new Misreading("too many readings", ""), progress: -1 };
  for (let reading = 0; reading < MAX_READINGS; reading++) {
    const discourse: Discourse = {
      ir,
      names: namesOf(ir),
      owner,
      words,
      mentioned: [],
      subjects: [],
      elements: new Map(),
      defined: new Map(),
      open: [],
      subscripted: [],
      alternatives: 0,
      strain: 0,
      unique: [],
      choose: (options) => choices.choose(options),
    };
    try {
      const predicate = closed(
        discourse,
        meaningOf(Rule, phrase, discourse.choose)({ discourse, any: "every", negated: false }),
      );
      const { strain } = discourse;
      if (!found || strain < found.strain) found = { predicate, strain };
      else if (strain === found.strain && !samePredicate(found.predicate, predicate)) found.rival ??= predicate;
    } catch (error) {
      if (!(error instanceof Misreading)) throw error;
      const progress = discourse.mentioned.length + discourse.subjects.length;
      if (progress > best.progress) best = { misreading: error, progress };
    }
    if (choices.next()) continue;
    if (!found) return { kind: "none", misreading: best.misreading };
    return found.rival
      ? { kind: "several", predicates: [found.predicate, found.rival] }
      : { kind: "one", predicate: found.predicate };
  }
  return { kind: "none", misreading: new Misreading("too many readings", "") };
}

/** What is said of `pInfos[i]` holds for every `i`. Any other element must have been introduced. */
function closed({ subscripted, elements }: Discourse, said: Predicate): Predicate {
  const predicate = subscripted.reduceRight((body, variable) => {
    const array = elements.get(variable)?.array;
    return array && freeVariables(body).includes(variable) ? quantify("every", { variable, array }, body) : body;
  }, said);
  const [free] = freeVariables(predicate);
  return free === undefined ? predicate : misread("an element that is not in reach", free);
}

/** Goes through every sequence of choices, depth first, as the same sentence is read again and again. */
class Choices {
  private readonly trail: { taken: number; readonly count: number }[] = [];
  private depth = 0;

  choose<T>(options: readonly T[]): T {
    const point = options.length > 1 ? (this.trail[this.depth++] ??= { taken: 0, count: options.length }) : undefined;
    return options[point?.taken ?? 0] ?? misread("nothing to choose from");
  }

  next(): boolean {
    this.depth = 0;
    for (let last = this.trail.at(-1); last; last = this.trail.at(-1)) {
      if (++last.taken < last.count) return true;
      this.trail.pop();
    }
    return false;
  }
}
