import { isAscii, isUtf8 } from "node:buffer";
import { InputError } from "../support/diagnostic.js";

/** Bytes 0x80 to 0x9F, where Windows-1252 is not Latin-1. Some releases of Node 20 decode them as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32" | "unmarked" | "binary";

export function encodingOf(bytes: Uint8Array): Encoding {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32" : "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "utf-32";
  const start = bytes.subarray(0, 1024);
  if (!start.includes(0)) return "unmarked";
  // Without a mark, UTF-16 shows in the zero byte that each ASCII character has.
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < start.length * 0.4 || Math.min(even, odd) > start.length * 0.02) return "binary";
  return odd > even ? "utf-16le" : "utf-16be";
}

export function isBinary(bytes: Uint8Array): boolean {
  return encodingOf(bytes) === "binary";
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark and with `\n` ending its lines. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength), file).replace(/^\ufeff+/, "");
  const lines = text.includes("\r") ? text.replace(/\r{1,2}\n|\r/g, "\n") : text;
  // DOS tools end a file with Ctrl-Z.
  return lines.endsWith("\x1a") ? lines.slice(0, -1) : lines;
}

function decode(bytes: Buffer, file: string): string {
  const refuse = (cause: string): InputError => new InputError({ file, cause, remedy: "Save it again as UTF-8 text." });
  const encoding = encodingOf(bytes);
  if (encoding === "binary") throw refuse("it is a binary file, not text");
  if (encoding === "utf-32") throw refuse("it is in UTF-32, which is not read");
  if (encoding === "utf-16le" || encoding === "utf-16be") {
    if (bytes.length % 2 === 1) throw refuse("it is UTF-16 that is cut off in the middle of a character");
    return (encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  }
  if (isAscii(bytes)) return bytes.toString("latin1");
  if (isUtf8(bytes)) return bytes.toString("utf8");
  const latin = bytes.toString("latin1");
  const declared = encoding === "unmarked" ? decodeAsDeclared(bytes, latin) : undefined;
  if (declared !== undefined) return declared;
  // No words in Windows-1252 look like these UTF-8 sequences, which are accented letters, punctuation and signs.
  if (encoding === "utf-8" || /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}/.test(latin)) {
    const lossy = bytes.toString("utf8");
    const line = lossy.slice(0, lossy.indexOf("\ufffd")).split("\n").length;
    throw refuse(`it is UTF-8, but line ${line} is cut off or in another encoding`);
  }
  // Western text has an accent here and there. Whole words of such bytes are in some other code page.
  const foreign = latin.search(/[\x80-\x9f\xa1-\xff]{4}/);
  if (foreign >= 0) {
    throw refuse(`line ${latin.slice(0, foreign).split("\n").length} is neither UTF-8 nor Windows-1252`);
  }
  return latin.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** HTML and XML may name their encoding. Undefined when they do not, or when the bytes are not in it. */
function decodeAsDeclared(bytes: Buffer, latin: string): string | undefined {
  const label = /<(?:meta|\?xml)\s[^<>]*?(?:charset|encoding)=["']?([\w-]+)/i.exec(latin.slice(0, 2048))?.[1];
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    return /^(?:utf-|windows-1252)/.test(decoder.encoding) ? undefined : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}
