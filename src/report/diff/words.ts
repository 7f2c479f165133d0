import { diffArrays } from "diff";

import { normaliseText } from "../../runtime/validation/hash.js";

/** A run of text in a rule: in both wordings, or only in one. */
export interface Run {
  readonly mark: "same" | "removed" | "added";
  readonly text: string;
}

/** Whether two texts say the same, as far as their dialects let one tell. */
export function sameWording(a: string, b: string): boolean {
  if (a === b) return true;
  const letters = (text: string) => normaliseText(text).replaceAll(" ", "");
  const isDamagedCopy = (copy: string, whole: string) =>
    [whole, whole.replace(TAG_LIKE, "")].some((text) => fillsGaps(letters(text), copy.split(GAP).map(letters)));
  return isDamagedCopy(a, b) || isDamagedCopy(b, a);
}

/** What stands for lost words: a reader's mark for a dropped formula, or the address that older pages give for a title. */
const GAP = /\[formula\]|https?:\/\/\S*\w/;

/** No formula or title has more letters. A longer gap may hide a new clause. */
const LONGEST_GAP = 120;

/** What the Markdown export takes for an HTML tag, and drops: `<id>`. */
const TAG_LIKE = /<\w+>/g;

/** Whether the text is the pieces in order, with a little between each two. */
function fillsGaps(text: string, [first = "", ...rest]: readonly string[]): boolean {
  let end = first.length;
  for (const [index, piece] of rest.entries()) {
    const start = index === rest.length - 1 ? text.lastIndexOf(piece) : text.indexOf(piece, end + 1);
    if (start <= end || start > end + LONGEST_GAP) return false;
    end = start + piece.length;
  }
  return text.startsWith(first) && end === text.length;
}

/** A word or one other character, with the space before it. */
const TOKEN = /\s*(?:[\p{L}\p{N}_]+(?:['’]s)?|\S)/gu;

/** The new wording, with the words that were removed and added marked. */
export function markWords(before: string, after: string): Run[] {
  const tokens = (text: string) =>
    Array.from(oneLine(text).matchAll(TOKEN), ([token]) => ({ token, key: normaliseText(`x${token.trim()}`) }));
  const parts = diffArrays(tokens(before), tokens(after), { comparator: (a, b) => a.key === b.key });
  const runs: Run[] = [];
  for (const { added, removed, value } of parts) {
    const text = value.map(({ token }) => token).join("");
    const mark = added ? "added" : removed ? "removed" : "same";
    // The space stays outside the mark, where Markdown needs it. A replacement follows what it replaces directly.
    const isReplacement = added && runs.at(-1)?.mark === "removed";
    if (mark !== "same" && text.startsWith(" ") && !isReplacement) runs.push({ mark: "same", text: " " });
    runs.push({ mark, text: mark === "same" ? text : text.trimStart() });
  }
  return runs;
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** The runs with long unchanged stretches cut to a few words on either side of each change. */
export function abridge(runs: readonly Run[]): readonly Run[] {
  const CONTEXT = 6;
  if (runs.length === 1) return runs;
  return runs.map((run, index) => {
    const words = run.text.split(" ");
    if (run.mark !== "same" || words.length <= 2 * CONTEXT + 2) return run;
    const head = index === 0 ? [] : words.slice(0, CONTEXT);
    const tail = index === runs.length - 1 ? [] : words.slice(-CONTEXT);
    return { mark: "same", text: [...head, "…", ...tail].join(" ") };
  });
}
