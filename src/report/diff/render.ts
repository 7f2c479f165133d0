import { renderHtml } from "./html.js";
import { renderMarkdown } from "./markdown.js";
import { reviewOf } from "./review.js";
import { renderText } from "./text.js";
import type { SpecDiff } from "./types.js";

export type DiffFormat = "text" | "markdown" | "html";

const RENDERERS = { text: renderText, markdown: renderMarkdown, html: renderHtml };

/** A diff as a report for people. Only Markdown leaves anything out, to fit a pull request comment. */
export function renderDiff(diff: SpecDiff, format: DiffFormat = "text"): string {
  return RENDERERS[format](reviewOf(diff));
}
