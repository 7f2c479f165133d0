/** Readers of values that came from a caller or a capture, and so may be anything. */
import type { Fields } from "./types.js";

const NONE: readonly never[] = [];

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return isFields(value) && typeof value.length === "number";
}

export function fields(value: unknown): Fields | undefined {
  return isFields(value) ? value : undefined;
}

/** The elements of an array that its count, if one is given, reaches. */
export function list(value: unknown, count?: unknown): readonly unknown[] {
  const all: readonly unknown[] = Array.isArray(value) ? value : isList(value) ? Array.from(value) : NONE;
  return typeof count === "number" && count < all.length ? all.slice(0, Math.max(count, 0)) : all;
}

/** The elements of an array of structs. One that is not a struct has no members. */
export function structs(value: unknown, count?: unknown): Fields[] {
  return list(value, count).map((element) => fields(element) ?? {});
}

/** The count that an array gives. */
export function lengthOf(value: unknown): number {
  return isList(value) ? value.length : 0;
}

/** The size that untyped data, or an array of elements of this size, gives. */
export function byteLengthOf(value: unknown, elementSize = 1): number {
  const size = fields(value)?.byteLength;
  return typeof size === "number" ? size : lengthOf(value) * elementSize;
}

/** An input member as a number: one that is left out is 0. */
export function numberOf(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "bigint" || typeof value === "boolean") return Number(value);
  return value === undefined || value === null ? 0 : undefined;
}

/** An input member as a 64-bit integer: one that is left out is 0. */
export function bigintOf(value: unknown): bigint | undefined {
  if (typeof value === "bigint") return value;
  const number = numberOf(value);
  return number !== undefined && Number.isInteger(number) ? BigInt(number) : undefined;
}

/** A handle, or 0 for a null handle and for what is no handle at all. */
export function handleOf(value: unknown): bigint {
  return typeof value === "bigint" ? value : (bigintOf(value) ?? 0n);
}

/** Deeper than any Vulkan struct nests, so only a cycle behind an ignored pointer gets there. */
const MAX_DEPTH = 12;
/** Larger data, such as shader code, is shared: no rule reads it back, and copies would double its memory. */
const MAX_COPIED_BYTES = 4096;

/** The structs of a `pNext` chain, with those that its elements chain in turn. */
export function chainOf(struct: unknown, depth = 0): readonly Fields[] {
  const chain = fields(struct)?.pNext;
  if (!Array.isArray(chain) || depth > MAX_DEPTH) return NONE;
  return structs(chain).flatMap((link) => [link, ...chainOf(link, depth + 1)]);
}

/** A deep copy, since callers reuse their objects. */
export function snapshot(value: unknown, depth = 0): unknown {
  if (!isFields(value)) return value;
  if (depth > MAX_DEPTH) return undefined;
  if (Array.isArray(value)) return value.map((element) => snapshot(element, depth + 1));
  if (Object.getPrototypeOf(value) === Object.prototype) return copyMembers({ ...value }, depth);
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return copyData(value);
  return copyMembers(withInherited(value), depth);
}

export function snapshotFields(value: unknown): Fields | undefined {
  return fields(snapshot(value));
}

function copyMembers(copy: Record<string, unknown>, depth: number): Fields {
  for (const name in copy) {
    const member = copy[name];
    if (typeof member === "object" && member !== null) copy[name] = snapshot(member, depth + 1);
  }
  return copy;
}

function copyData(data: ArrayBuffer | ArrayBufferView): unknown {
  if (data.byteLength === 0 || data.byteLength > MAX_COPIED_BYTES) return data;
  // A Node Buffer's own `slice` shares its memory.
  if (data instanceof Uint8Array) return new Uint8Array(data);
  return "slice" in data && typeof data.slice === "function" ? data.slice(0) : data;
}

/** The members of a class instance, or of an object with defaults in its prototype. */
function withInherited(value: Fields): Record<string, unknown> {
  const members: Record<string, unknown> = {};
  for (let holder = value; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (name !== "constructor" && name !== "__proto__") members[name] = value[name];
    }
  }
  return members;
}
