import { Option, type Command } from "commander";
import type { DiffFormat } from "../report/diff/render.js";
import { examples, EXIT_FINDING, print, printJson, progress } from "./common.js";
import { readSpec, withInputOptions, type InputFlags } from "./inputs.js";

interface Flags extends InputFlags {
  readonly format: DiffFormat | "json";
  readonly json?: boolean;
  readonly failOn?: "breaking" | "any";
}

export function addDiff(program: Command): void {
  withInputOptions(program.command("diff"))
    .description("show what changed between two releases")
    .argument("<old>", "a file, folder, archive or saved IR")
    .argument("<new>", "the same, for the newer release")
    .addOption(
      new Option("--format <format>", "the report's format")
        .choices(["text", "markdown", "html", "json"])
        .default("text"),
    )
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .addOption(new Option("--fail-on <changes>", "exit with 1 if there are such changes").choices(["breaking", "any"]))

    .addHelpText(
      "after",
      examples(
        "diff old.json spec-cache/release",
        "diff old/ new/ --format html > diff.html",
        "diff old/ new/ --fail-on breaking",
      ),
    )
    .action(run);
}

async function run(oldSpec: string, newSpec: string, flags: Flags): Promise<void> {
  const { diffSpecs } = await import("../report/diff/compare.js");
  const [before, after] = [await readSpec([oldSpec], flags), await readSpec([newSpec], flags)];
  progress("Comparing");
  const diff = diffSpecs(before, after);
  // Set first: a reader that closes the pipe early ends the process.
  if (flags.failOn && diff.changes.some(({ breaking }) => breaking || flags.failOn === "any"))
    process.exitCode = EXIT_FINDING;
  if (flags.json || flags.format === "json") return printJson(diff);
  const { renderDiff } = await import("../report/diff/render.js");
  print(renderDiff(diff, flags.format));
}
