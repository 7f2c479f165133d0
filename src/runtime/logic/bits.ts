/** Bit tests on masks of 32 or 64 bits, given as numbers or bigints. */

import type { Amount, Truth } from "./numbers.js";

/** JavaScript's `|` gives a negative number for a 32-bit mask with the top bit set. */
function mask(value: unknown): Amount | undefined {
  if (typeof value === "bigint") return value < 0n ? BigInt.asUintN(64, value) : value;
  if (typeof value !== "number" || !Number.isInteger(value)) return undefined;
  return value <= 0xffff_ffff ? value >>> 0 : BigInt(value);
}

export function hasAny(value: unknown, bits: unknown): Truth {
  const a = mask(value);
  const b = mask(bits);
  if (a === 0 || b === 0) return false;
  if (a === undefined || b === undefined) return undefined;
  return typeof a === "number" && typeof b === "number" ? (a & b) !== 0 : (BigInt(a) & BigInt(b)) !== 0n;
}

export function hasAll(value: unknown, bits: unknown): Truth {
  const a = mask(value);
  const b = mask(bits);
  if (a === undefined || b === undefined) return undefined;
  return typeof a === "number" && typeof b === "number" ? (~a & b) === 0 : (~BigInt(a) & BigInt(b)) === 0n;
}

export function hasOnly(value: unknown, bits: unknown): Truth {
  return hasAll(bits, value);
}

export function bitOr(...values: readonly unknown[]): bigint | undefined {
  let all = 0n;
  for (const value of values) {
    const bits = mask(value);
    if (bits === undefined) return undefined;
    all |= BigInt(bits);
  }
  return all;
}

export function bitCount(value: unknown): number | undefined {
  const bits = mask(value);
  if (bits === undefined) return undefined;
  if (typeof bits === "bigint") return bits.toString(2).replaceAll("0", "").length;
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The number of bits up to the highest that is set. */
export function bitLength(value: unknown): number | undefined {
  const bits = mask(value);
  if (bits === undefined) return undefined;
  return typeof bits === "number" ? 32 - Math.clz32(bits) : bits === 0n ? 0 : bits.toString(2).length;
}

export function bit(index: unknown): Amount | undefined {
  if (typeof index !== "number" || !Number.isInteger(index) || index < 0 || index > 63) return undefined;
  return index < 32 ? 2 ** index : 1n << BigInt(index);
}
