import { basename } from "node:path";
import { extractPage } from "../extract/extract.js";
import { isRegistry } from "../extract/registry/detect.js";
import { isSavedIr } from "../ir/detect.js";
import { NotAPageError } from "../pages/errors.js";
import type { SeenRules } from "../pages/html/shared-rules.js";
import type { Page } from "../pages/page.js";
import { readPage } from "../pages/read.js";
import { InputError } from "../support/diagnostic.js";
import { archiveFormat } from "./archive-format.js";
import { decodeText, isBinary } from "./decode.js";
import { bytesOf, type InputFile } from "./find.js";
import { MAX_PAGE_BYTES } from "./limits.js";
import type { Outcome } from "./outcome.js";
import { tooLarge } from "./read-file.js";

/** Tells by its content what a file is, and reads it if it is a page. */
export function readInput(input: InputFile, seen: SeenRules): Outcome {
  const { file } = input;
  try {
    const bytes = bytesOf(input);
    if (archiveFormat(bytes)) return { kind: "archive" };
    if (isBinary(bytes)) throw new NotAPageError(file, "it is a binary file");
    const text = decodeText(bytes, file);
    if (isSavedIr(text)) return { kind: "savedIr" };
    if (isRegistry(text)) return { kind: "registry" };
    if (bytes.length > MAX_PAGE_BYTES) throw tooLarge(file, MAX_PAGE_BYTES);
    return { kind: "page", fragment: extractPage(withAliasName(readPage(text, file, seen), file), file) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { kind: error instanceof NotAPageError ? "other" : "damaged", diagnostic: error.diagnostic };
  }
}

/** A redirect does not say what it redirects from. Only its file's name can, if that is spelled like its target. */
function withAliasName(page: Page, file: string): Page {
  if (page.redirect === null || page.name !== null) return page;
  const [, name, prefix] = /^((vk|Vk|PFN_vk)[A-Z][A-Za-z\d]*)(?:\.\w+)*$/.exec(basename(file)) ?? [];
  return name && prefix && page.redirect.startsWith(prefix) ? { ...page, name } : page;
}
