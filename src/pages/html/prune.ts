/** No part of a tag may hold `<`, which keeps the search linear when a tag is never closed. */
const TAG = /<(\/?)([a-zA-Z][\w:-]*)(?![\w:-])([^"<>]*(?:"[^"<]*"[^"<>]*){0,50})>/g;

/** Elements that mean no more than their content. */
const TRANSPARENT = new Set(["a", "strong", "em", "col", "colgroup"]);
/** A `div` that only wraps blocks, so that no paragraph depends on it to end. */
const WRAPPER = /^(?: id="[^"]*")? class="(?:paragraph|ulist|dlist|sect\d|sectionbody|sidebarblock|listingblock)"$/;
/** Elements whose attributes are only about their looks. */
const PLAIN_BLOCK = /^(?:p|li|[uod]l|d[dt]|h\d|table|t[hr]|t(?:head|body)|pre)$/;
/** Code that is spelled like a name, which the readers mark as code wherever it stands. */
const EVIDENT_CODE = /(?<=[\s(]|<p>|::)<code>([a-z]+[A-Z][a-z\d][A-Za-z\d]*|VK_\w*[A-Z\d])<\/code>(?=[\s,.:)]|<\/p>)/g;

/**
 * Rewrites HTML so that it parses faster and reads the same. The parser's cost follows the number of elements,
 * attributes and words, and most of those in a page say nothing to the tree reader.
 */
export function prune(source: string): string {
  const html = source.replace(EVIDENT_CODE, "$1");
  const droppedDivs: boolean[] = [];
  let pruned = "";
  let copied = 0;
  let atBlockEdge = false;
  let inListing = false;
  let previous = "";
  let inBareParagraph = false;
  TAG.lastIndex = 0;
  for (let match; (match = TAG.exec(html)); copied = TAG.lastIndex) {
    const [tag, slash = "", name = "", attributes = ""] = match;
    const isBlock = name === "div" || name === "td" || PLAIN_BLOCK.test(name);
    const text = html.slice(copied, match.index);
    const isBlank = !/\S/.test(text);
    if (text !== "" && (!isBlank || inListing || !(atBlockEdge || isBlock))) pruned += asOneWord(text, inListing);
    atBlockEdge = isBlock || (atBlockEdge && isBlank && name.startsWith("col"));
    if (name === "pre") inListing = slash === "";

    if (TRANSPARENT.has(name)) {
      if (attributes.includes("VUID-") && /\bid="?VUID-/.test(attributes)) pruned += `<span${attributes}></span>`;
    } else if (name === "div") {
      const dropped = slash ? droppedDivs.pop() : WRAPPER.test(attributes);
      if (!slash) droppedDivs.push(dropped === true);
      if (!dropped) pruned += tag;
    } else if (tag === "<p>" && previous === "<li>" && isBlank) {
      inBareParagraph = true;
    } else if (tag === "</p>" && inBareParagraph) {
      inBareParagraph = false;
      if (!html.startsWith("\n</li>", TAG.lastIndex)) pruned += "<br>";
    } else if (name === "path") {
      pruned += tag.replace(/ d="[^"]*"/, "");
    } else {
      pruned += inListing || (isBlock && name !== "td") ? `<${slash}${name}>` : tag;
    }
    inBareParagraph &&= !isBlock || previous === "<li>";
    previous = tag;
  }
  return pruned + html.slice(copied);
}

/** To the parser, a non-breaking space is a letter; the readers make it a space again. */
function asOneWord(text: string, keepsLines: boolean): string {
  if (text.includes("<")) return text;
  return keepsLines ? text.replaceAll(" ", "\xa0") : text.replace(/[ \n]+/g, "\xa0");
}
