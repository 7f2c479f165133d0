import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { formatOptionsIn } from "../emit/format/options.js";
import { FormatPool } from "../emit/format/pool.js";
import { compareOutput, type FileChange } from "../emit/output/compare.js";
import { writeOutput } from "../emit/output/write.js";
import type { Ir } from "../ir/types.js";
import { Cache } from "../sources/cache.js";
import { findInputs, fingerprint, type InputFile } from "../sources/find.js";
import { InputError, type Diagnostic } from "../support/diagnostic.js";
import { filesBelow } from "../support/files.js";
import { contentHash } from "../support/hash.js";
import { packagePath } from "../support/package.js";
import { isIntact, type BuildRecord, type Summary } from "./record.js";

export interface GenerateOptions {
  /** The output folder. */
  readonly out: string;
  /** Commands, types, extensions or versions to keep, with all that they need. By default, everything. */
  readonly only?: readonly string[];
  /** `bindings`, `native`, `validation` or `simulator`, with those that they import. By default, all. */
  readonly targets?: readonly string[];
  /** A folder of Handlebars templates that override or add to the built-in ones. */
  readonly templates?: string;
  /** Your rule implementations. One whose rule was reworded or removed gives a warning. */
  readonly rules?: readonly string[];
  /** Write nothing; only find what is stale. */
  readonly check?: boolean;
  /** Write nothing if there is a warning. */
  readonly strict?: boolean;
  /** Whether to use the cache (the default), or its folder. It never changes a result. */
  readonly cache?: boolean | string;
  readonly warn?: (diagnostic: Diagnostic) => void;
  readonly progress?: (step: string, done?: number, total?: number) => void;
}

export interface GenerateResult {
  readonly summary: Summary;
  /** How the folder differed from the SDK. Empty when it was up to date. */
  readonly changes: readonly FileChange[];
  /** Whether the folder now holds the SDK: not so after `check` found changes, or `strict` a warning. */
  readonly upToDate: boolean;
  readonly warnings: readonly Diagnostic[];
}

/**
 * Generates an SDK from paths (files, folders, archives, saved IR) or from an IR.
 * @throws InputError when the input or the output folder cannot be used. The folder is then as it was.
 */
export async function generate(spec: readonly string[] | Ir, options: GenerateOptions): Promise<GenerateResult> {
  const { out, cache = true } = options;
  checkFolders(options);
  const source = "irVersion" in spec ? spec : findInputs(spec);
  const formatOptions = formatOptionsIn(out);

  const records = cache ? new Cache<BuildRecord>("builds", cache === true ? undefined : cache) : undefined;
  const place = records?.key(resolve(out)) ?? "";
  const previous = records?.get(place);
  const inputs = records ? inputsKey(source, options) : "";
  if (previous?.inputs === inputs && (await isIntact(previous, out, formatOptions))) {
    for (const warning of previous.warnings) options.warn?.(warning);
    return { summary: previous.summary, changes: [], upToDate: true, warnings: previous.warnings };
  }

  const formatting = { optionsOf: formatOptions, pool: new FormatPool(), previous: previous?.hashes ?? [] };
  const { files, ...record } = await import("./build.js")
    .then(({ build }) => build(source, { ...options, cache }, formatting))
    .finally(() => formatting.pool.close());
  const { summary, warnings } = record;
  const dryRun = options.check || (options.strict && warnings.length > 0);
  const changes = dryRun ? changesIn(out, files) : await writeOutput(out, files);
  records?.set(place, { ...record, inputs });
  records?.save();
  return { summary, changes, upToDate: !dryRun || changes.length === 0, warnings };
}

function checkFolders({ out, templates }: GenerateOptions): void {
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new InputError({ file: out, cause: "it is a file", remedy: "--out takes a folder." });
  }
  if (templates !== undefined && !statSync(templates, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError({
      file: templates,
      cause: "no such folder",
      remedy: "--templates takes a folder of .hbs files.",
    });
  }
}

function changesIn(out: string, files: ReadonlyMap<string, string>): readonly FileChange[] {
  const { changes, blocked } = compareOutput(out, files);
  // A check reports these as stale. Only a write must refuse them.
  return [...blocked.map((path) => ({ path, before: "", after: files.get(path) ?? null })), ...changes];
}

/** Everything that the unformatted SDK and the warnings follow from, but for the generator's code. */
function inputsKey(
  source: Ir | readonly InputFile[],
  { only, targets, templates, rules = [] }: GenerateOptions,
): string {
  const folders = [
    packagePath("templates"),
    packagePath("src", "runtime"),
    ...(templates === undefined ? [] : [templates]),
  ];
  return contentHash(
    "irVersion" in source ? JSON.stringify(source) : fingerprint(source),
    JSON.stringify([only, targets]),
    rules.length > 0 ? fingerprint(findInputs(rules)) : "",
    ...folders.flatMap((folder) => filesBelow(folder).flatMap((file) => [file, readFileSync(join(folder, file))])),
  );
}
