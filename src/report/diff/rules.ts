import { compareNames, findEntity, finalName, groupBy, lookup } from "../../ir/lookup.js";
import type { Ir, Rule } from "../../ir/types.js";
import { ruleStatuses, type Status } from "../../rules/status.js";
import { textHash } from "../../runtime/validation/hash.js";
import type { Releases } from "./releases.js";
import type { RuleChange, RuleState } from "./types.js";

const ENFORCED: readonly (Status | undefined)[] = ["compiled", "implemented", "structural"];

/** The five digits that an explicit rule has on each of its owners. */
export function ruleNumber(vuid: string): string | undefined {
  return /-(\d{5})$/.exec(vuid)?.[1];
}

/** A change for each VUID that came, went, was reworded, or gained or lost its check. */
export function compareRules({ before, after }: Releases): RuleChange[] {
  const [old, current] = [sideOf(before, after, after), sideOf(after, before, after)];
  const vuids = [...new Set([...Object.keys(before.rules), ...Object.keys(after.rules)])].sort(compareNames);
  return vuids.flatMap((name): RuleChange[] => {
    const [was, is] = [old.state(name), current.state(name)];
    const rule = lookup(after.rules, name) ?? lookup(before.rules, name);
    if (!rule) return [];
    const check = checkOf(was, is);
    // The hash that pins implementations: a rule is reworded exactly when they are flagged.
    const reworded = was !== null && is !== null && was.text !== is.text && textHash(was.text) !== textHash(is.text);
    if (was && is && !reworded && (check === "kept" || check === "none")) return [];
    const change = !was ? "added" : !is ? "removed" : "changed";
    const cause = change === "changed" ? {} : causeOf(name, rule, was ? current : old);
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

/** One release's rules, indexed to explain the VUIDs that only the other has. */
function sideOf(ir: Ir, other: Ir, newest: Ir) {
  const statuses = ruleStatuses(ir);
  // A VUID is VUID-owner-rest. With the owner's newest name, it is the same before and after a promotion.
  const identity = (vuid: string, { owner }: Rule) =>
    `${finalName(newest, owner)} ${vuid.split("-").slice(2).join("-")}`;
  const own = Object.entries(ir.rules).filter(([vuid]) => !lookup(other.rules, vuid));
  const byIdentity = groupBy(own, ([vuid, rule]) => identity(vuid, rule));
  return {
    ir,
    numbers: new Set(Object.keys(ir.rules).flatMap((vuid) => ruleNumber(vuid) ?? [])),
    counterpart: (vuid: string, rule: Rule) => byIdentity.get(identity(vuid, rule))?.[0]?.[0],
    state(vuid: string): RuleState | null {
      const rule = lookup(ir.rules, vuid);
      return rule ? { text: rule.text, status: statuses.get(vuid)?.status ?? "stub" } : null;
    },
  };
}

function causeOf(
  vuid: string,
  rule: Rule,
  other: ReturnType<typeof sideOf>,
): Pick<RuleChange, "cause" | "counterpart"> {
  const counterpart = other.counterpart(vuid, rule);
  if (counterpart !== undefined) return { cause: "moved", counterpart };
  if (other.numbers.has(ruleNumber(vuid) ?? "")) return { cause: "shared" };
  return rule.kind === "implicit" && !findEntity(other.ir, rule.owner) ? { cause: "owner" } : {};
}
