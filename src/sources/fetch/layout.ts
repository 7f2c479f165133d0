import { readFileSync } from "node:fs";
import { join } from "node:path";
import { errorCode, InputError, messageOf } from "../../support/diagnostic.js";

/** Where `fetch` keeps things, in a project's folder. */
export function fetchPaths(project: string) {
  const cache = join(project, "spec-cache");
  const release = join(cache, "release");
  return {
    lock: join(project, "vkrefgen.lock.json"),
    cache,
    release,
    manifest: join(release, MANIFEST),
    staging: join(cache, ".release-new"),
    retired: join(cache, ".release-old"),
  };
}

export type FetchPaths = ReturnType<typeof fetchPaths>;

/** Lies in the release's folder, so that it is replaced together with the files that it lists. */
export const MANIFEST = ".vkrefgen-fetch.json";

/** The object in one of our own JSON files. Undefined if there is no such file. */
export function readRecord(file: string, remedy: string): Record<string, unknown> | undefined {
  try {
    return { ...JSON.parse(readFileSync(file, "utf8").trimStart()) };
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return undefined;
    throw new InputError({ file, cause: `it cannot be read: ${messageOf(error)}`, remedy });
  }
}
