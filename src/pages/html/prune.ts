import { MAX_NESTING, tooDeep } from "../errors.js";

/** No part of a tag may hold `<`, which keeps the search linear when a tag is never closed. */
const TAG = /<(\/?)([a-zA-Z][\w:-]*)(?![\w:-])([^"<>]*(?:"[^"<]*"[^"<>]*){0,50})>/g;

/** Elements that mean no more than their content. */
const TRANSPARENT = new Set(["a", "strong", "em", "col", "colgroup"]);
const WRAPPER = /^ class="(?:paragraph|ulist|dlist|sect\d|sectionbody|sidebarblock|listingblock)"$/;
/** Elements that have no end tag, or may go without. */
const UNCOUNTED = /^(?:p|li|d[dt]|t[dhr]|t(?:head|body)|br|wbr|hr|img|input|link|meta)$/;

/**
 * Drops the markup that says nothing to the tree reader, which is most of a page, since the parser's cost follows the
 * number of elements. It also refuses deep nesting, on which the parser takes quadratic time.
 */
export function prune(html: string, file: string): string {
  const droppedDivs: boolean[] = [];
  const open: string[] = [];
  return html.replace(TAG, (tag, slash: string, name: string, attributes: string) => {
    if (TRANSPARENT.has(name)) {
      return name === "a" && /\bid="?VUID-/.test(attributes) ? `<span${attributes}></span>` : "";
    }
    if (name === "div") {
      const dropped = slash ? droppedDivs.pop() : WRAPPER.test(attributes);
      if (!slash) droppedDivs.push(dropped === true);
      if (dropped) return "";
    }
    if (!UNCOUNTED.test(name)) {
      if (!slash) open.push(name);
      else if (open.includes(name)) open.length = open.lastIndexOf(name);
      if (open.length > MAX_NESTING) throw tooDeep(file);
    }
    return name === "path" ? tag.replace(/ d="[^"]*"/, "") : tag;
  });
}
