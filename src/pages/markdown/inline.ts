import type { Prose } from "../../ir/types.js";
import { LOST_FORMULA, toProse } from "../prose.js";

const LINK = /!?\[([^[\]]*(?:\[[^[\]]*\][^[\]]*)?)\]\((?=[^()]*[#/.])[^()]*\)/g;
/** Stands for an asterisk that is no emphasis. The page's own control characters are gone by now. */
const STAR = "\0";

/** Prose from the lines of one Markdown paragraph. */
export function markdownProse(markdown: string): Prose {
  const unlinked = markdown.replace(LINK, (link, text: string) =>
    link.startsWith("!") ? "" : text.replace(/ {2,}/g, " "),
  );
  const pieces = unlinked.replace(/``([^`]+)``/g, "`$1`").split("`");
  const marked = pieces
    .map((piece, at) => {
      if (at % 2 === 0) return restoreMath(piece);
      return at === pieces.length - 1 ? `'${piece}` : `\`${piece.replace(/\*(_\w_)\*/g, "$1").replaceAll("*", STAR)}\``;
    })
    .join("");
  return toProse(
    marked
      .replace(/\*\*([^*]+)\*\*/g, "$1")
      .replace(/(?<![\w*])\*(?=[^\s*])([^*]*[^\s*])\*/g, "$1")
      .replaceAll(STAR, "*"),
  );
}

/**
 * The export flattens a superscript, so that the largest 32-bit value reads `232-1`, and of a typeset formula it
 * leaves only the spaces that stood around it. It also takes a `<` for a tag, and drops the comparison.
 */
function restoreMath(text: string): string {
  return text
    .replace(/\b2(16|24|31|32|63|64)(?= ?- ?1\b)/g, "2^$1")
    .replace(/(?<=\S) {3,4}(?=\S|$)|(?<=\bwhere [a-z]) (?=,)/g, ` ${LOST_FORMULA} `);
}
