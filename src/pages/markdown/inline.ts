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
      if (at % 2 === 0) return markLostMath(piece);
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

/** Of a typeset formula, the export leaves only the spaces around it. It also drops a comparison with `<` as a tag. */
function markLostMath(text: string): string {
  return text.replace(/(?<=\S) {3,4}(?=\S|$)|(?<=\b(?:where|with) [b-z]) (?=,| [a-z])/g, ` ${LOST_FORMULA} `);
}
