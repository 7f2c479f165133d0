import { MAX_NESTING, tooDeep } from "../errors.js";

const TAG = /<(\/?)([a-zA-Z][^\s/<>]*)(?:[^<>]*\/(>))?/g;
/** Elements that cannot hold another of their kind. */
const FLAT = new Set([
  "p",
  "td",
  "th",
  "tr",
  "thead",
  "tbody",
  "col",
  "br",
  "wbr",
  "hr",
  "img",
  "input",
  "link",
  "meta",
]);
/** An item that has no end tag ends at the next of its family, or with its list. */
const ITEM_FAMILY = new Map([
  ["li", "li"],
  ["dt", "dd"],
  ["dd", "dd"],
]);

/** The parser takes quadratic time on deep nesting, and its tree is then too deep to walk. */
export function refuseDeepNesting(html: string, file: string): void {
  const open: string[] = [];
  TAG.lastIndex = 0;
  for (let match; (match = TAG.exec(html));) {
    const spelled = match[2]?.toLowerCase() ?? "";
    const name = ITEM_FAMILY.get(spelled) ?? spelled;
    if (FLAT.has(name) || (match[3] && open.includes("svg"))) continue;
    const top = open.at(-1) ?? "";
    if (match[1]) {
      if (top !== name && ITEM_FAMILY.has(top) && open.at(-2) === name) open.pop();
      if (open.at(-1) === name) open.pop();
    } else if ((top !== name || !ITEM_FAMILY.has(name)) && open.push(name) > MAX_NESTING) {
      throw tooDeep(file);
    }
  }
}
