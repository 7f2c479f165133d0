import type { Model } from "../model/model.js";
import type { Fields } from "../model/types.js";

export type Vector = readonly [number, number, number];

/** Reads a caller's struct as a driver would receive it: an omitted member is zero, and an omitted array is empty. */
export class Input {
  readonly fields: Fields;
  readonly isPresent: boolean;

  constructor(value: unknown) {
    this.isPresent = isFields(value);
    this.fields = isFields(value) ? value : {};
  }

  at(name: string): Input {
    return new Input(this.fields[name]);
  }

  number(name: string): number {
    return toNumber(this.fields[name]);
  }

  /** A handle, or an unsigned 64-bit integer. */
  bigint(name: string): bigint {
    return toBigint(this.fields[name]);
  }

  /** A `VkDeviceSize`, with `whole` in place of `VK_WHOLE_SIZE`. */
  size(name: string, whole: number): number {
    const size = this.bigint(name);
    return size === UINT64_MAX ? whole : Number(size);
  }

  /** A `uint32_t` count, with `remaining` in place of `VK_REMAINING_*`. */
  count(name: string, remaining: number): number {
    const count = this.number(name) >>> 0;
    return count === UINT32_MAX ? remaining : count;
  }

  /** An array's elements, up to its count if the caller gave one. */
  values(name: string, count?: string): unknown[] {
    const array = this.fields[name];
    const all = isArrayLike(array) ? Array.from(array) : [];
    return count === undefined || this.fields[count] === undefined ? all : all.slice(0, this.number(count));
  }

  structs(name: string, count?: string): Input[] {
    return this.values(name, count).map((element) => new Input(element));
  }

  numbers(name: string, count?: string): number[] {
    return this.values(name, count).map(toNumber);
  }

  bigints(name: string, count?: string): bigint[] {
    return this.values(name, count).map(toBigint);
  }

  /** A view of the caller's memory, not a copy. Null if it is not memory. */
  bytes(name: string): Uint8Array | null {
    const data = this.fields[name];
    if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    return data instanceof ArrayBuffer ? new Uint8Array(data) : null;
  }

  offset(name: string): Vector {
    const offset = this.at(name);
    return [offset.number("x"), offset.number("y"), offset.number("z")];
  }

  extent(name: string): Vector {
    const extent = this.at(name);
    return [extent.number("width"), extent.number("height"), extent.number("depth")];
  }

  /** A struct of the `pNext` chain. */
  link(model: Model, struct: string): Input {
    return new Input(model.link(this.fields, struct));
  }
}

export const UINT32_MAX = 0xffff_ffff;
export const UINT64_MAX = 2n ** 64n - 1n;

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return isFields(value) && typeof value.length === "number";
}

function toNumber(value: unknown): number {
  return typeof value === "number" || typeof value === "bigint" || typeof value === "boolean" ? Number(value) : 0;
}

/** `Number(UINT64_MAX)` rounds up to 2^64, which must not wrap to 0. */
export function toBigint(value: unknown): bigint {
  if (typeof value === "bigint") return BigInt.asUintN(64, value);
  const number = Math.trunc(toNumber(value));
  return number >= 2 ** 64 ? UINT64_MAX : Number.isFinite(number) ? BigInt.asUintN(64, BigInt(number)) : 0n;
}
