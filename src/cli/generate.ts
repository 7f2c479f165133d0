import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import type { GenerateResult } from "../api/generate.js";
import { count } from "../support/terminal.js";
import { commaList, examples, EXIT_FINDING, print, printDiagnostic, printJson, progress, warn } from "./common.js";
import { resolveInputs, withInputOptions, type InputFlags } from "./inputs.js";

interface Flags extends InputFlags {
  readonly out?: string;
  readonly only?: string[];
  readonly targets?: string[];
  readonly templates?: string;
  readonly rules?: string[];
  readonly check?: boolean;
  readonly strict?: boolean;
  readonly json?: boolean;
}

export function addGenerate(program: Command): void {
  withInputOptions(program.command("generate"))
    .description("write the SDK: bindings, native calls, validators and the simulator")
    .argument("[spec...]", "reference pages or registry files, as files, folders, archives or saved IR")
    .option("-o, --out <dir>", "the output folder (default: generated)")
    .option("--only <names>", "commands, types, extensions or versions to keep, with all that they need", commaList)
    .option("--targets <names>", "bindings, native, validation or simulator, with what they import; or none", commaList)
    .option("--templates <dir>", "Handlebars templates that override or add to the built-in ones")
    .option("--rules <files>", "your rule implementations, to be checked against the rules' text", commaList)
    .option("--check", "write nothing, and exit 1 if the output is stale")
    .option("--strict", "write nothing, and exit 1, if there is a warning")
    .option("--no-strict", "override strict in the configuration")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "generate pages/ --out generated",
        "generate /usr/share/vulkan/registry/{vk.xml,video.xml,validusage.json} --out generated",
        "generate --only VK_VERSION_1_3,VK_EXT_sample_locations --targets native",
        "generate --check",
      ),
    )
    .action(run);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const [{ generate }, { spec, config, cache }] = await Promise.all([
    import("../api/generate.js"),
    resolveInputs(paths, flags),
  ]);
  const { out = config.out ?? "generated", strict = config.strict, check } = flags;
  const { only = config.only, targets = config.targets, templates = config.templates, rules = config.rules } = flags;
  // A run is too short for inlining to repay the compiler thread, which takes a core from the workers.
  setFlagsFromString("--no-turbo-inlining");
  const result = await generate(spec, { out, only, targets, templates, rules, check, strict, cache, warn, progress });

  const refused = strict && result.warnings.length > 0;
  if (refused || !result.upToDate) process.exitCode = EXIT_FINDING;
  if (flags.json) {
    const { changeKind } = await import("../report/generated.js");
    printJson({
      ...result,
      changes: result.changes.map((change) => ({ path: change.path, change: changeKind(change) })),
    });
  } else if (result.upToDate) {
    print(summaryText(out, result));
  } else if (check) {
    const { staleReport } = await import("../report/generated.js");
    print(staleReport(out, result.changes));
  }
  if (refused)
    printDiagnostic("error", {
      cause: `${count(result.warnings.length, "warning")} under --strict; nothing was written`,
    });
}

function summaryText(out: string, { summary, changes }: GenerateResult): string {
  const { specVersion, commands, structs, enums, vuids, checked, files } = summary;
  const api = [count(commands, "command"), count(structs, "struct"), count(enums, "enum"), count(vuids, "VUID")].join(
    ", ",
  );
  const checks = checked === null ? "" : ` (${checked.toLocaleString("en")} checked)`;
  const state = changes.length === 0 ? "up to date" : `${count(changes.length, "change")} written`;
  return `${specVersion === null ? "" : `Vulkan ${specVersion}: `}${api}${checks}\n${out}: ${count(files, "file")}, ${state}`;
}
