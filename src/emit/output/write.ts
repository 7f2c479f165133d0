import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { errorCode, InputError, messageOf } from "../../support/diagnostic.js";
import { compareOutput, type FileChange } from "./compare.js";
import { MANIFEST, manifestOf, mergeManifests, printManifest } from "./manifest.js";
import { withStaging } from "./staging.js";

/**
 * Makes the folder hold these files, and returns what it changed. Everything is first written beside its place, so a
 * full disk changes nothing; renames then put it in place, and are undone if one fails.
 */
export async function writeOutput(folder: string, files: ReadonlyMap<string, string>): Promise<readonly FileChange[]> {
  try {
    return await withStaging(folder, (staging) => {
      const { changes, blocked, oldManifest } = compareOutput(folder, files);
      if (blocked[0] !== undefined) throw blockedError(folder, blocked);
      if (changes.length === 0) return changes;
      // Until the last rename, the manifest lists old and new files alike: after a kill, the next run knows them all.
      const listed = changes.find(({ path }) => path === MANIFEST);
      const interim = printManifest(mergeManifests(oldManifest, manifestOf(files)));
      const steps = listed
        ? [{ ...listed, after: interim }, ...changes.slice(0, -1), { ...listed, before: interim }]
        : changes;
      applyAll(folder, staging, steps);
      for (const { path, after } of changes) if (after === null) removeEmptyParents(folder, path);
      return changes;
    });
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    const remedy = "The output is as it was. Check that the folder is writable and that the disk has room.";
    throw new InputError({ file: folder, cause: `cannot write the output: ${messageOf(error)}`, remedy });
  }
}

function applyAll(folder: string, staging: string, steps: readonly FileChange[]): void {
  for (const [index, { after }] of steps.entries()) {
    if (after !== null) writeFileSync(join(staging, `new-${index}`), after);
  }
  const undo: (() => void)[] = [];
  try {
    for (const [index, { path, before, after }] of steps.entries()) {
      const [file, old] = [join(folder, path), join(staging, `old-${index}`)];
      if (before === null) {
        const made = mkdirSync(dirname(file), { recursive: true });
        undo.push(() => rmSync(made ?? file, { recursive: true, force: true }));
      } else if (path === MANIFEST) {
        // The manifest is replaced in one step, never absent.
        writeFileSync(old, before);
        undo.push(() => renameSync(old, file));
      } else {
        renameSync(file, old);
        undo.push(() => renameSync(old, file));
      }
      if (after !== null) renameSync(join(staging, `new-${index}`), file);
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
}

function removeEmptyParents(folder: string, path: string): void {
  for (let parent = posix.dirname(path); parent !== "."; parent = posix.dirname(parent)) {
    try {
      if (readdirSync(join(folder, parent)).length > 0) return;
      rmdirSync(join(folder, parent));
    } catch {
      // An empty folder that stays does no harm.
      return;
    }
  }
}

function blockedError(folder: string, [first = "", ...more]: readonly string[]): InputError {
  const others = more.length > 0 ? ` (nor ${more.length} more in its way)` : "";
  return new InputError({
    file: join(folder, first),
    cause: `the output needs this path, but vkrefgen did not write what is there${others}`,
    remedy: "Move it away, or choose another --out. Nothing was written.",
  });
}
