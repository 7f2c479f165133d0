import type { Command } from "commander";
import type { Ir } from "../ir/types.js";
import type { Config } from "../sources/config.js";
import { progress, warn } from "./common.js";

export interface InputFlags {
  readonly config?: string;
  readonly cache?: boolean;
}

/** Adds the flags of every verb that reads a spec. */
export function withInputOptions(verb: Command): Command {
  return verb
    .option("--config <file>", "the configuration file (default: vkrefgen.config.json, if there is one)")
    .option("--cache", "use the cache, whatever the configuration says")
    .option("--no-cache", "neither read nor write the cache");
}

/** What to read: the paths given, else the configuration's, else `spec-cache/`. Flags win over the configuration. */
export async function resolveInputs(
  paths: readonly string[] | undefined,
  flags: InputFlags,
): Promise<{ spec: readonly string[]; config: Config; cache: boolean | string }> {
  const { loadConfig, projectFolder } = await import("../sources/config.js");
  const config = await loadConfig(flags.config);
  const named = paths?.length ? paths : config.spec;
  const spec = named ?? (await import("../sources/fetch/inputs.js")).defaultInputs(projectFolder(config));
  const cache = flags.cache === undefined ? (config.cache ?? true) : flags.cache && (config.cache || true);
  return { spec, config, cache };
}

export async function readSpec(paths: readonly string[] | undefined, flags: InputFlags, onWarning = warn): Promise<Ir> {
  const [{ loadSpec }, { spec, cache }] = await Promise.all([
    import("../sources/load.js"),
    resolveInputs(paths, flags),
  ]);
  return loadSpec(spec, { warn: onWarning, progress, cache });
}
