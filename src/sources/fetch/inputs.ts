import { existsSync } from "node:fs";
import { InputError } from "../../support/diagnostic.js";
import { fetchPaths, readRecord } from "./layout.js";

/** The inputs when neither the command line nor the configuration names any: the fetched release, else the cache. */
export function defaultInputs(project: string = process.cwd()): string[] {
  const paths = fetchPaths(project);
  const lock = readRecord(paths.lock, "Restore it from version control, or delete it and run vkrefgen fetch.");
  const manifest = readRecord(paths.manifest, `Delete ${paths.release} and run vkrefgen fetch.`);
  // After a pull or in a new clone, going on would quietly generate from the wrong release, or from the sample.
  if (lock && lock.hash !== manifest?.hash) {
    throw new InputError({
      file: paths.lock,
      cause: `the release that it pins is not in ${paths.release}`,
      remedy: "Run vkrefgen fetch.",
    });
  }
  if (manifest) return [paths.release];
  if (existsSync(paths.cache)) return [paths.cache];
  throw new InputError({
    cause: "no input was named, and there is no spec-cache folder",
    remedy: "Name a file, folder or archive of reference pages, or run vkrefgen fetch.",
  });
}
