/** The lines of a capture, read as a stream: from a file or a pipe, compressed or not, in any encoding of text. */
import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { archiveFormat } from "../sources/archive-format.js";
import { encodingOf } from "../sources/decode.js";
import { unreadable } from "../sources/read-file.js";
import { errorCode, InputError, messageOf, type Diagnostic } from "../support/diagnostic.js";

export const STDIN = "-";

/** Far above the largest real call, and below the longest string that the engine can hold. */
export const MAX_LINE_LENGTH = 64 * 1024 * 1024;

const SNIFFED_BYTES = 1024;

type Chunks = AsyncIterable<Buffer>;

/** Opens a capture, and refuses what is plainly not one. The lines come in batches, which costs less than one by one. */
export async function openLines(
  file: string,
  warn: (diagnostic: Diagnostic) => void,
): Promise<AsyncIterable<string[]>> {
  try {
    let [head, chunks] = await peek(file === STDIN ? process.stdin : createReadStream(file));
    if (head[0] === 0x1f && head[1] === 0x8b) [head, chunks] = await peek(gunzip(chunks, file, warn));
    return split(chunks, decoderFor(head, file), file);
  } catch (error) {
    throw unreadable(file, error);
  }
}

async function peek(source: Chunks): Promise<[head: Buffer, all: Chunks]> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < SNIFFED_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all() {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, all()];
}

async function* gunzip(chunks: Chunks, file: string, warn: (diagnostic: Diagnostic) => void): Chunks {
  try {
    // An error also ends the iteration, where it is caught.
    yield* pipeline(Readable.from(chunks), createGunzip(), () => {});
  } catch (error) {
    if (!errorCode(error)?.startsWith("Z_")) throw error;
    warn({ file, cause: `its compressed data is damaged or cut off (${messageOf(error)}), so the rest was not read` });
  }
}

function decoderFor(head: Buffer, file: string) {
  if (head.toString("latin1", 0, 4) === "GFXR") {
    const name = file === STDIN ? "capture.gfxr" : file;
    throw new InputError({
      file,
      cause: "it is a binary GFXReconstruct capture, and validate reads JSON Lines",
      remedy: `Convert it first: gfxrecon-convert --output capture.jsonl ${name} (from version 1.0, add --format jsonl).`,
    });
  }
  if (archiveFormat(head))
    throw new InputError({ file, cause: "it is an archive", remedy: "Unpack the capture first." });
  const encoding = encodingOf(head);
  // A few zero bytes in the first lines are damage, not another format.
  if (encoding === "utf-32" || (encoding === "binary" && head.toString("latin1", 0, 2) !== '{"')) {
    const cause = encoding === "binary" ? "it is a binary file, not text" : "it is in UTF-32, which is not read";
    throw new InputError({ file, cause, remedy: "Give the JSON Lines that gfxrecon-convert writes." });
  }
  // Only names that an application chose go beyond ASCII, so other 8-bit encodings lose nothing that a rule reads.
  return new TextDecoder(encoding === "utf-16le" || encoding === "utf-16be" ? encoding : "utf-8");
}

async function* split(chunks: Chunks, decoder: ReturnType<typeof decoderFor>, file: string): AsyncIterable<string[]> {
  let partial = "";
  let afterReturn = false;
  try {
    for await (const chunk of chunks) {
      let text = decoder.decode(chunk, { stream: true });
      if (afterReturn && text.startsWith("\n")) text = text.slice(1);
      afterReturn = text.endsWith("\r");
      const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
      // An overlong line is cut short, and so reads as damaged.
      lines[0] = partial.length < MAX_LINE_LENGTH ? partial + lines[0] : partial;
      partial = lines.pop() ?? "";
      yield lines;
    }
  } catch (error) {
    throw unreadable(file, error);
  }
  yield [partial + decoder.decode()];
}
