import type { Member } from "../../ir/types.js";

/** Where a member is, in a generated function whose struct starts at `at`. For a bit-field, where its word is. */
export function positionOf({ offset, bitOffset }: Member): string {
  const bytes = offset ?? Math.floor((bitOffset ?? 0) / 32) * 4;
  return bytes === 0 ? "at" : `at + ${bytes}`;
}

/** The shift and the width of a bit-field in its word. */
export function bitsOf({ bitOffset, bits }: Member): string {
  return `${(bitOffset ?? 0) % 32}, ${bits}`;
}
