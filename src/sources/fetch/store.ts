import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { InputError } from "../../support/diagnostic.js";
import { MANIFEST, readRecord, type FetchPaths } from "./layout.js";
import { formatLock, type Lock } from "./lock.js";
import { hashTree, writeTree, type Tree } from "./tree.js";

/** Undoes what a fetch left if it was killed while it replaced the release. */
export function recover(paths: FetchPaths): void {
  if (existsSync(paths.retired) && !existsSync(paths.release)) renameSync(paths.retired, paths.release);
  for (const folder of [paths.staging, paths.retired]) rmSync(folder, { recursive: true, force: true });
}

/** The hash of the cached release as it now is. Throws if its folder holds a file that no fetch wrote. */
export function cachedHash(paths: FetchPaths): string | undefined {
  if (!existsSync(paths.release)) return undefined;
  const listed = readRecord(paths.manifest, `Delete ${paths.release} and fetch again.`)?.files;
  const ours = new Set<unknown>(Array.isArray(listed) ? listed : []);
  const tree = new Map<string, Uint8Array>();
  for (const entry of readdirSync(paths.release, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    if (entry.isDirectory() || file === paths.manifest) continue;
    const path = relative(paths.release, file).replaceAll(sep, "/");
    if (!ours.has(path)) {
      throw new InputError({
        file,
        cause: "fetch did not write this file, and replacing the release would delete it",
        remedy: `Move it out of ${paths.release}.`,
      });
    }
    tree.set(path, readFileSync(file));
  }
  return hashTree(tree);
}

/**
 * Puts the release and its lock in place, or leaves both as they were. It is synchronous so that no signal handler
 * can run between its steps.
 */
export function replaceRelease(paths: FetchPaths, tree: Tree, lock: Lock): void {
  const newLock = `${paths.lock}.new-${process.pid}`;
  const renamed: [from: string, to: string][] = [];
  const rename = (from: string, to: string) => {
    renameSync(from, to);
    renamed.unshift([from, to]);
  };
  try {
    writeTree(tree, paths.staging);
    writeFileSync(join(paths.staging, MANIFEST), JSON.stringify({ hash: lock.hash, files: [...tree.keys()].sort() }));
    writeFileSync(newLock, formatLock(lock, paths.lock));
    if (existsSync(paths.release)) rename(paths.release, paths.retired);
    rename(paths.staging, paths.release);
    rename(newLock, paths.lock);
  } catch (error) {
    for (const [from, to] of renamed) renameSync(to, from);
    throw error;
  } finally {
    rmSync(newLock, { force: true });
    recover(paths);
  }
}
