import { damagedPage, NotAPageError } from "./errors.js";
import { readHtml } from "./html/read.js";
import type { SeenRules } from "./html/shared-rules.js";
import type { Page } from "./page.js";
import { readVkdoc } from "./vkdoc.js";

export function readPage(text: string, file: string, seen: SeenRules = new Map()): Page {
  if (/^\s*</.test(text)) return readHtml(text, file, seen);
  if (!/^\s*[[{]/.test(text)) throw new NotAPageError(file, "it has no C declaration and no rule");
  try {
    return readVkdoc(JSON.parse(text), file);
  } catch (error) {
    throw error instanceof SyntaxError ? damagedPage(file, error.message) : error;
  }
}
