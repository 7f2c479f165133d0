import { fail } from "../error.js";
import { Input } from "../input.js";

/** A parsed file, its JSON text, its bytes, or (under Node) its path or `file:` URL. */
export type ProfileSource = string | object;

export function parseDocument(source: ProfileSource): { readonly document: unknown; readonly origin: string } {
  const bytes = new Input({ source }).bytes("source");
  if (bytes) return parseJson(decodeText(bytes), "The profile");
  if (typeof source === "string" && /^\s*(?:[{[<]|$)/.test(source)) return parseJson(source, "The profile");
  if (typeof source !== "string" && !("href" in source)) return { document: source, origin: "The profile" };
  return parseJson(decodeText(readFile(source)), `The profile ${String(source)}`);
}

function parseJson(text: string, origin: string): { document: unknown; origin: string } {
  // JSON.parse would round a 64-bit limit. Strings are matched so that digits inside them stay as they are.
  const exact = text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    /^\d{16,}$/.test(token) ? `"${token}"` : token,
  );
  try {
    return { document: JSON.parse(exact.trim()), origin };
  } catch (error) {
    return fail("profile", `${origin} is not JSON (${reasonOf(error)}). It may be cut off: export it again.`);
  }
}

function readFile(path: string | object): Uint8Array {
  const process = new Input(Reflect.get(globalThis, "process")).fields;
  const fs = new Input(typeof process.getBuiltinModule === "function" ? process.getBuiltinModule("node:fs") : null);
  const read = fs.fields.readFileSync;
  if (typeof read !== "function") fail("profile", `No file can be read here: give the contents of ${String(path)}.`);
  try {
    return new Uint8Array(read(path));
  } catch (error) {
    return fail("profile", `The profile ${String(path)} cannot be read (${reasonOf(error)}).`);
  }
}

/** JSON starts with an ASCII character, so its zero bytes, or else a byte order mark, give away its encoding. */
function decodeText(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const littleEndian = a !== 0 && a !== 0xfe;
  const units = (size: number, read: (offset: number) => string) =>
    Array.from({ length: Math.floor(bytes.length / size) }, (_, index) => read(index * size)).join("");
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    return units(4, (offset) => String.fromCodePoint(Math.min(view.getUint32(offset, littleEndian), 0x10ffff)));
  }
  if (a === 0 || b === 0 || a === 0xff || a === 0xfe) {
    return units(2, (offset) => String.fromCharCode(view.getUint16(offset, littleEndian)));
  }
  // ES2022 has no TextDecoder, but decodes UTF-8 in a URI. What is not UTF-8 is left as Latin-1.
  return units(1, (offset) => String.fromCharCode(view.getUint8(offset))).replace(/[\x80-\xff]+/g, (run) => {
    try {
      return decodeURIComponent(run.replace(/./g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
    } catch {
      return run;
    }
  });
}

function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\p{Cc}/gu, " ");
}
