import rehypeParse from "rehype-parse";
import { unified } from "unified";
import type { Prose } from "../../ir/types.js";
import { assemblePage, titleName } from "../assemble.js";
import { NotAPageError, tooDeep } from "../errors.js";
import type { Page } from "../page.js";
import { joinParts, type Part } from "../part.js";
import { textContent } from "../tree/node.js";
import { readParts } from "../tree/parts.js";
import { checkLimits } from "./limits.js";
import { prune } from "./prune.js";
import { readSharingRules, type SeenRules } from "./shared-rules.js";

const parser = unified().use(rehypeParse).freeze();

export function parseParts(html: string, file: string): Part[] {
  checkLimits(html, file);
  try {
    // As a document, because the parser moves a fragment's nodes to their root in quadratic time.
    return readParts(parser.parse(`<!DOCTYPE html><body>${html}`).children);
  } catch (error) {
    // The parser's error recovery can nest elements that the markup does not.
    throw error instanceof RangeError ? tooDeep(file) : error;
  }
}

/** The heading from which a page holds only cross-references and legal notes. */
export const TRAILER = /<h[23] id="?_(?:see_also|document_notes)\b/;

/** Reads what Asciidoctor made of a page, from its title on. The site and the registry only frame it differently. */
export function readContent(html: string, file: string, seen: SeenRules): Page {
  const end = html.search(TRAILER);
  const content = end < 0 ? html : html.slice(0, end);
  const parts = readSharingRules(content, seen, (lean) => parseParts(prune(lean), file));
  const titleAt = parts.findIndex((part) => part.kind === "heading" && titleName(part.text));
  const title = parts[titleAt];
  if (title?.kind !== "heading") throw new NotAPageError(file, "it has no title of the form vkName(3)");
  return assemblePage(titleName(title.text) ?? null, parts.slice(titleAt + 1));
}

/** The prose of a piece of HTML in the pages' own markup, such as a rule's text in `validusage.json`. */
export function htmlToProse(html: string, file: string): Prose {
  return joinParts(parseParts(html, file));
}

/** HTML without tags, with its character references decoded. */
export function htmlText(escaped: string): string {
  return textContent(parser.parse(escaped));
}
