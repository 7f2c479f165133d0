import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type { Ir } from "../ir/types.js";
import type { Fields } from "../runtime/model/types.js";
import type { Implementation } from "../runtime/validation/implementation.js";
import type { Validator, ValidatorOptions } from "../runtime/validation/validator.js";

/** All that checking a capture needs from a spec, as JSON data that can be cached. */
export interface Kit {
  /** The declarations, with no prose and no rules. */
  readonly ir: Ir;
  /** The bundled SDK. */
  readonly code: string;
  readonly enforced: readonly string[];
  readonly unenforced: readonly string[];
}

export interface Sdk extends Fields {
  readonly validation: { createValidator(options: ValidatorOptions): Validator };
}

const PROSE = ["doc", "description", "summary", "deprecated"];

export async function buildKit(ir: Ir): Promise<Kit> {
  const [{ bundleSdk }, { ruleStatuses }] = await Promise.all([import("./bundle.js"), import("../rules/status.js")]);
  const code = await bundleSdk(ir);
  const statuses = [...ruleStatuses(ir).values()];
  const vuids = (checked: boolean) =>
    statuses
      .filter(({ status }) => checked === (status === "compiled" || status === "implemented"))
      .map(({ vuid }) => vuid);
  const withoutProse = (key: string, value: unknown) => (PROSE.includes(key) && typeof value === "string" ? "" : value);
  const declarations: Ir = JSON.parse(JSON.stringify({ ...ir, rules: {} }, withoutProse));
  return { ir: declarations, code, enforced: vuids(true), unenforced: vuids(false) };
}

function evaluate(code: string, require?: (name: string) => unknown) {
  return compileFunction(`"use strict";${code}\nreturn module.exports;`, ["module", "require"])({}, require);
}

export function loadSdk({ code }: Kit): Sdk {
  return evaluate(code);
}

/** Runs the user's files against this SDK, in place of the one that they import, and gives the rules that they export. */
export async function loadRules(sdk: Sdk, files: readonly string[]): Promise<Implementation[]> {
  if (files.length === 0) return [];
  const { bundleRules } = await import("./bundle.js");
  const builtIn = createRequire(import.meta.url);
  const modules: Record<string, Fields> = evaluate(await bundleRules(files), (name) => sdk[name] ?? builtIn(name));
  const exported = Object.values(modules).flatMap((module) => Object.values(module).flat());
  return [...new Set(exported.filter(isImplementation))];
}

function isImplementation(value: unknown): value is Implementation {
  return typeof value === "object" && value !== null && "rule" in value && "hashes" in value && "check" in value;
}
