import { fieldsOf, groupBy, lookup, perIr } from "../ir/lookup.js";
import type { Ir } from "../ir/types.js";
import { whyItCannotFire } from "./can-fire.js";
import { Rule } from "./constructions/categories.js";
import { productions } from "./constructions/index.js";
import { exemptingIgnored } from "./ignored/exempt.js";
import { interpret } from "./interpret.js";
import { namesOf, type Names } from "./meaning/names.js";
import type { Owner } from "./meaning/scope.js";
import type { Predicate } from "./predicate.js";
import { printPredicate } from "./print.js";
import { Grammar } from "./syntax/grammar.js";
import { tokenize, type Form, type Token } from "./syntax/lexer.js";
import { parse } from "./syntax/parser.js";

export type Compilation =
  /** Rules with the same text and meaning share one `predicate` object. */
  | { readonly kind: "compiled"; readonly predicate: Predicate }
  /** Its owner is no command or struct. */
  | { readonly kind: "shader" }
  /** The page lost part of the sentence. */
  | { readonly kind: "incomplete" }
  | Refusal;

export interface Refusal {
  readonly kind: "refused";
  /** A sentence for the user: `not understood: "…"`, or why the words have no single meaning that can be checked. */
  readonly reason: string;
  /** The rule's own words, from the first that is not understood. Empty where all the words are. */
  readonly words: string;
  /** The same for every rule that the same gap blocks, so that gaps can be ranked. */
  readonly blocker: string;
}

/** What becomes of each explicit rule, by VUID. */
export const compileExplicit: (ir: Ir) => ReadonlyMap<string, Compilation> = perIr((ir) => {
  const compilations = new Map<string, Compilation>();
  const explicit = Object.entries(ir.rules).filter(([, { kind }]) => kind === "explicit");
  for (const [text, rules] of groupBy(explicit, ([, rule]) => rule.text)) {
    let read: ReturnType<typeof readSentence> | undefined;
    for (const [vuid, { owner, incomplete }] of rules) {
      if (!fieldsOf(ir, owner)) compilations.set(vuid, { kind: "shader" });
      else if (incomplete) compilations.set(vuid, { kind: "incomplete" });
      else compilations.set(vuid, asRuleOf(ir, owner, (read ??= readSentence(ir, text))(owner)));
    }
  }
  return compilations;
});

/** Compiles a sentence as if it were a rule of this command or struct. */
export function compileSentence(ir: Ir, owner: string, text: string): Compilation {
  return fieldsOf(ir, owner) ? asRuleOf(ir, owner, readSentence(ir, text)(owner)) : { kind: "shader" };
}

type Reading = Extract<Compilation, { kind: "compiled" | "refused" }>;

function asRuleOf(ir: Ir, owner: string, reading: Reading): Reading {
  if (reading.kind !== "compiled") return reading;
  const obstacle = whyItCannotFire(ir, owner, reading.predicate);
  if (obstacle !== undefined) return refuse(obstacle);
  const predicate = exemptingIgnored(ir, owner, reading.predicate, (struct, words) => readCondition(ir, struct, words));
  return predicate === reading.predicate ? reading : { kind: "compiled", predicate };
}

/** To require a list of one condition is to mean just that condition. */
export function readCondition(ir: Ir, owner: string, words: string): Predicate | undefined {
  const reading = readSentence(ir, `All of the following must be true:\n- ${words}`)(owner);
  return reading.kind === "compiled" ? reading.predicate : undefined;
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
  const earlier = new Map<string, Reading>();
  return (name) => {
    const owner: Owner = {
      kind: lookup(ir.commands, name) ? "command" : "struct",
      name,
      fields: fieldsOf(ir, name) ?? [],
    };
    const meaning = interpret(ir, owner, parsed.phrase, words);
    if (meaning.kind === "none") return refuse(meaning.misreading.problem, meaning.misreading.detail);
    if (meaning.kind === "several")
      return refuse("ambiguous", meaning.predicates.map(printPredicate).join(", or else "));
    const key = JSON.stringify(meaning.predicate);
    const reading = earlier.get(key) ?? { kind: "compiled", predicate: meaning.predicate };
    earlier.set(key, reading);
    return reading;
  };
}

function refuse(problem: string, detail = ""): Refusal {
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
