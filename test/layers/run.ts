import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Ir } from "../../src/ir/types.js";
import { ruleStatuses } from "../../src/rules/status.js";
import { needsCorpus } from "../support/corpus.js";
import { needsAll, needsLayers, needsProgram } from "../support/driver.js";
import { corpusIr } from "../support/ir.js";
import { memoFolder } from "../support/memo.js";
import { loadSdk, sdkFolder } from "../support/sdk.js";
import { compare } from "./compare.js";
import { loadReadings } from "./explain.js";
import { needsOldRelease, readOldRelease } from "./old-release.js";
import { ourVerdicts } from "./ours.js";
import type { Plan, Verdicts } from "./plan.js";
import { recordPlan } from "./record.js";
import * as scenes from "./scenes/index.js";
import { loadShaders } from "./scenes/shaders.js";
import { theirVerdicts } from "./theirs.js";

export const needsComparison = needsAll(needsCorpus, needsLayers, needsOldRelease, needsProgram("glslangValidator"));

export interface Options {
  /** Matches the names of the plans to run, such as `images/full`. */
  readonly only?: RegExp;
  /** Whether to keep the next mutant. */
  readonly keeps?: () => boolean;
  readonly onPlan?: (plan: Plan) => void;
}

export async function compareWithLayers({ only = /./, keeps = () => true, onPlan }: Options = {}) {
  const ir = await corpusIr();
  const sdk = { ...(await loadSdk(ir)), spirv: await loadShaders() };
  const nativeSdk = await sdkFolder(ir, ["native"]);
  const plans = Object.entries(scenes).flatMap(([name, scene]) =>
    scene.profiles
      .filter((profile) => only.test(`${name}/${profile}`))
      .map((profile) => recordPlan(ir, sdk, name, scene, profile))
      .map((plan) => ({
        ...plan,
        steps: plan.steps.map((step) => ({ ...step, mutants: step.mutants.filter(keeps) })),
      })),
  );
  const theirs = new Map<Plan, Verdicts>();
  const waiting = plans.values();
  const work = async () => {
    for (const plan of waiting) {
      onPlan?.(plan);
      theirs.set(plan, await theirVerdicts(plan, nativeSdk));
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  // Not before: this blocks the event loop, and a child that is not listened to looks hung.
  const runs = plans.map((plan) => ({ plan, theirs: theirs.get(plan)!, ours: ourVerdicts(plan, sdk) }));
  const evidence = {
    rules: ir.rules,
    checked: await checkedRules(ir),
    old: readOldRelease(),
    readings: loadReadings(),
  };
  return { evidence, ...compare(runs, evidence) };
}

/** Compiling the rules takes seconds, so their statuses are kept with the SDK that they belong to. */
async function checkedRules(ir: Ir): Promise<Set<string>> {
  const folder = await memoFolder(["checked rules", await sdkFolder(ir)], (into) => {
    const checked = [...ruleStatuses(ir).values()].filter(({ reason }) => reason === null);
    writeFileSync(join(into, "vuids"), checked.map(({ vuid }) => vuid).join("\n"));
  });
  return new Set(readFileSync(join(folder, "vuids"), "utf8").split("\n"));
}
