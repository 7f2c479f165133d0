import type { Command } from "commander";
import { InputError, type Diagnostic } from "../support/diagnostic.js";
import { examples, EXIT_FINDING, print, printJson, warn } from "./common.js";
import { readSpec, withInputOptions, type InputFlags } from "./inputs.js";

interface Flags extends InputFlags {
  readonly against?: string[];
  readonly json?: boolean;
}

export function addAudit(program: Command): void {
  withInputOptions(program.command("audit"))
    .description("list the defects of the input, and exit with 1 if there are any")
    .argument("[spec...]", "files, folders, archives and saved IR")
    .option(
      "--against <registry>",
      "check declarations against vk.xml (may be repeated, for video.xml)",
      (file, others: string[] = []) => [...others, file],
    )
    .option("--json", "print the defects as JSON")

    .addHelpText("after", examples("audit", "audit pages/ --against vk.xml"))
    .action(run);
}

async function run(specs: string[], flags: Flags): Promise<void> {
  const { auditSpec } = await import("../report/audit/audit.js");
  const { renderAudit } = await import("../report/audit/text.js");
  const against = flags.against && (await readSpec(flags.against, flags, warnOfFiles));
  const warnings: Diagnostic[] = [];
  const ir = await readSpec(specs, flags, (warning) => warnings.push(warning));
  if (against?.specVersion && ir.specVersion && against.specVersion !== ir.specVersion) {
    throw new InputError({
      file: flags.against?.join(", "),
      cause: `it is of release ${against.specVersion}, but the pages are of ${ir.specVersion}`,
      remedy: "Give the registry of the same release, or compare the two with vkrefgen diff.",
    });
  }
  const audit = auditSpec(ir, { against, warnings });
  if (audit.defects.length > 0) process.exitCode = EXIT_FINDING;
  if (flags.json) printJson(audit);
  else print(renderAudit(audit));
}

/** That vk.xml alone leaves the video types undefined says nothing about the pages. */
function warnOfFiles(warning: Diagnostic): void {
  if (warning.file !== undefined) warn(warning);
}
