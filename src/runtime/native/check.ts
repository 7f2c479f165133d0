/** Each function returns a value that fits its C type, or throws. Null and undefined are zero. */
import { Mistake, outOfRange, wrongType, type Key } from "./mistake.js";

const INT32_MIN = -(2 ** 31);
const UINT32_MAX = 2 ** 32 - 1;
const FLOAT_MAX = 3.4028234663852886e38;

export function integer(value: unknown, key: Key, min: number, max: number): number {
  if (value === undefined || value === null) return 0;
  if (typeof value !== "number") throw wrongType(value, key, "a number");
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw outOfRange(value, key, `an integer from ${min} to ${max}`);
}

export const u8 = (value: unknown, key: Key): number => integer(value, key, 0, 0xff);
export const i8 = (value: unknown, key: Key): number => integer(value, key, -0x80, 0x7f);
export const u16 = (value: unknown, key: Key): number => integer(value, key, 0, 0xffff);
export const i16 = (value: unknown, key: Key): number => integer(value, key, -0x8000, 0x7fff);

export function u32(value: unknown, key: Key): number {
  return typeof value === "number" && value >>> 0 === value ? value : integer(value, key, 0, UINT32_MAX);
}

export function i32(value: unknown, key: Key): number {
  return typeof value === "number" && (value | 0) === value ? value : integer(value, key, INT32_MIN, 2 ** 31 - 1);
}

/** JavaScript's `|` and `~` give a negative number when bit 31 is set. */
export function flags(value: unknown, key: Key): number {
  return integer(value, key, INT32_MIN, UINT32_MAX) >>> 0;
}

export function bool(value: unknown, key: Key): number {
  return typeof value === "boolean" ? Number(value) : u32(value, key);
}

export function f64(value: unknown, key: Key): number {
  if (typeof value === "number") return value;
  if (value === undefined || value === null) return 0;
  throw wrongType(value, key, "a number");
}

export function f32(value: unknown, key: Key): number {
  const number = f64(value, key);
  if (Math.abs(number) > FLOAT_MAX && Number.isFinite(number) && !Number.isFinite(Math.fround(number))) {
    throw outOfRange(value, key, "within the range of a 32-bit float");
  }
  return number;
}

export function u64(value: unknown, key: Key): number | bigint {
  if (typeof value !== "bigint") return safeInteger(value, key, 0);
  if (BigInt.asUintN(64, value) === value) return value;
  throw outOfRange(value, key, "an integer from 0 to 2^64 - 1");
}

export function i64(value: unknown, key: Key): number | bigint {
  if (typeof value !== "bigint") return safeInteger(value, key, Number.MIN_SAFE_INTEGER);
  if (BigInt.asIntN(64, value) === value) return value;
  throw outOfRange(value, key, "an integer from -2^63 to 2^63 - 1");
}

function safeInteger(value: unknown, key: Key, min: number): number {
  if (typeof value === "number" && value > Number.MAX_SAFE_INTEGER) {
    throw outOfRange(value, key, "a bigint if it is above 2^53 - 1, where numbers lose digits");
  }
  return integer(value, key, min, Number.MAX_SAFE_INTEGER);
}

export function optionalHandle(value: unknown, key: Key): number | bigint {
  if (typeof value === "bigint") return u64(value, key);
  if (value === undefined || value === null || value === 0) return 0;
  throw wrongType(value, key, "a handle (a bigint)");
}

export function handle(value: unknown, key: Key): number | bigint {
  const checked = optionalHandle(value, key);
  if (!checked) throw new Mistake(TypeError, key, "is required, and must not be VK_NULL_HANDLE");
  return checked;
}

export function string(value: unknown, key: Key): string {
  if (typeof value !== "string") throw wrongType(value, key, "a string");
  if (value.includes("\0")) throw new Mistake(RangeError, key, "must not contain a NUL character");
  return value;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  if (Array.isArray(value)) return true;
  return typeof value === "object" && value !== null && "length" in value && Number.isInteger(value.length);
}

export function list(value: unknown, key: Key): ArrayLike<unknown> {
  if (isList(value)) return value;
  throw wrongType(value, key, "an array");
}

export function isBytes(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  // `instanceof` would refuse the buffers of another realm, such as a test runner's sandbox.
  return ArrayBuffer.isView(value) || Object.prototype.toString.call(value).endsWith("ArrayBuffer]");
}

export function bytes(value: unknown, key: Key): Uint8Array {
  if (!isBytes(value)) throw wrongType(value, key, "an ArrayBuffer or a view of one");
  if (value.byteLength === 0) return new Uint8Array(0);
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** The count that an array gives. What is not an array is reported when it is written. */
export function lengthOf(value: unknown): number {
  return Array.isArray(value) || isList(value) ? value.length : 0;
}

/** The size in bytes that a buffer, or a plain array of `elementSize`-byte numbers, gives. */
export function sizeOf(value: unknown, elementSize = 1): number {
  return isBytes(value) ? value.byteLength : lengthOf(value) * elementSize;
}

/** Whether a selector has one of the values that select a member. */
export function selects(selector: unknown, ...values: number[]): boolean {
  return values.includes(Number(selector ?? 0));
}

/** A count that is not valid is zero here, and is reported when it is written itself. */
export function toCount(count: unknown): number {
  const number = typeof count === "bigint" ? Number(count) : count;
  return typeof number === "number" && Number.isInteger(number) && number > 0 ? number : 0;
}
