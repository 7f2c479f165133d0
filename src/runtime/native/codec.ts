import { isList } from "./check.js";
import { Mistake, outOfRange, wrongType, type Key } from "./mistake.js";
import type { Reader } from "./reader.js";
import type { Writer } from "./writer.js";

/** How one C type is written and read. `at` is an offset in the writer's or the reader's memory. */
export interface Codec {
  readonly size: number;
  write(w: Writer, at: number, value: unknown, key: Key): void;
  /** `selector` is the value that tells which member of a union is in use. */
  read(r: Reader, at: number, selector?: number): unknown;
}

/** A struct as JavaScript gave it. Nothing about it is trusted. */
export type Fields = Readonly<Record<string, unknown>>;

export interface Layout {
  readonly size: number;
  /** With it, the struct starts with `sType` and `pNext`, which `write` and `read` leave out. */
  readonly sType?: number;
  readonly write: (w: Writer, at: number, v: Fields) => void;
  readonly read: (r: Reader, at: number, selector: number) => Fields;
}

/** Where `pNext` is, and where it ends, in every struct that has an `sType`. */
export const NEXT_OFFSET = 8;
export const HEADER_SIZE = 16;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The codec of a struct or a union. An omitted one is written as one with every member omitted. */
export class Struct implements Codec {
  readonly size: number;
  readonly sType: number | undefined;
  private readonly writeMembers: Layout["write"];
  private readonly readMembers: Layout["read"];

  constructor(layout: Layout) {
    this.size = layout.size;
    this.sType = layout.sType;
    this.writeMembers = layout.write;
    this.readMembers = layout.read;
  }

  write(w: Writer, at: number, value: unknown, key: Key): void {
    const fields = value ?? {};
    if (!isFields(fields)) throw wrongType(value, key, "an object");
    try {
      if (this.sType !== undefined) writeHeader(w, at, fields, this.sType);
      this.writeMembers(w, at, fields);
    } catch (error) {
      throw Mistake.within(key, error);
    }
  }

  read(r: Reader, at: number, selector = NaN): Fields {
    const members = this.readMembers(r, at, selector);
    return this.sType === undefined ? members : { sType: r.i32(at), pNext: r.chain(at + NEXT_OFFSET), ...members };
  }

  /** Reads it as an element of a `pNext` array, which has no chain of its own. */
  readLink(r: Reader, at: number): Fields {
    return { sType: r.i32(at), ...this.readMembers(r, at, NaN) };
  }
}

export function struct(layout: Layout): Struct {
  return new Struct(layout);
}

function writeHeader(w: Writer, at: number, { sType, pNext }: Fields, expected: number): void {
  if ((sType ?? expected) !== expected) throw outOfRange(sType, "sType", `${expected} or omitted`);
  w.i32(at, expected, "sType");
  if (pNext !== undefined && pNext !== null) writeChain(w, at + NEXT_OFFSET, pNext);
}

/** Links the structs of a `pNext` array from the pointer at `at`. An element's own chain follows that element. */
export function writeChain(w: Writer, at: number, links: unknown): void {
  if (links === undefined || links === null) return;
  if (!isList(links)) throw wrongType(links, "pNext", "an array of structs");
  const { arena } = w;
  let tail = at;
  try {
    for (let index = 0; index < links.length; index++) {
      w.pointer(tail, w.one(links[index], index, structNamedBy(w, links[index], index)));
      for (let next; (next = Number(arena.view.getBigUint64(tail, true))) !== 0;) {
        tail = next - arena.base + NEXT_OFFSET;
      }
    }
  } catch (error) {
    throw Mistake.within("pNext", error);
  }
}

/** The struct that a value's own `sType` says it is. */
export function structNamedBy(w: Writer, link: unknown, key: Key): Struct {
  if (!isFields(link)) throw wrongType(link, key, "an object");
  const { sType } = link;
  if (typeof sType !== "number")
    throw Mistake.within(key, wrongType(sType, "sType", "given, to tell which struct this is"));
  const known = w.host.structOf(sType);
  if (known) return known;
  throw new Mistake(TypeError, key, `has sType ${sType}, which is not that of a struct whose layout this SDK knows`);
}
