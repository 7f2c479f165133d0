import { resolve } from "node:path";
import { kitFor } from "../capture/kit-cache.js";
import { loadRules, loadSdk } from "../capture/kit.js";
import { openLines } from "../capture/lines.js";
import { Replay, type CaptureFinding } from "../capture/replay.js";
import type { CaptureSummary } from "../capture/report.js";
import { GapWarnings } from "../capture/warnings.js";
import { findInputs } from "../sources/find.js";
import { InputError } from "../support/diagnostic.js";
import { suggest } from "../support/suggest.js";
import type { LoadOptions } from "./load.js";

export interface ValidateOptions extends LoadOptions {
  /** Files, folders, archives or saved IR. */
  readonly spec: readonly string[];
  readonly onFinding: (finding: CaptureFinding) => void;
  /** VUIDs, or the five digits of shared rules, that are not reported. */
  readonly mute?: readonly string[];
  /** Files and folders whose exported `defineRule` implementations also run. */
  readonly rules?: readonly string[];
}

/**
 * Checks the calls in a file of `gfxrecon-convert` JSON Lines, or on standard input if `file` is `-`.
 * @throws InputError when the capture or the spec cannot be used.
 */
export async function validateCapture(file: string, options: ValidateOptions): Promise<CaptureSummary> {
  const { onFinding, mute = [], warn = () => {}, progress } = options;
  const batches = await openLines(file, warn);
  const kit = await kitFor(options.spec, options);
  const sdk = loadSdk(kit);
  const stale = new Set<unknown>();
  const rules = await loadRules(sdk, ruleFiles(options.rules ?? []));
  const validator = sdk.validation.createValidator({
    mute,
    rules,
    onStaleRule({ pin }, cause) {
      stale.add(pin);
      warn({ cause });
    },
  });
  const implemented = rules.filter((rule) => !stale.has(rule)).map(({ rule }) => rule);
  const enforced = [...kit.enforced, ...kit.unenforced.filter(isAmong(implemented))];
  const all = [...kit.enforced, ...kit.unenforced];
  for (const name of mute.filter((muted) => !all.some(isAmong([muted])))) {
    warn({ cause: `there is no rule ${name} to mute`, remedy: suggest(name, all) });
  }

  const gaps = new GapWarnings();
  const replay = new Replay(kit.ir, validator, { finding: onFinding, gap: (gap) => gaps.add(gap) });
  for await (const lines of batches) {
    for (const line of lines) replay.read(line);
    progress?.(`Checking call ${replay.calls}`, replay.calls, 0);
  }
  if (!replay.isCapture) {
    throw new InputError({
      file,
      cause: replay.damagedLines === 0 ? "it is empty" : "no line of it is a record of a capture",
      remedy: "Give the JSON Lines that gfxrecon-convert writes (from version 1.0, with --format jsonl).",
    });
  }
  gaps.diagnostics(file).forEach((diagnostic) => warn(diagnostic));
  const { calls, notUnderstood, damagedLines } = replay;
  const active = enforced.length - enforced.filter(isAmong(mute)).length;
  return { calls, notUnderstood, damagedLines, rules: { enforced: active, total: all.length } };
}

/** Matches VUIDs by their whole name or by their five digits. */
function isAmong(names: readonly string[]): (vuid: string) => boolean {
  const set = new Set(names);
  return (vuid) => set.has(vuid) || (set.size > 0 && set.has(/\d{5}$/.exec(vuid)?.[0] ?? vuid));
}

function ruleFiles(paths: readonly string[]): string[] {
  const inputs = paths.length > 0 ? findInputs(paths) : [];
  return inputs
    .filter(({ file, spec }) => file === spec || /(?<!\.d)\.[cm]?[jt]s$/.test(file))
    .map(({ file }) => resolve(file));
}
