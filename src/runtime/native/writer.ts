import * as check from "./check.js";
import { isFields, type Codec, type Struct } from "./codec.js";
import { addressOf, type NativeValue } from "./ffi.js";
import { Mistake, wrongType, type Key } from "./mistake.js";
import { liveObject, type Hold } from "./objects.js";
import { Outputs } from "./outputs.js";
import { encoder } from "./platform.js";
import { ScalarWriter } from "./scalar-writer.js";

/** What writers and readers need from the SDK that they serve. */
export interface Host {
  structOf(sType: number): Struct | undefined;
  /** Takes an exception that a callback threw, which must not unwind through the driver. */
  callbackThrew(error: unknown): void;
}

type Optional = "optional" | undefined;

/** Writes JavaScript values as C data. The methods that take no offset allocate, and return an address. */
export class Writer extends ScalarWriter {
  /** What the written data points to outside the arena. */
  protected readonly holds: Hold[] = [];
  /** Whether there is more to do when the call ends than to empty the arena. One test keeps plain calls fast. */
  untidy = false;
  readonly out: Outputs = new Outputs(this);

  constructor(readonly host: Host) {
    super();
  }

  hold(hold: Hold): void {
    hold.retain?.();
    this.holds.push(hold);
    this.untidy = true;
  }

  handle(at: number, value: unknown, key: Key): void {
    this.pointer(at, this.out.preparing ? check.optionalHandle(value, key) : check.handle(value, key));
  }

  dispatchable(value: unknown, key: Key, type: string, optional?: Optional): NativeValue {
    if (!value && (optional || this.out.preparing)) return check.optionalHandle(value, key);
    return liveObject(value, key, type).handle;
  }

  /** A struct or an array of them, inside another, that the driver may ignore: it may be left out whole. */
  unlessOmitted(at: number, value: unknown, key: Key, codec: Codec): void {
    if (value !== undefined && value !== null) codec.write(this, at, value, key);
  }

  /** `T name[capacity]`, of which `count` elements are in use. */
  fixed(at: number, value: unknown, key: Key, element: Codec, capacity: number, count?: unknown, by?: string): void {
    const items = check.list(value ?? [], key);
    if (items.length > capacity) {
      throw new Mistake(RangeError, key, `has ${items.length} elements, but only ${capacity} fit`);
    }
    if (items.length < check.toCount(count)) throw tooShort(key, items.length, "element", count, by);
    this.elements(at, items, key, element, items.length, element.size);
  }

  chars(at: number, value: unknown, key: Key, capacity: number): void {
    const text = encoder.encode(check.string(value ?? "", key));
    if (text.length >= capacity) {
      throw new Mistake(RangeError, key, `is ${text.length} bytes long, but only ${capacity - 1} fit`);
    }
    this.arena.bytes.set(text, at);
  }

  one(value: unknown, key: Key, codec: Codec, optional?: Optional): number {
    if (value === undefined || value === null) return this.absent(key, optional);
    const at = this.arena.allocate(codec.size);
    codec.write(this, at, value, key);
    return this.arena.base + at;
  }

  /** The first `count` elements of an array. `by` names the count. */
  array(value: unknown, key: Key, element: Codec, count: unknown, by: string, optional?: Optional): number {
    const { size } = element;
    // The usual case is kept short, so that it is inlined.
    if (!Array.isArray(value) || value.length !== count || count === 0) {
      return this.strided(value, key, element, count, by, size, optional);
    }
    const at = this.arena.allocate(value.length * size);
    this.elements(at, value, key, element, value.length, size);
    return this.arena.base + at;
  }

  strided(
    value: unknown,
    key: Key,
    element: Codec,
    count: unknown,
    by: string,
    distance: unknown,
    optional?: Optional,
  ): number {
    const length = check.toCount(count);
    if (value === undefined || value === null) return length === 0 ? 0 : this.absent(key, optional, count, by);
    const items = check.list(value, key);
    if (items.length < length) throw tooShort(key, items.length, "element", count, by);
    if (length === 0) return 0;
    const stride = check.toCount(distance);
    if (length > 1 && stride < element.size) {
      throw new Mistake(RangeError, key, `has elements of ${element.size} bytes, but their stride is ${stride}`);
    }
    const at = this.arena.allocate((length - 1) * stride + element.size);
    this.elements(at, items, key, element, length, stride);
    return this.arena.base + at;
  }

  /** An array whose length the input does not state: all that is given. */
  all(value: unknown, key: Key, element: Codec, optional?: Optional): number {
    if (!check.isList(value)) return this.one(value, key, element, optional);
    return this.array(value, key, element, value.length, "its length");
  }

  /** An array parameter, `const T name[capacity]`. */
  padded(value: unknown, key: Key, element: Codec, capacity: number): number {
    const at = this.arena.allocate(element.size * capacity);
    this.fixed(at, check.list(value, key), key, element, capacity);
    return this.arena.base + at;
  }

  /** The first `size` bytes of a buffer. They are copied, so they are aligned wherever the buffer starts. */
  bytes(value: unknown, key: Key, size: unknown, by: string, optional?: Optional): number {
    const length = check.toCount(size);
    if (value === undefined || value === null) return length === 0 ? 0 : this.absent(key, optional, size, by);
    const data = check.bytes(value, key);
    if (data.length < length) throw tooShort(key, data.length, "byte", size, by);
    return length === 0 ? 0 : this.copy(data.length === length ? data : data.subarray(0, length), length);
  }

  /** `size` bytes of code: a buffer, or a plain array of its words. */
  words(value: unknown, key: Key, word: Codec, size: unknown, by: string, optional?: Optional): number {
    if (!Array.isArray(value)) return this.bytes(value, key, size, by, optional);
    return this.array(value, key, word, Math.ceil(check.toCount(size) / word.size), `${by} / ${word.size}`, optional);
  }

  string(value: unknown, key: Key, optional?: Optional): number {
    if (value === undefined || value === null) return this.absent(key, optional);
    const text = encoder.encode(check.string(value, key));
    return this.copy(text, text.length + 1);
  }

  /** A pointer that is passed as it is. A buffer is kept alive for as long as the object that the call creates. */
  address(value: unknown, key: Key, optional?: Optional): NativeValue {
    const address = toAddress(value, key);
    if (!address) return this.absent(key, optional);
    if (typeof value === "object") this.hold({ kept: value });
    return address;
  }

  /** A pointer to a type of unknown layout. Only memory that the caller laid out can be passed. */
  opaque(value: unknown, key: Key, type: string, optional?: Optional): NativeValue {
    if (Array.isArray(value) && value.length === 0) return this.absent(key, optional);
    if ((isFields(value) && !check.isBytes(value)) || Array.isArray(value)) {
      const remedy = "Generate the SDK from input that defines it, or give its bytes";
      throw new Mistake(TypeError, key, `cannot be passed to a driver: the layout of ${type} is unknown. ${remedy}`);
    }
    return this.address(value, key, optional);
  }

  private absent(key: Key, optional: Optional, count?: unknown, by?: string): 0 {
    if (optional || this.out.preparing) return 0;
    throw new Mistake(TypeError, key, by ? `is required, because ${by} is ${String(count)}` : "is required");
  }

  private copy(data: Uint8Array, size: number): number {
    const at = this.arena.allocate(size);
    this.arena.bytes.set(data, at);
    return this.arena.base + at;
  }

  private elements(at: number, items: ArrayLike<unknown>, key: Key, element: Codec, count: number, stride: number) {
    try {
      for (let index = 0; index < count; index++) element.write(this, at + index * stride, items[index], index);
    } catch (error) {
      throw Mistake.within(key, error);
    }
  }
}

export function toAddress(value: unknown, key: Key): NativeValue {
  if (typeof value === "number" || typeof value === "bigint") return check.u64(value, key);
  if (value === undefined || value === null) return 0;
  if (!check.isBytes(value)) throw wrongType(value, key, "an address, an ArrayBuffer or a view of one");
  return value.byteLength === 0 ? 0 : addressOf(check.bytes(value, key));
}

function tooShort(key: Key, length: number, unit: string, count: unknown, by: string | undefined): Mistake {
  return new Mistake(RangeError, key, `has ${length} ${unit}${length === 1 ? "" : "s"}, but ${by} is ${String(count)}`);
}
