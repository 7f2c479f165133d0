import type { State } from "../state/state.js";
import { describe } from "./describe.js";

/** What a value that is not a struct must be. */
export interface ValueType {
  /** Whether C holds it behind a pointer, so that a capture may have its address only. */
  readonly pointedTo?: true;
  /** Says what is wrong with the value, as in "is 7, which is no VkFilter", or nothing if it may be valid. */
  problemWith(value: unknown, state: State): string | undefined;
}

/** Whether a member is left out, or is what leaving it out would give. */
export function isZero(value: unknown): boolean {
  return value === undefined || value === null || value === 0 || value === 0n || value === false;
}

function isInteger(value: unknown): value is number | bigint {
  return typeof value === "bigint" || Number.isInteger(value);
}

/** `A | B` is negative in JavaScript when bit 31 is set. */
function unsigned(value: number | bigint): bigint {
  return typeof value === "number" && value < 0 && value >= -0x80000000 ? BigInt(value >>> 0) : BigInt(value);
}

/** The values of an enumeration, or the bits of a flags type. */
class Enumeration implements ValueType {
  /** Any combination of its bits. */
  readonly combination: ValueType = { problemWith: (value) => this.#problemWithMask(value ?? 0) };
  #known: ReadonlySet<unknown> | undefined;
  #mask: bigint | undefined;
  #lowMask = 0;

  constructor(
    private readonly name: string,
    private readonly values: readonly (number | bigint)[],
  ) {}

  problemWith(given: unknown): string | undefined {
    const value = given ?? 0;
    const known = (this.#known ??= new Set(this.values.flatMap((each) => [Number(each), BigInt(each)])));
    if (known.has(value) || (isInteger(value) && known.has(unsigned(value)))) return undefined;
    return `is ${describe(value)}, which is no ${this.name}`;
  }

  #problemWithMask(value: unknown): string | undefined {
    if (typeof value === "number" && (value & this.#lowMask) === value) return undefined;
    if (!isInteger(value)) return `is ${describe(value)}, not a mask of ${this.name}`;
    this.#mask ??= this.values.reduce<bigint>((mask, bits) => mask | unsigned(bits), 0n);
    this.#lowMask = Number(this.#mask & 0x7fffffffn);
    const stray = BigInt.asUintN(64, unsigned(value) & ~this.#mask);
    return stray === 0n ? undefined : `has the bits 0x${stray.toString(16)}, which are not in ${this.name}`;
  }
}

export function enumeration(
  name: string,
  values: readonly (number | bigint)[],
): ValueType & { readonly combination: ValueType } {
  return new Enumeration(name, values);
}

export function problemWithHandle(type: string, value: unknown, state: State): string | undefined {
  // The state keeps the latest command buffer at hand, which is far quicker than looking up a bigint.
  if (type === "VkCommandBuffer" && state.commandBuffer(value)?.known.alive) return undefined;
  if (isZero(value)) return "is VK_NULL_HANDLE";
  if (!isInteger(value)) return `is ${describe(value)}, not a handle`;
  return state.isLive(type, value) === false ? `is 0x${value.toString(16)}, which is not a live ${type}` : undefined;
}

export function handle(type: string): ValueType {
  return { problemWith: (value, state) => problemWithHandle(type, value, state) };
}

export function handleOrNull(type: string): ValueType {
  return { problemWith: (value, state) => (isZero(value) ? undefined : problemWithHandle(type, value, state)) };
}

/** `limit` is the size of the array that holds it. */
export function stringOf(limit: number): ValueType {
  return {
    pointedTo: true,
    problemWith(value) {
      if (typeof value !== "string") return `is ${describe(value)}, not a string`;
      return value.length > limit ? `has ${value.length} characters` : undefined;
    },
  };
}

export const anyString = stringOf(Infinity);

export const anyNumber: ValueType = {
  problemWith: (value) =>
    typeof value === "number" || typeof value === "bigint" || typeof value === "boolean"
      ? undefined
      : `is ${describe(value)}, not a number`,
};

/** A function, or an address on the host or the device. */
export const nonNull: ValueType = { problemWith: (value) => (isZero(value) ? "is null" : undefined) };

/** A struct or union that has no rules. */
export const anyStruct: ValueType = {
  pointedTo: true,
  problemWith: (value) => (value === undefined || value === null || isStruct(value) ? undefined : notAStruct(value)),
};

export function isStruct(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function notAStruct(value: unknown): string {
  return `is ${describe(value)}, not a struct`;
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (isStruct(value) && typeof value.length === "number");
}

/** The count that an array gives when the count is left out. */
export function lengthOf(array: unknown): number | undefined {
  if (array === undefined || array === null) return 0;
  return isArrayLike(array) ? array.length : undefined;
}

/** The size that data gives when the size is left out. */
export function sizeOf(data: unknown, elementSize = 1): number | undefined {
  if (isStruct(data) && typeof data.byteLength === "number") return data.byteLength;
  const length = lengthOf(data);
  return length === undefined ? undefined : length * elementSize;
}

/** The size of a mask that has a bit for each of `count` things, in words of `wordBits`. */
export function bytesForBits(count: unknown, wordBits: number): number | undefined {
  return typeof count === "number" ? Math.ceil(count / wordBits) * (wordBits / 8) : undefined;
}
