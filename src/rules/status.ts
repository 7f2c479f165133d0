import { compareNames, fieldsOf, lookup, perIr } from "../ir/lookup.js";
import type { Ir, Rule } from "../ir/types.js";
import { Pins, type Pin } from "../runtime/validation/implementation.js";
import { builtinImplementations } from "./builtin.js";
import { compileExplicit, isShaderSubject } from "./explicit.js";
import { classifyImplicit } from "./implicit/classify.js";
import { reachability } from "./implicit/reach.js";
import { checkerSteps } from "./implicit/steps.js";
import type { ImplicitCheck } from "./implicit/types.js";

/**
 * - `compiled`: a check was generated from the text; `implemented`: one was written for this wording
 * - `structural`: neither a JavaScript caller nor a capture can break it
 * - `stub`: not checked; `incomplete`: the page lost part of the sentence; `shader`: it is about shader code
 */
export type Status = "compiled" | "implemented" | "structural" | "stub" | "incomplete" | "shader";

export interface RuleStatus {
  readonly vuid: string;
  readonly status: Status;
  /** Why there is no check. Null for `compiled` and `implemented`. */
  readonly reason: string | null;
}

type Outcome = Omit<RuleStatus, "vuid">;

const COMPILED: Outcome = { status: "compiled", reason: null };

/** The status of every rule, by VUID and in that order. `pins` are the user's implementations. */
export function ruleStatuses(ir: Ir, pins: readonly Pin[] = []): ReadonlyMap<string, RuleStatus> {
  return pins.length === 0 ? ownStatuses(ir) : statusesWith(ir, pins);
}

const ownStatuses = perIr((ir) => statusesWith(ir, []));

function statusesWith(ir: Ir, custom: readonly Pin[]): Map<string, RuleStatus> {
  const pins = new Pins([...builtinImplementations, ...custom]);
  const entries = Object.entries(ir.rules).sort(([a], [b]) => compareNames(a, b));
  return new Map(entries.map(([vuid, rule]) => [vuid, { vuid, ...outcomeOf(ir, vuid, rule, pins) }]));
}

function outcomeOf(ir: Ir, vuid: string, rule: Rule, pins: Pins<Pin>): Outcome {
  if (rule.kind === "explicit" && isShaderSubject(ir, rule.owner))
    return { status: "shader", reason: "it is about shader code, which is not read" };
  if (rule.incomplete) return { status: "incomplete", reason: "the page lost part of the sentence" };

  const classified = classifyImplicit(ir).get(vuid);
  const compilation = compileExplicit(ir).get(vuid);
  const isGenerated = classified?.kind === "check" || compilation?.kind === "compiled";
  if (fieldsOf(ir, rule.owner) && pins.accepting(vuid, rule.text, isGenerated))
    return { status: "implemented", reason: null };
  if (classified && classified.kind !== "check") return { status: classified.kind, reason: classified.reason };
  if (classified) return whyUnreached(ir, rule.owner, classified.check) ?? COMPILED;
  if (compilation?.kind === "compiled") return whyUnreached(ir, rule.owner) ?? COMPILED;
  return { status: "stub", reason: compilation?.kind === "refused" ? compilation.reason : "not compiled" };
}

/** A check counts only if a call can make it fail. */
function whyUnreached(ir: Ir, owner: string, check?: ImplicitCheck): Outcome | undefined {
  const stub = (reason: string) => ({ status: "stub", reason }) as const;
  if (lookup(ir.commands, owner)) return undefined;
  const reach = reachability(ir).get(owner);
  if (!reach) return stub("no command leads to its struct, so only validateStruct runs its check");
  if (check?.kind === "sType" && !reach.asHead)
    return { status: "structural", reason: "it is only ever in a pNext chain, where sType is what identifies it" };
  if (check?.kind !== "chain" && check?.kind !== "unique") return undefined;
  if (!reach.asHead) return stub("it is only ever in another struct's chain, whose own rule is checked");
  const readsChain = checkerSteps(ir)
    .get(owner)
    ?.some((step) => step.check.kind === "chain");
  return readsChain ? undefined : stub("the input does not define the structs of its chain");
}
