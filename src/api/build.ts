import type { FormatOptionsOf } from "../emit/format/options.js";
import { FormatPool } from "../emit/format/pool.js";
import { manifestOf, printManifest } from "../emit/output/manifest.js";
import { renderFiles } from "../emit/render.js";
import { selectOnly } from "../emit/select.js";
import { selectTargets } from "../emit/targets.js";
import type { Ir } from "../ir/types.js";
import type { LocatedPin } from "../rules/pins.js";
import { reuseReadings, type StoredReadings } from "../rules/reuse.js";
import { ruleStatuses } from "../rules/status.js";
import { Cache } from "../sources/cache.js";
import type { InputFile } from "../sources/find.js";
import { loadInputs } from "../sources/load.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { contentHash } from "../support/hash.js";
import type { GenerateOptions } from "./generate.js";
import { readIfUnchanged, styleHash, type BuildRecord, type FileRecord, type Summary } from "./record.js";

export interface Build extends Omit<BuildRecord, "inputs"> {
  readonly files: ReadonlyMap<string, string>;
}

/** Runs the pipeline from input to formatted text. A file that renders as it did last time is not formatted again. */
export async function build(
  source: Ir | readonly InputFile[],
  options: GenerateOptions,
  formatOptions: FormatOptionsOf,
  previous: BuildRecord | undefined,
): Promise<Build> {
  const { out, only, targets, templates, rules, cache, progress } = options;
  // A mistyped target is reported before the long wait for the input.
  selectTargets(targets);
  const warnings: Diagnostic[] = [];
  const warn = (diagnostic: Diagnostic) => {
    warnings.push(diagnostic);
    options.warn?.(diagnostic);
  };
  const whole = "irVersion" in source ? source : await loadInputs(source, { warn, progress, cache });
  // Against the whole input, since a rule that `only` leaves out was not removed from the specification.
  const pins = rules?.length
    ? await (await import("./implementations.js")).readImplementations(whole, rules, warn)
    : [];
  const ir = only?.length ? selectOnly(whole, only) : whole;

  const readings = cache ? new Cache<StoredReadings>("rules", cache === true ? undefined : cache) : undefined;
  if (readings) reuseReadings(ir, readings);

  progress?.("Generating");
  const before = new Map(previous?.hashes.map((file) => [file.path, file]));
  const files = new Map<string, string>();
  const hashes = new Map<string, Omit<FileRecord, "formatted">>();
  const pool = new FormatPool();
  try {
    for (const [path, text] of renderFiles(ir, { targets, templates, warn })) {
      const style = await formatOptions(path);
      const [now, old] = [{ path, rendered: contentHash(text), style: styleHash(style) }, before.get(path)];
      hashes.set(path, now);
      const isSame = old?.rendered === now.rendered && old.style === now.style;
      const kept = isSame ? readIfUnchanged(out, path, old.formatted)?.toString() : undefined;
      if (kept === undefined && style !== null)
        pool.add(path, text, style, templates === undefined && !path.startsWith("runtime/"));
      else files.set(path, kept ?? text);
    }
    for (const [path, text] of await pool.finish((done, total) => progress?.("Formatting", done, total)))
      files.set(path, text);
  } finally {
    pool.close();
  }
  readings?.save();

  return {
    files,
    warnings,
    summary: summarise(ir, files, pins),
    hashes: [...hashes.values()].map((file) => ({ ...file, formatted: contentHash(files.get(file.path) ?? "") })),
    manifest: contentHash(printManifest(manifestOf(files))),
  };
}

function summarise(ir: Ir, files: ReadonlyMap<string, string>, pins: readonly LocatedPin[]): Summary {
  const statuses = files.has("validation/index.ts") ? [...ruleStatuses(ir, pins).values()] : undefined;
  return {
    specVersion: ir.specVersion,
    commands: Object.keys(ir.commands).length,
    structs: Object.keys(ir.structs).length,
    enums: Object.keys(ir.enums).length,
    vuids: Object.keys(ir.rules).length,
    checked: statuses?.filter(({ status }) => status === "compiled" || status === "implemented").length ?? null,
    files: files.size,
  };
}
