import { compareNames, findEntity, finalName, groupBy, lookup, rulesIndex } from "../../ir/lookup.js";
import type { Ir, Rule } from "../../ir/types.js";
import { ruleStatuses, type Status } from "../../rules/status.js";
import { ruleNumber } from "../../runtime/validation/implementation.js";
import { sameWording } from "./words.js";
import type { Releases } from "./releases.js";
import type { RuleChange, RuleState } from "./types.js";

const ENFORCED: readonly (Status | undefined)[] = ["compiled", "implemented", "structural"];

/** A change for each VUID that came, went, was reworded, or gained or lost its check. */
export function compareRules({ before, after }: Releases): RuleChange[] {
  const [old, current] = [sideOf(before), sideOf(after)];
  const counterparts = movedRules({ before, after });
  const vuids = [...new Set([...Object.keys(before.rules), ...Object.keys(after.rules)])].sort(compareNames);
  return vuids.flatMap((name): RuleChange[] => {
    const [was, is] = [old.state(name), current.state(name)];
    const rule = lookup(after.rules, name) ?? lookup(before.rules, name);
    if (!rule) return [];
    const check = checkOf(was, is);
    const reworded = was !== null && is !== null && !sameWording(was.text, is.text);
    if (was && is && !reworded && (check === "kept" || check === "none")) return [];
    const change = !was ? "added" : !is ? "removed" : "changed";
    const counterpart = counterparts.get(name);
    const withOwner = change !== "changed" && (was ? current : old).lacksOnlyOwner(name, rule);
    const cause = counterpart ? ({ cause: "moved", counterpart } as const) : withOwner && ({ cause: "owner" } as const);
    return [
      {
        kind: "rule",
        name,
        change,
        breaking: false,
        owner: rule.owner,
        before: was,
        after: is,
        reworded,
        check,
        ...cause,
      },
    ];
  });
}

export function checkOf(before: RuleState | null, after: RuleState | null): RuleChange["check"] {
  if (ENFORCED.includes(after?.status)) return ENFORCED.includes(before?.status) ? "kept" : "gained";
  return ENFORCED.includes(before?.status) ? "lost" : "none";
}

function sideOf(ir: Ir) {
  const statuses = ruleStatuses(ir);
  const numbers = new Set(Object.keys(ir.rules).map(ruleNumber));
  return {
    state(vuid: string): RuleState | null {
      const rule = lookup(ir.rules, vuid);
      return rule ? { text: rule.text, status: statuses.get(vuid)?.status ?? "stub" } : null;
    },
    /** Whether a rule of the other release is missing here only because its owner is. */
    lacksOnlyOwner: (vuid: string, { kind, owner }: Rule) =>
      !findEntity(ir, owner) && !rulesIndex(ir).has(owner) && (kind === "implicit" || numbers.has(ruleNumber(vuid))),
  };
}

/** Pairs the VUIDs, one from each release, that are the same rule of the same owner. It maps each to the other. */
function movedRules({ before, after }: Releases): Map<string, string> {
  const pairs = new Map<string, string>();
  // A VUID is VUID-owner-field-number. One owner can have a number twice, so the field is tried first.
  for (const identify of [(vuid: string) => vuid.split("-").slice(2).join("-"), ruleNumber]) {
    const unpaired = (ir: Ir, other: Ir) =>
      groupBy(
        Object.entries(ir.rules).filter(([vuid]) => !lookup(other.rules, vuid) && !pairs.has(vuid) && identify(vuid)),
        ([vuid, { owner }]) => `${finalName(after, owner)} ${identify(vuid)}`,
      );
    const added = unpaired(after, before);
    for (const [identity, [removed]] of unpaired(before, after)) {
      const twin = added.get(identity)?.[0];
      if (removed && twin) pairs.set(removed[0], twin[0]).set(twin[0], removed[0]);
    }
  }
  return pairs;
}
