import { statSync } from "node:fs";
import type { Command } from "commander";
import { InputError } from "../support/diagnostic.js";
import { replaceFile } from "../support/replace-file.js";
import { count } from "../support/terminal.js";
import { examples, EXIT_FINDING, print, warn } from "./common.js";
import { readSpec, withInputOptions, type InputFlags } from "./inputs.js";

interface Flags extends InputFlags {
  readonly out?: string;
  readonly strict?: boolean;
}

export function addParse(program: Command): void {
  withInputOptions(program.command("parse"))
    .description("write the IR as JSON, which every verb accepts in place of pages")
    .argument("[spec...]", "reference pages or registry files, as files, folders, archives or saved IR")
    .option("-o, --out <file>", "the file to write (default: stdout)")
    .option("--strict", "exit 1 if there is a warning")
    .addHelpText("after", examples("parse pages/ --out vulkan.json", "parse pages/ | jq .structs.VkExtent2D"))
    .action(run);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { out, strict } = flags;
  if (out !== undefined) await checkReplaceable(out);
  const ir = await readSpec(paths, flags, (diagnostic) => {
    warn(diagnostic);
    if (strict) process.exitCode = EXIT_FINDING;
  });
  const { saveIr } = await import("../ir/save.js");
  if (out === undefined || out === "-") return print(saveIr(ir));
  replaceFile(out, saveIr(ir));
  const size = (table: object, noun: string) => count(Object.keys(table).length, noun);
  if (statSync(out).isFile())
    print(`${out}: ${size(ir.commands, "command")}, ${size(ir.structs, "struct")}, ${size(ir.rules, "VUID")}`);
}

/** Guards against `--out` naming a page, or any other file of the user's, by mistake. */
async function checkReplaceable(file: string): Promise<void> {
  const existing = statSync(file, { throwIfNoEntry: false });
  if (!existing?.isFile() || existing.size === 0) return;
  const [{ isSavedIr }, { readText }] = await Promise.all([
    import("../ir/detect.js"),
    import("../sources/read-file.js"),
  ]);
  if (isSavedIr(readText(file))) return;
  throw new InputError({
    file,
    cause: "it exists, and is not a saved IR",
    remedy: "Move it away, or choose another --out.",
  });
}
