import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compareNames } from "../../ir/lookup.js";
import { errorCode } from "../../support/diagnostic.js";
import { contentHash } from "../../support/hash.js";
import { hasMarker, MANIFEST, manifestOf, parseManifest, printManifest, type Manifest } from "./manifest.js";

/** How one file in the output folder differs from what it should be. Null stands for no file. */
export interface FileChange {
  readonly path: string;
  readonly before: string | null;
  readonly after: string | null;
}

export interface Comparison {
  /** Sorted by path, the manifest last. */
  readonly changes: readonly FileChange[];
  /** Paths that the output needs, but that hold something which we did not write. */
  readonly blocked: readonly string[];
  readonly oldManifest: Manifest;
}

export function compareOutput(folder: string, files: ReadonlyMap<string, string>): Comparison {
  const listed = readOutputText(folder, MANIFEST);
  const oldManifest = parseManifest(listed ?? "", join(folder, MANIFEST));
  const changes: FileChange[] = [];
  const blocked = listed === undefined ? [MANIFEST] : [];

  for (const path of [...new Set([...files.keys(), ...oldManifest.keys()])].sort(compareNames)) {
    const before = readOutputText(folder, path);
    const after = files.get(path) ?? null;
    if (before === after) continue;
    const isOurs =
      typeof before === "string" && (hasMarker(before) || oldManifest.get(path)?.includes(contentHash(before)));
    if (before === null || isOurs) changes.push({ path, before: before ?? null, after });
    else if (after !== null) blocked.push(path);
  }

  const manifest = printManifest(manifestOf(files));
  if (listed?.replaceAll("\r\n", "\n") !== manifest)
    changes.push({ path: MANIFEST, before: listed ?? null, after: manifest });
  return { changes, blocked, oldManifest };
}

function readOutputText(folder: string, path: string): string | null | undefined {
  const bytes = readOutputFile(folder, path);
  return bytes && bytes.toString();
}

/** A file's bytes; null if there is nothing; undefined if there is something that we never make, such as a link. */
export function readOutputFile(folder: string, path: string): Buffer | null | undefined {
  const file = join(folder, path);
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return null;
    return stats.isFile() ? readFileSync(file) : undefined;
  } catch (error) {
    if (errorCode(error) === "ENOTDIR") return undefined;
    // Another run may have just removed it.
    if (errorCode(error) === "ENOENT") return null;
    throw error;
  }
}
