import * as check from "./check.js";
import { isFields, type Codec, type Fields } from "./codec.js";
import type { NativeValue } from "./ffi.js";
import { Mistake, type Key } from "./mistake.js";
import { Reader } from "./reader.js";
import { byte } from "./types.js";
import type { Writer } from "./writer.js";

/** Room for what the driver returns through a pointer. */
export interface Output {
  readonly address: number;
  read(): unknown;
}

/** An array of a two-call enumeration. It is null until its length is known. */
export class Enumerated implements Output {
  address = 0;
  count = 0;

  constructor(
    private readonly reader: Reader,
    private readonly element: Codec,
    readonly allocate: (count: number) => number,
  ) {}

  read(): unknown {
    return this.reader.array(this.address, this.element, this.count);
  }
}

/** Prepares the memory that the driver writes to, for a parameter or for a member. */
export class Outputs {
  /** Set while an output is written: what the driver is about to fill in may be missing. */
  preparing = false;
  /** Arrays in output structs that the caller gave no length for. Each gets its room, and says whether it took any. */
  private readonly unsized: (() => boolean)[] = [];
  private readonly writeBacks: (() => void)[] = [];

  constructor(private readonly w: Writer) {}

  get reader(): Reader {
    return new Reader(this.w, this.w.arena.view);
  }

  /** `request` gives a struct its chain, and the members that the caller sets. */
  one(codec: Codec, request?: unknown, key: Key = "output"): Output {
    const address = this.prepare(codec, 1, key, [request]);
    return { address, read: () => this.reader.one(address, codec) };
  }

  array(element: Codec, count: unknown, request?: unknown, key: Key = "output"): Output {
    const length = check.toCount(count);
    const address = this.prepare(element, length, key, [], request);
    return { address, read: () => this.reader.array(address, element, length) };
  }

  enumerated(element: Codec, request?: unknown, key: Key = "output"): Enumerated {
    return new Enumerated(this.reader, element, (count) => this.prepare(element, count, key, [], request));
  }

  /** A member that points to one value for the driver to write. */
  oneMember(at: number, struct: Fields, key: string, codec: Codec, optional?: "optional"): void {
    const value = struct[key];
    if (optional && (value === undefined || value === null)) return;
    const output = this.one(codec, value, key);
    this.w.pointer(at, output.address);
    if (this.preparing || value === undefined) return;
    this.writeBacks.push(() =>
      isFields(value) ? assign(value, output.read()) : assign(struct, { [key]: output.read() }),
    );
  }

  /** A member that points to an array for the driver to write, whose count is at `countAt`. */
  arrayMember(at: number, value: unknown, key: Key, element: Codec, count: unknown, countAt: number): void {
    const given = element === byte ? check.bytes(value ?? new Uint8Array(0), key) : check.list(value ?? [], key);
    const allocate = (length: number) => {
      try {
        const address = this.prepare(element, length, undefined, given);
        this.w.pointer(at, address);
        return address;
      } catch (error) {
        throw Mistake.within(key, error);
      }
    };
    const length = check.toCount(count);
    if (length > 0) {
      const address = allocate(length);
      if (!this.preparing) this.writeBacks.push(() => assign(given, this.reader.array(address, element, length)));
    } else if (this.preparing) {
      this.unsized.push(() => allocate(this.reader.u32(countAt)) !== 0);
    }
  }

  /** Makes a query, and makes it again once the arrays inside its output structs have room. */
  fill(query: () => NativeValue): NativeValue {
    let result = query();
    while (!(result < 0) && this.unsized.splice(0).filter((allocate) => allocate()).length > 0) result = query();
    return result;
  }

  /** Copies what the driver wrote through the pointers of input structs into the caller's objects. */
  writeBack(): void {
    for (const writeBack of this.writeBacks) writeBack();
  }

  reset(): void {
    this.writeBacks.length = this.unsized.length = 0;
  }

  /** Allocates `count` elements, which start as those `given`, and beyond them as `rest`. */
  private prepare(element: Codec, count: number, key: Key | undefined, given: ArrayLike<unknown>, rest?: unknown) {
    if (count === 0) return 0;
    const { w, preparing } = this;
    w.untidy = true;
    const at = w.arena.allocate(element.size * count);
    if (element === byte && given.length === 0) return w.arena.base + at;
    this.preparing = true;
    try {
      for (let index = 0; index < count; index++) {
        element.write(w, at + index * element.size, given[index] ?? rest, key ?? index);
      }
    } finally {
      this.preparing = preparing;
    }
    return w.arena.base + at;
  }
}

/** Unlike `Object.assign`, leaves a frozen object as it is. */
function assign(target: object, source: unknown): void {
  if (target instanceof Uint8Array && source instanceof Uint8Array) target.set(source.subarray(0, target.length));
  else for (const [key, value] of Object.entries(source ?? {})) Reflect.set(target, key, value);
}
