import type { State } from "../state/state.js";
import type { Check } from "./context.js";
import { textHash } from "./hash.js";

/** Names a rule, and the wordings of it that a check was written for. */
export interface Pin {
  /** A VUID, or the five digits that end the VUIDs of a rule that many commands or structs share. */
  readonly rule: string;
  /** The `textHash` of each accepted wording. `vkrefgen explain VUID` prints it. */
  readonly hashes: readonly string[];
  /** Whether it gives way to a generated check, and so runs only where the rule is a stub. */
  readonly fallback?: true;
}

/** A check written by hand. It fills in a stub, or takes the place of a compiled check. */
export interface Implementation<Subject = never, Known = State> extends Pin {
  readonly check: Check<Subject, Known>;
  /** The path that `check` may `follow`, so that the rules of the struct there count as reachable. */
  readonly reaches?: string;
}

/** `Subject` is the struct that owns the rule, or the args record of the command. */
export function defineRule<Subject>(implementation: Implementation<Subject>): Implementation<Subject> {
  return implementation;
}

/** The five digits of an explicit rule's VUID. */
export function ruleNumber(vuid: string): string | undefined {
  return /-(\d{5})$/.exec(vuid)?.[1];
}

/** Finds implementations by the rule that they are pinned to. Later ones win. */
export class Pins<T extends Pin> {
  readonly #byRule = new Map<string, T[]>();

  constructor(pins: Iterable<T>) {
    for (const pin of pins) this.#byRule.set(pin.rule, [pin, ...(this.#byRule.get(pin.rule) ?? [])]);
  }

  /** Those that name the rule, whatever wording they accept. */
  naming(vuid: string): readonly T[] {
    return [...(this.#byRule.get(vuid) ?? []), ...(this.#byRule.get(ruleNumber(vuid) ?? "") ?? [])];
  }

  /** The one that was written for this wording of the rule. */
  accepting(vuid: string, text: string, isGenerated = false): T | undefined {
    const named = this.naming(vuid);
    if (named.length === 0) return undefined;
    const hash = textHash(text);
    return named.find(({ hashes, fallback }) => hashes.includes(hash) && !(fallback && isGenerated));
  }
}

/** An implementation that no longer fits the specification, and so is not run. */
export type StalePin<T extends Pin = Pin> =
  | { readonly problem: "removed"; readonly pin: T }
  | { readonly problem: "reworded"; readonly pin: T; readonly vuid: string; readonly hash: string };

/** Compares pins with the rules that exist, given as VUID and text. Each stale pin is listed once. */
export function findStalePins<T extends Pin>(
  pins: readonly T[],
  rules: Iterable<readonly [vuid: string, text: string]>,
): StalePin<T>[] {
  if (pins.length === 0) return [];
  const index = new Pins(pins);
  const found = new Set<T>();
  const reworded = new Map<T, StalePin<T>>();
  for (const [vuid, text] of rules) {
    const named = index.naming(vuid);
    for (const pin of named) found.add(pin);
    if (named.length === 0 || index.accepting(vuid, text)) continue;
    for (const pin of named) reworded.set(pin, { problem: "reworded", pin, vuid, hash: textHash(text) });
  }
  return pins.flatMap((pin) => (found.has(pin) ? (reworded.get(pin) ?? []) : { problem: "removed", pin }));
}

export function describeStalePin(stale: StalePin): { readonly cause: string; readonly remedy: string } {
  return stale.problem === "removed"
    ? {
        cause: `the rule ${stale.pin.rule} is not in this specification, so its implementation is not run`,
        remedy: "Delete the implementation, or pin it to the rule that took its place.",
      }
    : {
        cause: `${stale.vuid} was reworded, so its implementation is not run`,
        remedy: `Compare it with the new text (vkrefgen explain ${stale.vuid}), then add "${stale.hash}" to its hashes.`,
      };
}
