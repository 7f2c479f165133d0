/** One line of `gfxrecon-convert` output, before anything is known about its command. */
import type { Fields } from "../runtime/model/types.js";
import { fields } from "../runtime/model/values.js";

export interface RecordedCall {
  readonly kind: "call";
  readonly index: number | undefined;
  readonly name: string;
  readonly args: Fields;
  readonly returned: unknown;
}

export type CaptureRecord =
  | RecordedCall
  | { readonly kind: "blank" }
  /** A header, an annotation, a frame marker, or a command of the capture tool's own. */
  | { readonly kind: "other" }
  /** `name` and `args` are what is left of the call, if it can be trusted. */
  | { readonly kind: "damaged"; readonly cause: string; readonly name?: string; readonly args?: Fields };

const OTHER_KINDS = ["header", "annotation", "meta", "frame", "state", "method"];

/** A string, or what JSON.parse would get wrong: an integer past 2^53, and C's spelling of a float that is not finite. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|(?<=[:,[]\s?)(-?\d{16,}(?![\d.eE])|-?(?:nan(?:\(\w*\))?|inf))/g;
const NEEDS_QUOTES = /[:,[]\s?-?(?:\d{16}|nan|inf)/;

export function parseRecord(line: string): CaptureRecord {
  let json: Fields | undefined;
  try {
    json = fields(JSON.parse(NEEDS_QUOTES.test(line) ? line.replace(TOKEN, quote) : line));
  } catch {
    // Joined files have a byte-order mark inside, and DOS tools end a file with Ctrl-Z.
    const trimmed = line.replaceAll("\x1a", "").trim();
    if (trimmed === "") return { kind: "blank" };
    return trimmed === line ? damaged(line, "it is not valid JSON") : parseRecord(trimmed);
  }
  // Version 1.0 of the tool renamed the key.
  const call = fields(json?.vkFunc ?? json?.function);
  if (!call && OTHER_KINDS.some((kind) => json?.[kind])) return { kind: "other" };
  const args = fields(call?.args);
  if (typeof call?.name !== "string" || !args) return damaged(line, "it is not a recorded call");
  const index = typeof json?.index === "number" ? json.index : undefined;
  return { kind: "call", index, name: call.name, args, returned: call.return };
}

function quote(token: string, bare: string | undefined): string {
  return bare === undefined ? token : `"${bare}"`;
}

const CALL_START = /^\{"index":\d+,"(?:vkFunc|function)":\{"name":"(vk\w+)"/;

function damaged(line: string, cause: string): CaptureRecord {
  const name = CALL_START.exec(line)?.[1];
  // Where a line break was lost with the text around it, more than this call is missing.
  const isAlone = line.indexOf('{"index":', 1) < 0;
  if (name === undefined || !isAlone) return { kind: "damaged", cause };
  const commandBuffer = /"args":\{"commandBuffer":(\d+)[,}]/.exec(line)?.[1];
  return { kind: "damaged", cause, name, args: commandBuffer ? { commandBuffer: BigInt(commandBuffer) } : {} };
}
