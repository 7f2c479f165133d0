import { damagedPage, MAX_NESTING, tooDeep } from "../errors.js";

/** The largest real page has 9,000 elements, none with more than a dozen attributes. */
const MAX_ELEMENTS = 100_000;
const MAX_ATTRIBUTES = 1000;

const TAG = /<(\/?)([a-zA-Z][^\s/<>]*)([^<>]*)/g;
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

/** Refuses HTML on which the parser would take quadratic time or too much memory, or whose tree is too deep to walk. */
export function checkLimits(html: string, file: string): void {
  const open: string[] = [];
  let elements = 0;
  TAG.lastIndex = 0;
  for (let match; (match = TAG.exec(html));) {
    const [, slash, spelled = "", attributes = ""] = match;
    if (!slash && ++elements > MAX_ELEMENTS) throw damagedPage(file, `it has more than ${MAX_ELEMENTS} elements`);
    if (
      attributes.length > MAX_ATTRIBUTES &&
      attributes.replace(/"[^"]*"/g, " ").split(/[\s/]+/).length > MAX_ATTRIBUTES
    ) {
      throw damagedPage(file, `an element has more than ${MAX_ATTRIBUTES} attributes`);
    }
    const name = ITEM_FAMILY.get(spelled.toLowerCase()) ?? spelled.toLowerCase();
    if (FLAT.has(name) || (attributes.endsWith("/") && open.includes("svg"))) continue;
    const top = open.at(-1) ?? "";
    if (slash) {
      if (top !== name && ITEM_FAMILY.has(top) && open.at(-2) === name) open.pop();
      if (open.at(-1) === name) open.pop();
    } else if ((top !== name || !ITEM_FAMILY.has(name)) && open.push(name) > MAX_NESTING) {
      throw tooDeep(file);
    }
  }
}
