/**
 * A rule's text without what depends on the dialect of its page: kinds of quote and dash, backticks, list bullets and
 * nesting, and runs of white space. Words stay apart, so that the result can be compared word by word.
 */
export function normaliseText(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[`"'\u2018\u2019\u201c\u201d\u00ad\u200b-\u200d\u2060\ufeff]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\u2192/g, "->")
    .replace(/(?<=^|\s)[-*\u2022](?=\s)/g, (mark, at: number, all: string) => (startsLine(all, at) ? "" : mark))
    .replace(/\s+/g, " ")
    .trim();
}

function startsLine(text: string, at: number): boolean {
  let before = at - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  return before < 0 || text[before] === "\n";
}

/** Twelve hexadecimal digits that change when a rule is reworded. Where white space falls makes no difference. */
export function textHash(text: string): string {
  const letters = normaliseText(text).replaceAll(" ", "");
  // Two FNV-1a lanes with different primes. This notices edits; it need not resist forgery.
  let high = 0x811c9dc5;
  let low = 0x811c9dc5;
  for (let index = 0; index < letters.length; index++) {
    const code = letters.charCodeAt(index);
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul(low ^ code, 0x5bd1e995);
    low ^= low >>> 15;
  }
  return [high, low].map((lane) => (lane >>> 8).toString(16).padStart(6, "0")).join("");
}
