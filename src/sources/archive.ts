import { spawn } from "node:child_process";
import { once } from "node:events";
import { basename, posix } from "node:path";
import { createGunzip } from "node:zlib";
import { errorCode, InputError, messageOf } from "../support/diagnostic.js";
import { archiveFormat } from "./archive-format.js";
import { MAX_ARCHIVE_BYTES, MAX_ARCHIVE_ENTRIES, MAX_FILE_BYTES, megabytes } from "./limits.js";
import { tooLarge } from "./read-file.js";

export interface ArchiveEntry {
  /** Relative, with forward slashes and no `..`. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Whether to keep a file, given its path and the size that the archive declares for it. */
type Admit = (path: string, size: number) => boolean;

/**
 * The regular files in a tar, tar.gz, tar.xz or zip archive (or the one in a gz or xz file) for which `wanted` holds.
 * They are held in memory, and links are left out, so nothing in an archive can reach the disk by itself.
 */
export async function readArchive(
  bytes: Uint8Array,
  file: string,
  wanted: (path: string) => boolean = () => true,
): Promise<ArchiveEntry[]> {
  let total = 0;
  let entries = 0;
  const admit: Admit = (path, size) => {
    if (/^(?:[\\/]|[A-Za-z]:)|(?:^|[\\/])\.\.(?:[\\/]|$)/.test(path)) {
      throw refused(file, `it holds the path "${path}", which leads outside the archive`);
    }
    if (++entries > MAX_ARCHIVE_ENTRIES) throw refused(file, `it holds more than ${MAX_ARCHIVE_ENTRIES} files`);
    if (!wanted(normalPath(path))) return false;
    if (size > MAX_FILE_BYTES) throw tooLarge(`${file}/${path}`, MAX_FILE_BYTES);
    if ((total += size) > MAX_ARCHIVE_BYTES) throw expandsTooFar(file);
    return true;
  };
  try {
    const format = archiveFormat(bytes);
    if (format === undefined) throw refused(file, "it is not a tar, tar.gz, tar.xz or zip archive");
    if (format === "zip") {
      const { readZip } = await import("./zip.js");
      return (await readZip(bytes, admit)).map(([path, content]) => ({ path: normalPath(path), bytes: content }));
    }
    const chunks = format === "xz" ? unxz(bytes, file) : format === "gzip" ? gunzip(bytes) : [Buffer.from(bytes)];
    return await readStream(chunks, file, admit);
  } catch (error) {
    throw error instanceof InputError ? error : refused(file, `the archive is damaged or cut off: ${messageOf(error)}`);
  }
}

const normalPath = (path: string): string => posix.normalize(path.replaceAll("\\", "/"));

function refused(file: string, cause: string): InputError {
  return new InputError({ file, cause, remedy: "Download it again, or unpack it and give the folder of pages." });
}

function expandsTooFar(file: string): InputError {
  return refused(file, `it expands to more than the limit of ${megabytes(MAX_ARCHIVE_BYTES)}`);
}

function gunzip(bytes: Uint8Array): AsyncIterable<Buffer> {
  return createGunzip({ chunkSize: 256 * 1024 }).end(bytes);
}

async function* unxz(bytes: Uint8Array, file: string): AsyncGenerator<Buffer> {
  const xz = spawn("xz", ["--decompress", "--stdout", "--memlimit=256MiB"], { stdio: ["pipe", "pipe", "ignore"] });
  try {
    await once(xz, "spawn");
    const closed = once(xz, "close");
    // When xz stops reading, its exit status says why.
    xz.stdin.on("error", () => undefined).end(bytes);
    yield* xz.stdout;
    const [status] = await closed;
    if (status !== 0) throw new Error("xz could not decompress it");
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    throw new InputError({ file, cause: "reading it takes the program xz", remedy: "Install xz, or use tar.gz." });
  } finally {
    xz.kill();
  }
}

const TAR_BLOCK = 512;
/** Files that are not wanted are not kept, but passing over them still takes time. */
const MAX_STREAM_BYTES = 16 * MAX_ARCHIVE_BYTES;

async function readStream(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  file: string,
  admit: Admit,
): Promise<ArchiveEntry[]> {
  const held: Buffer[] = [];
  let tar: Awaited<ReturnType<typeof openTar>> | undefined;
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    held.push(chunk);
    if (!tar && length >= TAR_BLOCK && archiveFormat(Buffer.concat(held, TAR_BLOCK)) === "tar") {
      tar = await openTar(admit);
    }
    if (tar) held.splice(0).forEach(tar.write);
    else if (length > MAX_FILE_BYTES) throw refused(file, `it expands past the limit of ${megabytes(MAX_FILE_BYTES)}`);
    if (length > MAX_STREAM_BYTES) throw expandsTooFar(file);
  }
  return tar?.end() ?? [{ path: basename(file).replace(/\.[gx]z$/, ""), bytes: Buffer.concat(held) }];
}

async function openTar(admit: Admit): Promise<{ write(chunk: Buffer): void; end(): ArchiveEntry[] }> {
  const { Parser } = await import("tar");
  const entries: ArchiveEntry[] = [];
  let ended = false;
  const parser = new Parser({
    strict: true,
    onReadEntry(entry) {
      if (!/File$/.test(entry.type) || !admit(entry.path, entry.size)) return entry.resume();
      const chunks: Buffer[] = [];
      entry.on("end", () => entries.push({ path: normalPath(entry.path), bytes: Buffer.concat(chunks) }));
      entry.on("data", (chunk) => chunks.push(chunk));
    },
  });
  parser.on("eof", () => (ended = true));
  return {
    write: (chunk) => void (ended || parser.write(chunk)),
    end() {
      if (!ended) throw new Error("it has no end marker");
      return entries;
    },
  };
}
