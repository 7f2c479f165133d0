import type { Options } from "prettier";
import { bucketOf, contentHash } from "../../support/hash.js";

/** A smaller file is not worth more than one call to Prettier. */
const MIN_CHARACTERS = 50_000;
const DECLARATIONS_PER_PIECE = 16;

/** The blank line above a top-level declaration, and its name. Text from a page never starts a line. */
const DECLARATION = /\n\n(?=(?:\/\*\*.*(?:\n \*.*)*\n)?export \w+ (\w+))/g;

/** The options under which Prettier does something to a file as a whole. */
const WHOLE_FILE_OPTIONS = ["plugins", "insertPragma", "requirePragma", "checkIgnorePragma", "rangeStart", "rangeEnd"];

/**
 * Cuts what our own templates render into runs of declarations that Prettier may format apart, so that an edit costs
 * only its own piece. Names decide where the cuts fall, so an edit moves no other cut.
 */
export function splitPieces(code: string, options: Options): string[] {
  if (code.length < MIN_CHARACTERS || WHOLE_FILE_OPTIONS.some((key) => key in options)) return [code];
  const pieces: string[] = [];
  let start = 0;
  for (const { 1: name = "", index } of code.matchAll(DECLARATION)) {
    if (bucketOf(contentHash(name), DECLARATIONS_PER_PIECE) !== 0) continue;
    pieces.push(code.slice(start, index + 1));
    start = index + 2;
  }
  return [...pieces, code.slice(start)];
}

/** What goes between formatted pieces: the blank line at which they were cut. */
export function gapBetweenPieces({ endOfLine }: Options): string {
  return endOfLine === "crlf" ? "\r\n" : endOfLine === "cr" ? "\r" : "\n";
}
