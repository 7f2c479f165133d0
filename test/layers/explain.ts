/** Why one validator reports a VUID on a call, and the other does not. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Table } from "../../src/ir/types.js";
import type { OldRelease } from "./old-release.js";

export type Side = "ours" | "theirs";

export interface Disagreement {
  /** Who alone reports it. */
  readonly side: Side;
  readonly vuid: string;
  /** The scene, the call and the mutation. */
  readonly mutant: string;
  /** What the other side reports. */
  readonly others: readonly string[];
}

export interface Reading {
  readonly side: Side;
  /** Patterns, for the whole of a VUID after `VUID-` and for a part of the mutant's description. */
  readonly vuids: readonly string[];
  readonly when?: string;
  /** A pattern for a VUID that the other side must report. */
  readonly alongside?: string;
  readonly reason: string;
}

export interface Evidence {
  readonly rules: Table<{ readonly text: string }>;
  /** The VUIDs that we have a check for. */
  readonly checked: ReadonlySet<string>;
  readonly old: OldRelease;
  readonly readings: readonly Reading[];
}

export function loadReadings(): Reading[] {
  return JSON.parse(readFileSync(join(import.meta.dirname, "readings.json"), "utf8")).readings;
}

/** The five digits of an explicit rule, which it keeps under every owner. */
export const digitsOf = (vuid: string) => /-(\d{5})$/.exec(vuid)?.[1];

const letters = (text: string) => text.toLowerCase().replace(/(KHR|EXT)\b|[^a-z0-9]/gi, "");

export function readingFor({ readings }: Evidence, { side, vuid, mutant, others }: Disagreement): Reading | undefined {
  return readings.find(
    (reading) =>
      reading.side === side &&
      reading.vuids.some((pattern) => new RegExp(`^VUID-${pattern}$`).test(vuid)) &&
      new RegExp(reading.when ?? "").test(mutant) &&
      new RegExp(reading.alongside ?? "").test(others.join(" ")),
  );
}

/** The first reason that holds, of those that can be computed. */
export function computedReason({ rules, checked, old }: Evidence, { side, vuid, others }: Disagreement) {
  const digits = digitsOf(vuid);
  if (digits && others.some((other) => digitsOf(other) === digits)) return "the same rule, under another name";
  const wordings = old.wordings.get(vuid);
  if (side === "theirs") {
    if (!vuid.startsWith("VUID-") || !(wordings || rules[vuid])) return "the layers' own message, with no rule";
    if (!rules[vuid]) return "the rule has since been removed or renumbered";
    if (!checked.has(vuid)) return "we have no check for the rule";
  } else {
    if (!wordings) return "the rule is newer than the layers";
    if (others.length > 0) return "the layers dropped the call for another error";
  }
  const isReworded = wordings?.every((wording) => letters(wording) !== letters(rules[vuid].text));
  return isReworded && digits ? "the rule has since been reworded" : undefined;
}
