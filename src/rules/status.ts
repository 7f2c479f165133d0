import type { Ir } from "../ir/types.js";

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

/** The status of every rule, by VUID and in that order. */
export function ruleStatuses(ir: Ir): ReadonlyMap<string, RuleStatus> {
  return new Map(Object.keys(ir.rules).map((vuid) => [vuid, { vuid, status: "stub", reason: "not compiled" }]));
}
