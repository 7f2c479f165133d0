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
import { formatFiles, type Formatting } from "./format-files.js";
import type { GenerateOptions } from "./generate.js";
import type { BuildRecord, Summary } from "./record.js";

export interface Build extends Omit<BuildRecord, "inputs"> {
  readonly files: ReadonlyMap<string, string>;
}

/** Runs the pipeline from input to formatted text. */
export async function build(
  source: Ir | readonly InputFile[],
  options: GenerateOptions,
  formatting: Formatting,
): Promise<Build> {
  const { only, targets, templates, rules, cache, progress } = options;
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
  const { files, hashes } = await formatFiles(renderFiles(ir, { targets, templates, warn }), formatting, options);
  readings?.save();

  return {
    files,
    warnings,
    summary: summarise(ir, files, pins),
    hashes,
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
