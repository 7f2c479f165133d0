import { parseJson } from "../support/json.js";
import { NotAPageError } from "./errors.js";
import { htmlText } from "./html/content.js";
import { readHtml } from "./html/read.js";
import type { SeenRules } from "./html/shared-rules.js";
import { isMarkdown, readMarkdown } from "./markdown/read.js";
import type { Page } from "./page.js";
import { readPlainText } from "./text.js";
import { readVkdoc } from "./vkdoc.js";

/** A title may stand above the content, so markup counts where it opens any of the first few lines. */
const HTML_START =
  /^(?:[^\n]{0,300}\n){0,5}?[^\S\n]*<(?:!doctype html|!--|\?xml|html|head|meta|body|article|main|div|h1|title)/i;
const JSON_START = /^(?:[^\n]{0,300}\n){0,5}?[^\S\n]*(?=\[\s*(?:\{|$)|\{\s*(?:["“]|$))/;
/** What a browser saves of the page that it wraps around a JSON response. */
const JSON_IN_BROWSER = /^[^[{]{0,1000}?<body>\s*<pre[^<>]{0,200}>([[{][^<]*)/;

/**
 * Reads one reference page, in whichever dialect its content shows. Throws a `NotAPageError` for another kind of
 * file, and an `InputError` for a damaged page. Passing one `seen` for many pages only makes them faster to read.
 */
export function readPage(text: string, file: string, seen: SeenRules = new Map()): Page {
  const content = text.trimStart();
  if (content === "") throw new NotAPageError(file, "the file is empty");
  const viewed = JSON_IN_BROWSER.exec(content)?.[1];
  if (viewed !== undefined) return readJson(htmlText(viewed), 0, file);
  if (HTML_START.test(content)) return readHtml(content, file, seen);

  const above = JSON_START.exec(content)?.[0];
  if (above !== undefined) return readJson(text, text.length - content.length + above.length, file);

  const page = isMarkdown(content) ? readMarkdown(content, file) : readPlainText(content);
  if (isReferencePage(page, content)) return page;
  const error = /^.{0,40}\b(?:[45]\d\d\b|error|not found|forbidden|denied).{0,60}/i.exec(content)?.[0];
  throw new NotAPageError(file, error ? `it is an error message ("${error}")` : "it has no page title or section");
}

/** Only what shows itself to be a record of vkdoc.net is a damaged page when it does not parse. */
function readJson(text: string, start: number, file: string): Page {
  let json: unknown;
  try {
    json = parseJson(text.slice(0, start).replace(/[^\n]/g, " ") + withoutClosingFence(text.slice(start)), file);
  } catch (error) {
    const isRecord = /^\[\s*\{\s*["“](?:data|state)|["“](?:title|redirect|body)["”]/.test(
      text.slice(start, start + 2000),
    );
    throw isRecord || text.length < 40 ? error : new NotAPageError(file, "it is not valid JSON, and no page's record");
  }
  return readVkdoc(json, file);
}

/** JSON that was pasted into a message comes in a code fence, whose opening passes for a title. */
function withoutClosingFence(text: string): string {
  return text.trimEnd().endsWith("\n```") ? text.trimEnd().slice(0, -3) : text;
}

/** Notes, sources and chapters of the specification hold declarations too, but lack a page's frame. */
function isReferencePage({ name, blocks }: Page, text: string): boolean {
  if (name !== null && /\(3\)|^[^\S\n]*Name[^\S\n]*$/m.test(text.slice(0, 50_000)) && blocks.length > 0) return true;
  const hasFrame = /^[^\S\n]*(?:#+ )?(?:C Specification|Valid Usage(?: \(Implicit\))?)[^\S\n]*$/m.test(text);
  return hasFrame && blocks.some((block) => block.kind === "listing");
}
