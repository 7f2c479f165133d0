/** What the implementations read. A subject may come from a capture, so any part of it may be missing. */
import type { Fields } from "../model/types.js";
import { numberOf, structs } from "../model/values.js";

/** An array's count: the one that is given, or else its length. */
export function countOf(holder: Fields, array: string, count: string): number | undefined {
  return holder[count] === undefined ? elementsOf(holder, array, count)?.length : numberOf(holder[count]);
}

/** The elements that a count reaches. Undefined if they were not all recorded, or are not there. */
export function elementsOf(holder: Fields, array: string, count: string): Fields[] | undefined {
  const [value, length] = [holder[array] ?? [], numberOf(holder[count])];
  if (!Array.isArray(value) || length === undefined || length > value.length) return undefined;
  return structs(value, holder[count]);
}

/** Members as numbers, with 0 for one that is left out. Undefined if any is not a number. */
export function numbersOf<Name extends string>(struct: Fields, ...names: Name[]): Record<Name, number> | undefined;
export function numbersOf(struct: Fields, ...names: string[]): Fields | undefined {
  const entries = names.map((name) => [name, numberOf(struct[name])] as const);
  return entries.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(entries);
}

/** Whether a number is one of the bits of `VkSampleCountFlagBits`. */
export function isSampleCount(count: number): boolean {
  return [1, 2, 4, 8, 16, 32, 64].includes(count);
}
