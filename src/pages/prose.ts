import type { Prose } from "../ir/types.js";

/** Stands where a dialect dropped a formula, so that what is left is not taken for the whole sentence. */
export const LOST_FORMULA = "[formula]";

const PLAIN: Readonly<Record<string, string>> = {
  "‘": "'",
  "’": "'",
  "“": '"',
  "”": '"',
  "…": "...",
  "→": "->",
  "−": "-",
  "‑": "-",
};

// eslint-disable-next-line no-control-regex -- terminal escapes and other invisible characters are what it removes
const INVISIBLE = /\x1b\[[\d;]*m|[\0-\x08\x0b-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;
const ODD_SPACE = /[\xa0\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/g;

/** Undoes the typography that publishing tools and word processors add, which differs between copies of one page. */
export function plainCharacters(text: string): string {
  if (!/[^\n -~\xa0]/.test(text)) return text.replaceAll("\xa0", " ");
  return text
    .replace(INVISIBLE, "")
    .replace(ODD_SPACE, " ")
    .replace(/[‘’“”…→−‑]/g, (character) => PLAIN[character] ?? character);
}

/**
 * A word whose spelling shows it to be a name. Dialects and releases disagree on whether such a word is code, a link
 * or bare text, so it is put in backticks whichever it was.
 */
const NAME = /^(?:[A-Za-z][A-Za-z0-9]*_\w|(?:Vk|vk|StdVideo|Op)[A-Z]|[a-z]+\d*[A-Z][a-z\d]|[A-Z]{2,}[a-z]+[A-Z]|NULL$)/;
const CODE_OR_WORD = /`([^`]*)`|(?<![\w/])(?:[A-Za-z][a-z\d]*[A-Z_]\w*(?<!_)|NULL)/g;

/** Only HTML keeps superscripts. Elsewhere the largest 32-bit value reads `232-1`, which nobody would mean. */
const FLATTENED_POWER = /\b2(16|24|31|32|63|64)(?= ?- ?1\b)/g;

/** One line of prose, from text whose code spans are in backticks. */
export function toProse(marked: string): Prose {
  return plainCharacters(marked)
    .replace(CODE_OR_WORD, (word, code: string | undefined) => {
      if (code === undefined) return NAME.test(word) ? `\`${word}\`` : word;
      const name = code.trim();
      if (name === "") return code;
      return name === code ? word : `${/^\s/.test(code) ? " " : ""}\`${name}\`${/\s/.test(code.slice(-1)) ? " " : ""}`;
    })
    .replace(/\s{2,}|[\n\t]/g, " ")
    .replace(FLATTENED_POWER, "2^$1")
    .replace(/\( `|`:`/g, (typo) => (typo === "`:`" ? "`::`" : "(`"))
    .trim();
}

/** Keeps a backtick of the page's own from opening a code span. */
export function literal(text: string): string {
  return text.includes("`") ? text.replaceAll("`", "'") : text;
}

export function unmarked(prose: Prose): string {
  return prose.replaceAll("`", "");
}

export function toListing(code: string): string {
  return plainCharacters(code)
    .split("\n")
    .map((line) => line.trimEnd())
    .join("\n")
    .trim();
}

/**
 * The lines of a list within prose. An item has no room for paragraphs there, so they run together, but for those
 * that end the last item: they are how authors go on with the sentence that introduced the list.
 */
export function bullets(items: readonly Prose[]): Prose {
  const last = items.at(-1) ?? "";
  const sequel = last.indexOf("\n\n", last.lastIndexOf("\n- ") + 1);
  const own = sequel < 0 ? items : [...items.slice(0, -1), last.slice(0, sequel)];
  const lines = own.map((item) => `- ${item.replace(/\n\n(?!- )/g, " ").replace(/\n+/g, "\n  ")}`);
  return lines.join("\n") + (sequel < 0 ? "" : last.slice(sequel));
}
