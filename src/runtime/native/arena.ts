import { addressOf } from "./ffi.js";

const INITIAL_SIZE = 64 * 1024;
/** An arena that grew past this is given back after its call. */
const KEPT_SIZE = 4 * 1024 * 1024;
const MAX_SIZE = 2 ** 31 - 8;

/**
 * Moving an arena would break the pointers that are already written. So when it is full, the call is abandoned
 * before the driver acts, and starts again on a larger one.
 */
export class ArenaFull extends Error {
  constructor(readonly needed: number) {
    super(`The arguments need ${needed} bytes`);
  }
}

/** The memory that a call's arguments are written to. */
export class Arena {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The address of the first byte. */
  readonly base: number;
  private readonly words: Int32Array;
  private top = 0;

  constructor(readonly size = INITIAL_SIZE) {
    const buffer = new ArrayBuffer(size);
    this.bytes = new Uint8Array(buffer);
    this.view = new DataView(buffer);
    this.words = new Int32Array(buffer);
    this.base = Number(addressOf(this.bytes));
    if (!Number.isSafeInteger(this.base + size)) throw new Error("Addresses above 2^53 are not supported.");
  }

  /** The offset of `size` zeroed bytes, aligned for any C type that Vulkan uses. */
  allocate(size: number): number {
    const at = this.top;
    if (at + size > this.size) throw new ArenaFull(at + size);
    const end = (at + size + 7) & ~7;
    // `fill` costs more than a short loop does.
    if (size > 256) this.bytes.fill(0, at, end);
    else for (let word = at >> 2; word < end >> 2; word++) this.words[word] = 0;
    this.top = end;
    return at;
  }

  /** The offset of `size` bytes at an address, if they were allocated here. */
  offsetOf(address: number, size: number): number | undefined {
    const at = address - this.base;
    return at >= 0 && at + size <= this.top ? at : undefined;
  }

  grown({ needed }: ArenaFull): Arena {
    if (needed > MAX_SIZE) throw new RangeError(`The arguments need ${needed} bytes; the limit is ${MAX_SIZE}.`);
    const size = Math.max(this.size * 2, Math.ceil(needed / 8) * 8 + INITIAL_SIZE);
    return new Arena(Math.min(size, MAX_SIZE));
  }

  /** The arena to keep for later calls. */
  shrunk(): Arena {
    return this.size > KEPT_SIZE ? new Arena() : this;
  }

  empty(): void {
    this.top = 0;
  }
}
