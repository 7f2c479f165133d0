/** From a sentence to what it means for an owner. */

import { perIr } from "../ir/lookup.js";
import type { Ir } from "../ir/types.js";
import { Rule } from "./constructions/categories.js";
import { productions } from "./constructions/index.js";
import { interpret, type Interpretation } from "./interpret.js";
import { namesOf, type Names } from "./meaning/names.js";
import { Owner } from "./meaning/owner.js";
import type { Predicate } from "./predicate.js";
import { printPredicate } from "./print.js";
import { Grammar } from "./syntax/grammar.js";
import { tokenize, type Form, type Token } from "./syntax/lexer.js";
import { parse } from "./syntax/parser.js";

/** Owners for which a text means the same share one `predicate` object. */
export type Reading = { readonly kind: "compiled"; readonly predicate: Predicate } | Refusal;

export interface Refusal {
  readonly kind: "refused";
  /** A sentence for the user: `not understood: "…"`, or why the words have no single meaning that can be checked. */
  readonly reason: string;
  /** The rule's own words, from the first that is not understood. Empty where all the words are. */
  readonly words: string;
  /** The same for every rule that the same gap blocks, so that gaps can be ranked. */
  readonly blocker: string;
}

const formsOf = perIr(() => new Map<string, Form>());

let grammar: Grammar | undefined;

/** Parses a text once, and gives its meaning as a rule of any owner, whether or not a call could break it. */
export function readSentence(ir: Ir, text: string): (owner: string) => Reading {
  const names = namesOf(ir);
  const tokens = tokenize(text, formsOf(ir));
  const parsed = parse((grammar ??= new Grammar(productions)), Rule, tokens, names);
  if (parsed.kind !== "parsed") {
    const refusal =
      parsed.kind === "stuck" ? notUnderstood(text, tokens.slice(parsed.at), names) : refuse("too long to read");
    return () => refusal;
  }
  const words = new Set(tokens.map((token) => token.text));
  const earlier: [Owner, Reading][] = [];
  return (name) => {
    const alike = earlier.find(([owner]) => owner.standsFor(name));
    if (alike) return alike[1];
    const owner = new Owner(ir, name);
    const reading = readingOf(interpret(ir, owner, parsed.phrase, words));
    const same = earlier.find(([, other]) => JSON.stringify(other) === JSON.stringify(reading))?.[1] ?? reading;
    earlier.push([owner, same]);
    return same;
  };
}

function readingOf(meaning: Interpretation): Reading {
  if (meaning.kind === "one") return { kind: "compiled", predicate: meaning.predicate };
  if (meaning.kind === "none") return refuse(meaning.misreading.problem, meaning.misreading.detail);
  return refuse("ambiguous", meaning.predicates.map(printPredicate).join(", or else "));
}

export function refuse(problem: string, detail = ""): Refusal {
  return { kind: "refused", reason: detail ? `${problem}: ${detail}` : problem, words: "", blocker: `(${problem})` };
}

const QUOTED_TOKENS = 8;
const BLOCKER_TOKENS = 3;

function notUnderstood(text: string, rest: readonly Token[], names: Names): Refusal {
  const [first] = rest;
  if (!first) return refuse("the sentence stops short");
  const words = text.slice(first.offset);
  const quote = text.slice(first.offset, rest[QUOTED_TOKENS]?.offset).replace(/\s+/g, " ").trim();
  const blocker = rest
    .slice(0, BLOCKER_TOKENS)
    .map((token) => placeholder(token.text, names))
    .join(" ");
  return {
    kind: "refused",
    reason: `not understood: "${quote}${rest.length > QUOTED_TOKENS ? " …" : ""}"`,
    words,
    blocker,
  };
}

/** Names give way to their kinds, so that one gap in the grammar has one blocker. */
function placeholder(word: string, names: Names): string {
  if (/^[A-Z]+_\w+$/.test(word)) return "<constant>";
  if (/^(Vk|StdVideo)[A-Z]/.test(word)) return "<type>";
  if (/^vk[A-Z]/.test(word)) return "<command>";
  return /[A-Z]/.test(word) && names.fields.has(word) ? "<member>" : word;
}
