/** Reads structs that may be absent (`null`) or unknown (`undefined`). A member that is left out is zero or null. */

import type { Fields } from "../model/types.js";
import { byteLengthOf, fields, lengthOf } from "../model/values.js";
import { amount, type Amount, type Truth } from "./numbers.js";

/** The path goes through structs that are held by value, so one that is left out is all zeros. */
export function valueAt(holder: unknown, ...path: readonly string[]): unknown {
  if (!fields(holder)) return undefined;
  let value = holder;
  for (const name of path) {
    const struct = fields(value);
    if (!struct) return undefined;
    value = struct[name] ?? null;
    if (value === null) break;
  }
  return value;
}

export function numberAt(holder: unknown, ...path: readonly string[]): Amount | undefined {
  const value = valueAt(holder, ...path);
  return value === null ? 0 : amount(value);
}

/** As `valueAt`, but what is behind a null pointer is absent rather than unknown. */
export function structAt(holder: unknown, ...path: readonly string[]): unknown {
  return holder === null ? null : valueAt(holder, ...path);
}

/** A member that is unknown when it is left out, as those of a union are: another may have been given. */
export function givenAt(holder: unknown, name: string): unknown {
  return fields(holder)?.[name];
}

/** A count, which the first of its arrays gives when it is left out. */
export function countAt(holder: unknown, name: string, ...arrays: readonly string[]): Amount | undefined {
  const struct = fields(holder);
  return struct && amount(struct[name] ?? lengthOf(arrays.map((array) => struct[array]).find(Boolean)));
}

/** A size in bytes, which its data gives when it is left out. */
export function sizeAt(holder: unknown, name: string, data: string, elementSize: number): Amount | undefined {
  const struct = fields(holder);
  return struct && amount(struct[name] ?? byteLengthOf(struct[data], elementSize));
}

/** The struct with this `sType` in the holder's `pNext` chain, or in the chain of a struct in it. */
export function chained(holder: unknown, sType: number, depth = 0): Fields | null | undefined {
  const struct = fields(holder);
  if (!struct || depth > MAX_CHAIN_DEPTH) return undefined;
  if (!struct.pNext) return null;
  if (!Array.isArray(struct.pNext)) return undefined;
  let found: null | undefined = null;
  for (const entry of struct.pNext) {
    const link = fields(entry);
    if (link?.sType === sType) return link;
    const inner = typeof link?.sType === "number" ? chained(link, sType, depth + 1) : undefined;
    if (inner) return inner;
    if (inner === undefined) found = undefined;
  }
  return found;
}

/** Only a chain that holds itself gets this deep. */
const MAX_CHAIN_DEPTH = 4;

/** Flags that the member of the same name in a chained struct replaces. */
export function overridden(holder: unknown, name: string, sType: number): Amount | undefined {
  const wider = chained(holder, sType);
  return numberAt(wider === null ? holder : wider, name);
}

/** Whether a value is true, or is not zero or null. An empty array may be passed as either null or not. */
export function isSet(value: unknown): Truth {
  if (value === undefined || fields(value)?.length === 0) return undefined;
  return value === "" || Boolean(value);
}

/** As `isSet`, for a pointer to a number, where 0 may be the address or what is at it. */
export function pointsTo(value: unknown): Truth {
  return value === 0 || value === false ? undefined : isSet(value);
}
