import type { Ir } from "../ir/types.js";
import { loadSpec } from "../sources/load.js";
import type { GenerateOptions } from "./generate.js";

export type LoadOptions = Pick<GenerateOptions, "cache" | "warn" | "progress">;

/**
 * Reads any mix of files, folders, archives and saved IR into one IR.
 * @throws InputError when an input cannot be used.
 */
export function load(
  paths: readonly string[],
  { cache = true, warn = () => {}, progress }: LoadOptions = {},
): Promise<Ir> {
  return loadSpec(paths, { cache, warn, progress });
}
