import type { Names } from "../meaning/names.js";

export interface Token {
  /** As written. */
  readonly text: string;
  /** What a pattern matches: the stem of a word, and anything else as written. */
  readonly word: string;
  /** For a plain word, as it would be within a name. */
  readonly capitalised: string | undefined;
  /** Where it starts in the rule's text. */
  readonly offset: number;
}

/** Matches the tokens at `at` by what they are, such as a constant of the IR, rather than by a fixed spelling. */
export type Terminal<T> = (tokens: readonly Token[], at: number, names: Names) => readonly Match<T>[];

export interface Match<T> {
  readonly value: T;
  readonly end: number;
}

/** Stand for the start of a list, each of its items and its end. No text gives them: they hold a space. */
export const LIST_START = "list start";
export const LIST_ITEM = "list item";
export const LIST_END = "list end";

const TOKEN = /0x[\da-f]+|\d+\.\d+f?|VK_\w+\*\w*|\w+|::|->|[’']s\b|[^\s\u200b]/giu;

const SAME_WORD = new Map(
  Object.entries({
    be: ["is", "are", "was", "were", "been", "being"],
    have: ["has", "had", "having"],
    do: ["does", "did"],
    a: ["an"],
    "’s": ["'s"],
    ".": ["->", "→"],
    "×": ["*"],
    ",": [";"],
  }).flatMap(([word, forms]) => forms.map((form) => [form, word] as const)),
);

/** Drops case, number and the tense of auxiliaries, none of which the spec uses with enough care to carry meaning. */
function stem(text: string): string {
  const word = /^[A-Z][a-z]*$/.test(text) ? text.toLowerCase() : text;
  const same = SAME_WORD.get(word);
  if (same !== undefined) return same;
  if (!/^[a-z]{2,}[a-rt-z]s$/.test(word)) return word;
  return word.endsWith("ies") ? `${word.slice(0, -3)}y` : word.slice(0, /(ch|ss)es$/.test(word) ? -2 : -1);
}

export type Form = Pick<Token, "word" | "capitalised">;

function formOf(text: string): Form {
  const isPlain = /^[A-Za-z][a-z]*$/.test(text);
  return { word: stem(text), capitalised: isPlain ? text.charAt(0).toUpperCase() + text.slice(1) : undefined };
}

/** Splits a rule's text into words, names and signs, and turns the indentation of its lists into brackets. `forms` is a memo. */
export function tokenize(text: string, forms = new Map<string, Form>()): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  const mark = (word: string, offset: number) => tokens.push({ text: word, word, capitalised: undefined, offset });
  const nestTo = (level: number, offset: number) => {
    for (; depth < level; depth++) mark(LIST_START, offset);
    for (; depth > level; depth--) mark(LIST_END, offset);
  };
  for (const { 0: line, index: start } of text.matchAll(/[^\n]+/g)) {
    const bullet = /^ *- /.exec(line)?.[0].length ?? 0;
    nestTo(Math.min(bullet >> 1, depth + 1), start);
    if (bullet > 0) mark(LIST_ITEM, start);
    for (const { 0: written, index } of line.slice(bullet).matchAll(TOKEN)) {
      let form = forms.get(written);
      if (!form) forms.set(written, (form = formOf(written)));
      tokens.push({ text: written, word: form.word, capitalised: form.capitalised, offset: start + bullet + index });
    }
  }
  nestTo(0, text.length);
  return tokens;
}
