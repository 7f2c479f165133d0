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

/** The structs of a `pNext` chain, with those that its elements chain in turn. */
export function chainOf(struct: unknown): readonly Fields[] {
  const chain = fields(struct)?.pNext;
  if (!Array.isArray(chain)) return NONE;
  if (chain.every((link) => isFields(link) && !link.pNext)) return chain;
  const links = new Set<Fields>();
  const add = (link: Fields) => {
    if (links.has(link)) return;
    links.add(link);
    if (Array.isArray(link.pNext)) structs(link.pNext).forEach(add);
  };
  structs(chain).forEach(add);
  return [...links];
}

/** Far deeper than any Vulkan struct nests. */
const MAX_DEPTH = 64;
/** Larger data, such as shader code, is shared: no rule reads it back, and copies would double its memory. */
const MAX_COPIED_BYTES = 4096;

/** A deep copy, since callers reuse their objects. `within` is what holds the value: an ignored pointer may be a cycle. */
export function snapshot(value: unknown, within: readonly unknown[] = NONE): unknown {
  if (!isFields(value)) return value;
  if (within.length > 0 && (within.length > MAX_DEPTH || within.includes(value))) return undefined;
  if (Array.isArray(value)) return copyElements(value, within);
  if (Object.getPrototypeOf(value) === Object.prototype) return copyMembers({ ...value }, value, within);
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return copyData(value);
  return copyMembers(withInherited(value), value, within);
}

export function snapshotFields(value: unknown): Fields | undefined {
  return fields(snapshot(value));
}

function copyElements(array: readonly unknown[], within: readonly unknown[]): unknown[] {
  const copy = array.slice();
  for (let index = 0; index < copy.length; index++) {
    const element = copy[index];
    copy[index] = snapshot(element, Array.isArray(element) ? [...within, array] : within);
  }
  return copy;
}

function copyMembers(copy: Record<string, unknown>, original: Fields, within: readonly unknown[]): Fields {
  let holders: readonly unknown[] | undefined;
  for (const name in copy) {
    const member = copy[name];
    if (isFields(member)) copy[name] = snapshot(member, (holders ??= [...within, original]));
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
