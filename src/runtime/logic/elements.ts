/** Quantifiers over arrays. An array that is `undefined` is unknown. */

import { fields, lengthOf } from "../model/values.js";
import type { Verdict } from "../validation/context.js";
import { amount, type Truth } from "./numbers.js";

const EMPTY: readonly never[] = [];

/** The elements that the count reaches. A capture may lack them, or have only their address. */
export function items<T>(array: ArrayLike<T> | null | undefined, count?: unknown): ArrayLike<T> | undefined {
  const wanted = amount(count);
  if (wanted !== undefined && wanted <= 0) return EMPTY;
  if (array === null || array === undefined) return wanted === undefined ? EMPTY : undefined;
  if (typeof array !== "object" || typeof array.length !== "number") return undefined;
  if (wanted === undefined || Number(wanted) === array.length) return array;
  return wanted < array.length ? Array.from(array).slice(0, Number(wanted)) : undefined;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof fields(value)?.length === "number";
}

/** A value of unknown type as an array. */
export function asItems(value: unknown): ArrayLike<unknown> | undefined {
  return Array.isArray(value) || isList(value) ? value : undefined;
}

/** The elements of an array in a struct that may be absent, and then has none. */
export function itemsAt(holder: unknown, name: string, count?: string): ArrayLike<unknown> | undefined {
  if (holder === null) return EMPTY;
  const struct = fields(holder);
  if (!struct) return undefined;
  const array = struct[name] ?? null;
  return array === null || isList(array) ? items(array, count && struct[count]) : undefined;
}

export function elementAt(array: ArrayLike<unknown> | undefined, index: unknown): unknown {
  const at = amount(index);
  return at === undefined || !array || !(at >= 0 && at < array.length) ? undefined : (array[Number(at)] ?? null);
}

export function length(array: ArrayLike<unknown> | undefined): number | undefined {
  return array && lengthOf(array);
}

export function every<T>(array: ArrayLike<T> | undefined, holds: (element: T, index: number) => boolean): Truth {
  if (!array) return undefined;
  for (let index = 0; index < array.length; index++) {
    const element = array[index];
    if (element !== undefined && !holds(element, index)) return false;
  }
  return true;
}

export function some<T>(array: ArrayLike<T> | undefined, holds: (element: T, index: number) => boolean): Truth {
  if (!array) return undefined;
  for (let index = 0; index < array.length; index++) {
    const element = array[index];
    if (element === undefined || holds(element, index)) return true;
  }
  return false;
}

/** As `every`, but says where the first element that breaks the rule is. `path` has `[]` for its index. */
export function each<T>(
  path: string,
  array: ArrayLike<T> | undefined,
  check: (element: T, index: number) => Verdict,
): Verdict {
  if (!array) return undefined;
  for (let index = 0; index < array.length; index++) {
    const element = array[index];
    const verdict = element === undefined ? undefined : check(element, index);
    if (verdict === true || verdict === undefined) continue;
    const member = path.replace("[]", `[${index}]`);
    return { member: verdict === false ? member : `${member}.${verdict.member}` };
  }
  return true;
}
