import { join, sep } from "node:path";
import type { Warn } from "../extract/fragment.js";
import { type IrSource, link, mergeIr } from "../extract/link.js";
import type { Ir } from "../ir/types.js";
import { type Diagnostic, InputError } from "../support/diagnostic.js";
import { count } from "../support/terminal.js";
import { decodeText } from "./decode.js";
import { bytesOf, findInputs, type InputFile, noPages } from "./find.js";
import { type ReadInput, readInputs, type ReadOptions } from "./read-inputs.js";

export interface LoadOptions extends ReadOptions {
  readonly warn?: Warn;
}

const MAX_SKIP_WARNINGS = 20;

/** The IR of any mix of pages, folders, archives, saved IRs and registry files. It does not depend on their order. */
export async function loadSpec(paths: readonly string[], options: LoadOptions = {}): Promise<Ir> {
  return loadInputs(findInputs(paths), options);
}

/** As `loadSpec`, for a caller that has found the files already, to take their `fingerprint`. */
export async function loadInputs(inputs: readonly InputFile[], options: LoadOptions = {}): Promise<Ir> {
  const { warn = () => undefined } = options;
  const read = await readInputs(inputs, options);
  refuseUnusable(read, inputs, warn);

  const fragments = read.flatMap(({ outcome }) => (outcome.kind === "page" ? outcome.fragment : []));
  const others = [...(await savedIrs(read)), ...(await registry(read, warn))];
  const [only] = others;
  if (!only) return link(fragments, warn);
  if (fragments.length === 0 && others.length === 1 && !only.fillsGaps) return only.ir;
  const pages = fragments.length > 0 ? [{ file: "the pages", ir: link(fragments, warn, { partial: true }) }] : [];
  return mergeIr([...pages, ...others], warn);
}

function textsOf(read: readonly ReadInput[], kind: "savedIr" | "registry"): { file: string; text: string }[] {
  return read
    .filter(({ outcome }) => outcome.kind === kind)
    .map(({ input }) => ({ file: input.file, text: decodeText(bytesOf(input), input.file) }));
}

async function savedIrs(read: readonly ReadInput[]): Promise<IrSource[]> {
  const files = textsOf(read, "savedIr");
  if (files.length === 0) return [];
  const { loadIr } = await import("../ir/load.js");
  return files.map(({ file, text }) => ({ file, ir: loadIr(text, file) }));
}

async function registry(read: readonly ReadInput[], warn: Warn): Promise<IrSource[]> {
  const files = textsOf(read, "registry");
  if (files.length === 0) return [];
  const { readRegistry } = await import("../extract/registry/read.js");
  return [{ file: files.map(({ file }) => file).join(", "), ir: readRegistry(files, warn), fillsGaps: true }];
}

/** A damaged page is an error wherever it is. Another kind of file is one only if the user named it. */
function refuseUnusable(read: readonly ReadInput[], inputs: readonly InputFile[], warn: Warn): void {
  const skipped: Diagnostic[] = [];
  const usable: InputFile[] = [];
  for (const { input, outcome } of read) {
    if (outcome.kind === "damaged" || (outcome.kind === "other" && input.file === input.spec)) {
      throw new InputError(outcome.diagnostic);
    }
    if (outcome.kind === "other") skipped.push({ file: input.file, cause: `skipped, ${outcome.diagnostic.cause}` });
    else if (outcome.kind === "archive") skipped.push({ file: input.file, cause: "skipped, an archive in an archive" });
    else usable.push(input);
  }
  skipped.slice(0, MAX_SKIP_WARNINGS).forEach((diagnostic) => warn(diagnostic));
  if (skipped.length > MAX_SKIP_WARNINGS) {
    warn({ cause: `skipped ${count(skipped.length - MAX_SKIP_WARNINGS, "more file")}, none a reference page` });
  }
  const fruitful = new Set(usable.map(({ spec }) => spec));
  for (const spec of new Set(inputs.map((input) => input.spec).filter((each) => !fruitful.has(each)))) {
    // A folder's pages may have been named one by one as well.
    const within = join(spec, sep);
    if (!usable.some(({ file }) => file.startsWith(within))) throw noPages(spec);
  }

  const redirects = read.filter(({ outcome }) => outcome.kind === "page" && outcome.fragment.subject === null);
  if (redirects.length > 0 && redirects.length + skipped.length === read.length) {
    throw new InputError({
      file: redirects[0]?.input.file,
      cause: "it defines nothing: it is a redirect, or a page with no title and no declaration",
      remedy: "Give the page that it leads to.",
    });
  }
}
