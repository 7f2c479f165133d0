import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { errorCode, InputError, messageOf } from "../support/diagnostic.js";
import { decodeText } from "./decode.js";
import { MAX_FILE_BYTES, megabytes } from "./limits.js";

const SYSTEM_ERRORS: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  ENOENT: ["no such file or folder", "Check the path. Put quotes around one that has spaces."],
  ENOTDIR: ["no such file or folder", "Check the path: a part of it is a file."],
  EACCES: ["permission denied", "Make it readable, or copy it elsewhere."],
  EISDIR: ["it is a folder, not a file", "Name a file in it."],
  ELOOP: ["its symbolic links form a loop", "Remove or mend the link."],
};

export function unreadable(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const [cause, remedy] = SYSTEM_ERRORS[errorCode(error) ?? ""] ?? [`it cannot be read: ${messageOf(error)}`];
  return new InputError({ file, cause, remedy });
}

export function tooLarge(file: string, limit: number): InputError {
  return new InputError({
    file,
    cause: `it is larger than the limit of ${megabytes(limit)}`,
    remedy: "No real input comes near that size. Check that it is the file you meant.",
  });
}

/** The bytes of a file or a pipe. One that is too large is refused before it is read. */
export function readBytes(file: string, limit = MAX_FILE_BYTES): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    const { size } = fstatSync(descriptor);
    if (size > limit) throw tooLarge(file, limit);
    let buffer = Buffer.allocUnsafe(size + 1);
    let length = 0;
    for (let read; (read = readSync(descriptor, buffer, length, buffer.length - length, null)) > 0;) {
      length += read;
      if (length > limit) throw tooLarge(file, limit);
      if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(length * 2, limit + 1));
    }
    return buffer.subarray(0, length);
  } catch (error) {
    throw unreadable(file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The text of a file, in any encoding that `decodeText` reads. */
export function readText(file: string, limit = MAX_FILE_BYTES): string {
  return decodeText(readBytes(file, limit), file);
}
