import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "./diagnostic.js";

/** Writes a file so that it holds the old text or the new, whatever happens. */
export function replaceFile(file: string, text: string): void {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must not be renamed over.
    if (existing && !existing.isFile()) return writeFileSync(file, text);
    const target = existing ? realpathSync(file) : file;
    const partial = `${target}.${process.pid}.partial`;
    mkdirSync(dirname(target), { recursive: true });
    try {
      writeFileSync(partial, text);
      renameSync(partial, target);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch (error) {
    throw new InputError({ file, cause: `cannot write it: ${messageOf(error)}` });
  }
}
