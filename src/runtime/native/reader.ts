import type { Arena } from "./arena.js";
import { HEADER_SIZE, NEXT_OFFSET, type Codec, type Fields } from "./codec.js";
import { copyFrom, stringAt, type NativeValue } from "./ffi.js";
import { decoder } from "./platform.js";
import { byte } from "./types.js";
import type { Host } from "./writer.js";

/** Where the data that is read came from: a call, or with only a host, a callback's arguments. */
export interface Origin {
  readonly host: Host;
  readonly arena?: Arena;
  /** Learns of a dispatchable handle that the driver gave. */
  adopt?(handle: bigint, type: string): void;
}

/** Reads C data as JavaScript values, none of which refers to that data afterwards. */
export class Reader {
  constructor(
    private readonly origin: Origin,
    private readonly view: DataView = new DataView(new ArrayBuffer(0)),
  ) {}

  u8(at: number): number {
    return this.view.getUint8(at);
  }

  i8(at: number): number {
    return this.view.getInt8(at);
  }

  u16(at: number): number {
    return this.view.getUint16(at, true);
  }

  i16(at: number): number {
    return this.view.getInt16(at, true);
  }

  u32(at: number): number {
    return this.view.getUint32(at, true);
  }

  i32(at: number): number {
    return this.view.getInt32(at, true);
  }

  u64(at: number): bigint {
    return this.view.getBigUint64(at, true);
  }

  i64(at: number): bigint {
    return this.view.getBigInt64(at, true);
  }

  f32(at: number): number {
    return this.view.getFloat32(at, true);
  }

  f64(at: number): number {
    return this.view.getFloat64(at, true);
  }

  bits(at: number, shift: number, width: number): number {
    return (this.u32(at) >>> shift) % 2 ** width;
  }

  dispatchable(at: number, type: string): bigint {
    const handle = this.u64(at);
    if (handle) this.origin.adopt?.(handle, type);
    return handle;
  }

  /** The elements of `T name[capacity]` that are in use. */
  fixed(at: number, element: Codec, capacity: number, count: NativeValue = capacity): unknown[] {
    const items = [];
    const length = Math.min(capacity, Number(count));
    for (let index = 0; index < length; index++) items.push(element.read(this, at + index * element.size));
    return items;
  }

  chars(at: number, capacity: number): string {
    const text = this.slice(at, capacity);
    const end = text.indexOf(0);
    return decoder.decode(end < 0 ? text : text.subarray(0, end));
  }

  /** A pointer that nothing vouches for. In the arena it started as null; in the driver's memory it may be garbage. */
  unchecked(at: number): bigint {
    return this.view === this.origin.arena?.view ? this.u64(at) : 0n;
  }

  one(address: NativeValue, codec: Codec): unknown {
    return address ? codec.read(...this.follow(address, codec.size)) : null;
  }

  array(address: NativeValue, element: Codec, count: NativeValue): unknown[] | Uint8Array | null {
    if (!address && count) return null;
    const length = Number(count);
    if (length === 0) return element === byte ? new Uint8Array(0) : [];
    const [reader, at] = this.follow(address, length * element.size);
    return element === byte ? reader.slice(at, length).slice() : reader.fixed(at, element, length);
  }

  string(address: NativeValue): string | null {
    return address ? stringAt(BigInt(address)) : null;
  }

  /** The structs that are linked from the pointer at `at`, without those that this SDK does not know. */
  chain(at: number): Fields[] {
    const links = [];
    for (let address = this.u64(at); address;) {
      const [header, start] = this.follow(address, HEADER_SIZE);
      const struct = this.origin.host.structOf(header.i32(start));
      if (struct) links.push(struct.readLink(...this.follow(address, struct.size)));
      address = header.u64(start + NEXT_OFFSET);
    }
    return links;
  }

  private slice(at: number, size: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + at, size);
  }

  /** A reader of the memory at an address, and the offset to read it at. The driver's own memory is copied. */
  private follow(address: NativeValue, size: number): [Reader, number] {
    const { arena } = this.origin;
    const at = arena?.offsetOf(Number(address), size);
    if (arena && at !== undefined) return [this.view === arena.view ? this : new Reader(this.origin, arena.view), at];
    const { buffer, byteOffset } = copyFrom(BigInt(address), size);
    return [new Reader(this.origin, new DataView(buffer, byteOffset, size)), 0];
  }
}
