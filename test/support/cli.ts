import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { filesBelow } from "../../src/support/files.js";
import { packagePath } from "../../src/support/package.js";

export const BIN = packagePath("bin", "vkrefgen.js");
export const SAMPLE = packagePath("spec-cache", "sample");

let root: string | undefined;

/** A new folder with the given files, removed when the process ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  if (root === undefined) {
    const made = (root = mkdtempSync(join(tmpdir(), "vkrefgen-test-")));
    process.on("exit", () => rmSync(made, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(root, "t"));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

// No test touches the user's own cache.
process.env.VKREFGEN_CACHE = scratch();

/** Runs the built command line (`npm run build` first), by default in an empty folder. */
export function vkrefgen(args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    cwd: scratch(),
    maxBuffer: 1 << 28,
    ...options,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

/** The text of every file below a folder, by its path. */
export function contents(folder: string): Record<string, string> {
  return Object.fromEntries(filesBelow(folder).map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}
