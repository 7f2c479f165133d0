import { assemblePage, titleName } from "../assemble.js";
import { damagedPage } from "../errors.js";
import { gatherLists } from "../lines/outline.js";
import type { Page } from "../page.js";
import { LOST_FORMULA, plainCharacters } from "../prose.js";
import { readChunks } from "./chunks.js";
import { recoverNesting } from "./nesting.js";

const TITLE = /^# [\w-]+\(3\)/m;
const DOCUMENT_NOTES = /^For more information, see the \[?Vulkan Specification|^This page is (?:extracted|a generated)/;

export function isMarkdown(text: string): boolean {
  return TITLE.test(text) || text.includes("](#VUID-") || /^```c/m.test(text);
}

/** Reads the Markdown that the documentation site exports. */
export function readMarkdown(markdown: string, file: string): Page {
  const lines = plainCharacters(markdown)
    .split("\n")
    .map((line, at, all) =>
      isLostFormula(line, all[at - 1] ?? "") ? `${line.trimEnd()} ${LOST_FORMULA}` : line.trimEnd(),
    );
  const titleAt = lines.findIndex((line) => TITLE.test(line));
  const start = Math.max(titleAt, lines.indexOf("## Content")) + 1;
  const notesAt = lines.findIndex((line, at) => at >= start && DOCUMENT_NOTES.test(line));
  const promisesNotes =
    lines.includes("## Metadata") && (start === titleAt + 1 || markdown.includes("(#_document_notes)"));
  if (notesAt < 0 && promisesNotes) throw damagedPage(file, "the Markdown is cut off before its Document Notes");

  const content = notesAt < 0 ? lines.slice(start) : withoutSeeAlso(lines.slice(start, notesAt));
  const name = titleName(lines[titleAt]?.slice(2) ?? "") ?? null;
  return assemblePage(name, gatherLists(recoverNesting(readChunks(content))));
}

/** The export drops the heading of See Also, which leaves a last paragraph that is only links. */
function withoutSeeAlso(lines: readonly string[]): readonly string[] {
  const last = lines.findLastIndex((line) => line !== "");
  const line = lines[last] ?? "";
  const isLinks = line.split(", ").every((link) => /^`?\[?`?[\w-]+`?(?:\]\([^()]*\))?`?$/.test(link));
  const standsAlone = lines[last - 1] === "";
  return standsAlone && (isLinks || line === "No cross-references are available") ? lines.slice(0, last) : lines;
}

/** Of a formula that ended a line of a sentence, the export leaves two spaces more than stood before it. */
function isLostFormula(line: string, previous: string): boolean {
  return line === "  " ? /[a-z]$/.test(previous) : /\b(?:to|as|than|of) {3}$/.test(line.slice(-10));
}
