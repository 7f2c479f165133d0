import { compareNames, groupBy, lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { compareHomes, homeOf } from "../../emit/code/home.js";
import { compileExplicit } from "../../rules/explicit.js";
import { ruleStatuses, type RuleStatus, type Status } from "../../rules/status.js";
import { ruleNumber, type Pin } from "../../runtime/validation/implementation.js";

export type Tally = Readonly<Record<Status | "total", number>>;

export interface RuleCoverage extends RuleStatus {
  readonly owner: string;
  readonly kind: "explicit" | "implicit";
}

/** Something that keeps rules from being checked: words that the grammar lacks, or a fact that the input does. */
export interface Blocker {
  readonly phrase: string;
  /** How many distinct rules it blocks. */
  readonly rules: number;
  readonly example: string;
}

export interface Coverage {
  readonly specVersion: string | null;
  /** Counts of VUIDs. */
  readonly totals: { readonly all: Tally; readonly implicit: Tally; readonly explicit: Tally };
  /** Counts of explicit rules, where the VUIDs that end in the same five digits are one. */
  readonly distinct: Tally;
  /** Counts of the VUIDs on the commands and structs that each version or extension brings. */
  readonly providers: readonly ({ readonly name: string } & Tally)[];
  /** Those that block the most come first. */
  readonly blockers: readonly Blocker[];
  readonly rules: readonly RuleCoverage[];
}

/** From the least enforced. A shared rule has the least status that it has on any of its owners. */
const STATUSES: readonly Status[] = ["stub", "incomplete", "shader", "structural", "implemented", "compiled"];

/** `pins` are the user's implementations. */
export function coverageOf(ir: Ir, pins: readonly Pin[] = []): Coverage {
  const rules = [...ruleStatuses(ir, pins).values()].flatMap((status): RuleCoverage[] => {
    const rule = lookup(ir.rules, status.vuid);
    return rule ? [{ ...status, owner: rule.owner, kind: rule.kind }] : [];
  });
  const explicit = rules.filter(({ kind }) => kind === "explicit");
  const distinct = [...groupBy(explicit, ({ vuid }) => ruleNumber(vuid) ?? vuid).values()].map((same) =>
    same.reduce((a, b) => (STATUSES.indexOf(b.status) < STATUSES.indexOf(a.status) ? b : a)),
  );
  const implicit = rules.filter(({ kind }) => kind === "implicit");
  const onApi = rules.filter(({ status }) => status !== "shader");
  return {
    specVersion: ir.specVersion,
    totals: { all: tally(rules), implicit: tally(implicit), explicit: tally(explicit) },
    distinct: tally(distinct),
    providers: [...groupBy(onApi, ({ owner }) => homeOf(ir, owner))]
      .sort(([a], [b]) => compareHomes(a, b))
      .map(([name, own]) => ({ name, ...tally(own) })),
    blockers: rankBlockers(ir, [...distinct, ...implicit]),
    rules,
  };
}

function tally(rules: readonly RuleStatus[]): Tally {
  const counts = { total: rules.length, compiled: 0, implemented: 0, structural: 0, stub: 0, incomplete: 0, shader: 0 };
  for (const { status } of rules) counts[status]++;
  return counts;
}

function rankBlockers(ir: Ir, rules: readonly RuleCoverage[]): Blocker[] {
  const phraseOf = ({ vuid, reason }: RuleCoverage) => {
    const compilation = compileExplicit(ir).get(vuid);
    return (compilation?.kind === "refused" && compilation.blocker) || (reason ?? "");
  };
  return [
    ...groupBy(
      rules.filter(({ status }) => status === "stub"),
      phraseOf,
    ),
  ]
    .map(([phrase, blocked]) => ({ phrase, rules: blocked.length, example: blocked[0]?.vuid ?? "" }))
    .sort((a, b) => b.rules - a.rules || compareNames(a.phrase, b.phrase));
}
