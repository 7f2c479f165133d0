import type { Verdict } from "../validation/context.js";

/** The verdict of a rule that forbids something, which may be unknown. */
export function forbid(isSo: boolean | undefined, message: string, member?: string): Verdict {
  return isSo === undefined ? undefined : !isSo || { message, member };
}

/** The first violation, else unknown if any is, else true. */
export function allOf(verdicts: readonly Verdict[]): Verdict {
  const broken = verdicts.find((verdict) => verdict !== true && verdict !== undefined);
  return broken ?? (verdicts.includes(undefined) ? undefined : true);
}
