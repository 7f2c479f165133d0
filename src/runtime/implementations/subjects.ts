/** What the implementations read. A subject may come from a capture, so any part of it may be missing. */
import { selfName } from "../model/call.js";
import type { CommandFacts, Fields } from "../model/types.js";
import { numberOf, structs } from "../model/values.js";
import type { Environment } from "../state/environment.js";
import type { CheckContext } from "../validation/context.js";

/** What is known of the device that the call is for. */
export function environmentOf({ state, command, args }: CheckContext): Environment {
  const facts: CommandFacts = state.model.command(command ?? "") ?? {};
  return state.environment(facts.on, args[selfName(facts) ?? ""]);
}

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
