import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Ir } from "../../src/ir/types.js";
import { ruleStatuses } from "../../src/rules/status.js";
import { needsCorpus } from "../support/corpus.js";
import { needsAll, needsLayers, needsProgram } from "../support/driver.js";
import { corpusIr } from "../support/ir.js";
import { memoFolder } from "../support/memo.js";
import { loadSdk, sdkFolder } from "../support/sdk.js";
import { compare, type Run } from "./compare.js";
import { loadReadings } from "./explain.js";
import { needsOldRelease, readOldRelease } from "./old-release.js";
import { ourVerdicts } from "./ours.js";
import type { Plan } from "./plan.js";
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
  const runs: Run[] = [];
  for (const [name, scene] of Object.entries(scenes)) {
    for (const profile of scene.profiles.filter((each) => only.test(`${name}/${each}`))) {
      const whole = recordPlan(ir, sdk, name, scene, profile);
      const plan = { ...whole, steps: whole.steps.map((step) => ({ ...step, mutants: step.mutants.filter(keeps) })) };
      onPlan?.(plan);
      runs.push({ plan, theirs: await theirVerdicts(plan, nativeSdk), ours: ourVerdicts(plan, sdk) });
    }
  }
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
