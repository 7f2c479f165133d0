import { groupBy } from "../../src/ir/lookup.js";
import { computedReason, digitsOf, readingFor, type Disagreement, type Evidence, type Reading } from "./explain.js";
import type { Plan, Verdicts } from "./plan.js";

export interface Run {
  readonly plan: Plan;
  readonly ours: Verdicts;
  readonly theirs: Verdicts;
}

export const UNEXPLAINED = "unexplained";
export const READ = "decided by reading the rule (model-labelled)";

export interface Comparison {
  /** The mutants, by what became of them. */
  readonly outcomes: ReadonlyMap<string, readonly string[]>;
  /** The VUIDs that both reported on one call. */
  readonly agreed: ReadonlySet<string>;
  readonly disagreements: readonly (Disagreement & { readonly reason: string; readonly reading?: Reading })[];
  /** Findings on calls that were not mutated. */
  readonly complaints: readonly string[];
}

export const explicitOf = (vuids: Iterable<string>) => [...vuids].filter(digitsOf);

export function compare(runs: readonly Run[], evidence: Evidence): Comparison {
  const outcomes: (readonly [outcome: string, mutant: string])[] = [];
  const agreed = new Set<string>();
  const disagreements: Disagreement[] = [];
  for (const run of runs) {
    for (const [index, mutant] of describeMutants(run.plan).entries()) {
      const [ours, theirs] = [run.ours.mutants[index], run.theirs.mutants[index]];
      if (typeof theirs === "string" || typeof ours === "string") {
        outcomes.push([typeof theirs === "string" ? theirs : String(ours), mutant]);
        continue;
      }
      outcomes.push([outcomeOf(ours.length > 0, theirs.length > 0), mutant]);
      for (const vuid of ours) {
        if (theirs.includes(vuid)) agreed.add(vuid);
        else disagreements.push({ side: "ours", vuid, mutant, others: theirs });
      }
      for (const vuid of theirs)
        if (!ours.includes(vuid)) disagreements.push({ side: "theirs", vuid, mutant, others: ours });
    }
  }
  return {
    outcomes: new Map(
      [...groupBy(outcomes, ([name]) => name)].map(([name, all]) => [name, all.map(([, each]) => each)]),
    ),
    agreed,
    disagreements: disagreements.map((each) => {
      const reason = computedReason(evidence, each);
      const reading = reason ? undefined : readingFor(evidence, each);
      return { ...each, reading, reason: reason ?? (reading ? READ : UNEXPLAINED) };
    }),
    complaints: runs.flatMap((run) =>
      (["ours", "theirs"] as const).flatMap((side) =>
        [...new Set(run[side].complaints)].map((text) => `${run.plan.name}, ${side}: ${text}`),
      ),
    ),
  };
}

function outcomeOf(ours: boolean, theirs: boolean): string {
  if (ours === theirs) return ours ? "invalid for both" : "valid for both";
  return ours ? "invalid for us alone" : "invalid for the layers alone";
}

function describeMutants({ name, steps }: Plan): string[] {
  return steps.flatMap(({ calls, mutants }, step) =>
    mutants.map(({ call, place, change }) => {
      const earlier = call < calls.length - 1 ? ` after ${calls[call].command}` : "";
      return `${name} ${step} ${calls.at(-1)!.command}${earlier}${place && ` ${place}`}: ${change}`;
    }),
  );
}
