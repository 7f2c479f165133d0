import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { filesBelow } from "../../src/support/files.js";
import { packagePath } from "../../src/support/package.js";

const ROOT = join(tmpdir(), "vkrefgen-test-memo");
const MAX_AGE_MS = 60 * 60 * 1000;

/** The contents of folders of the project, to put in a key. */
export function contentsOf(...folders: string[]): Buffer[] {
  return folders
    .map((folder) => packagePath(folder))
    .filter(existsSync)
    .flatMap((folder) => filesBelow(folder).map((file) => readFileSync(join(folder, file))));
}

/** A folder that `fill` makes once for each key, and that test processes share. */
export async function memoFolder(key: (string | Buffer)[], fill: (folder: string) => unknown): Promise<string> {
  const hash = key.reduce((all, part) => all.update(part).update("\0"), createHash("sha1"));
  const folder = join(ROOT, hash.digest("hex"));
  if (existsSync(folder)) return folder;
  mkdirSync(ROOT, { recursive: true });
  for (const old of readdirSync(ROOT).map((name) => join(ROOT, name))) {
    const made = statSync(old, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - made > MAX_AGE_MS) rmSync(old, { recursive: true, force: true });
  }
  const partial = mkdtempSync(`${folder}-`);
  try {
    await fill(partial);
    renameSync(partial, folder);
  } catch (error) {
    rmSync(partial, { recursive: true, force: true });
    // Another process may have finished first.
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
