import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import type { Diagnostic } from "../support/diagnostic.js";
import { commaList, examples, EXIT_FINDING, print, progress, warn } from "./common.js";
import { resolveInputs, withInputOptions, type InputFlags } from "./inputs.js";

interface Flags extends InputFlags {
  readonly spec?: string[];
  readonly mute?: string[];
  readonly rules?: string[];
  readonly json?: boolean;
  readonly strict?: boolean;
}

export function addValidate(program: Command): void {
  withInputOptions(program.command("validate"))
    .description("check the calls of a recorded program against the rules")
    .argument("<capture>", "the JSON Lines that gfxrecon-convert writes, which may be gzipped; - for stdin")
    .option("-s, --spec <paths...>", "reference pages or registry files, as files, folders, archives or saved IR")
    .option("--mute <vuids>", "rules not to report, as VUIDs or their five digits", commaList)
    .option("--rules <files>", "your rule implementations, which run too", commaList)
    .option("--json", "print every finding and the counts as JSON")
    .option("--strict", "exit 1 if there is a warning")
    .addHelpText(
      "after",
      examples(
        "validate app.jsonl --spec pages/",
        "validate app.jsonl --mute 00912,01478 --json",
        "validate - < app.jsonl",
      ),
    )
    .action(run);
}

async function run(capture: string, flags: Flags): Promise<void> {
  // By default V8 lets garbage reach several times the live heap, so the peak would rise with a capture's length.
  setFlagsFromString("--heap-growing-percent=50");
  const [{ validateCapture }, { jsonReport, textReport }, { spec, config, cache }] = await Promise.all([
    import("../api/validate.js"),
    import("../capture/report.js"),
    resolveInputs(flags.spec, flags),
  ]);
  const report = (flags.json ? jsonReport : textReport)(print);
  const summary = await validateCapture(capture, {
    spec,
    cache,
    progress,
    mute: flags.mute ?? config.mute,
    rules: flags.rules ?? config.rules,
    warn(diagnostic: Diagnostic) {
      warn(diagnostic);
      if (flags.strict ?? config.strict) process.exitCode = EXIT_FINDING;
    },
    onFinding(finding) {
      process.exitCode = EXIT_FINDING;
      report.add(finding);
    },
  });
  report.end(summary);
}
