import type { Command } from "commander";
import type { Ir } from "../ir/types.js";
import type { Pin } from "../runtime/validation/implementation.js";
import type { Config } from "../sources/config.js";
import { commaList, warn } from "./common.js";
import { readSpec, resolveInputs, withInputOptions, type InputFlags } from "./inputs.js";

export interface RuleFlags extends InputFlags {
  readonly rules?: string[];
  readonly only?: string[];
}

/** Adds the flags of a verb that reports on rules. */
export function withRuleOptions(verb: Command): Command {
  return withInputOptions(verb).option(
    "--rules <files>",
    "your rule implementations, which count as implemented",
    commaList,
  );
}

/** The spec, and the rules that the user's files implement. */
export async function readRules(
  paths: readonly string[] | undefined,
  flags: RuleFlags,
): Promise<{ ir: Ir; pins: readonly Pin[]; config: Config }> {
  const { config } = await resolveInputs(paths, flags);
  const whole = await readSpec(paths, flags);
  const { only, rules = config.rules ?? [] } = flags;
  const ir = only ? (await import("../emit/select.js")).selectOnly(whole, only) : whole;
  if (rules.length === 0) return { ir, pins: [], config };
  const { readImplementations } = await import("../api/implementations.js");
  return { ir, pins: await readImplementations(whole, rules, warn), config };
}
