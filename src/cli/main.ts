import { Command, CommanderError } from "commander";
import { errorCode, InputError, messageOf } from "../support/diagnostic.js";
import { packageVersion } from "../support/package.js";
import { clearProgress, examples, EXIT_UNUSABLE, printDiagnostic } from "./common.js";
import { addAudit } from "./audit.js";
import { addDiff } from "./diff.js";
import { addFetch } from "./fetch.js";
import { addCoverage } from "./coverage.js";
import { addExplain } from "./explain.js";
import { addGenerate } from "./generate.js";
import { addParse } from "./parse.js";
import { addValidate } from "./validate.js";

/** Each adds its verb to the program. An action imports its own work, so that start-up pays for one verb only. */
const VERBS: readonly ((program: Command) => void)[] = [
  addGenerate,
  addParse,
  addCoverage,
  addExplain,
  addValidate,
  addDiff,
  addAudit,
  addFetch,
];

export async function main(argv: readonly string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", endOnOutputError);

  const program = new Command("vkrefgen")
    .description("Generate typed Vulkan bindings, validators and a simulator from the Vulkan reference pages.")
    .version(packageVersion())
    .showHelpAfterError("Add --help for usage and examples.")
    .exitOverride()
    .addHelpText("after", examples("fetch", "generate --out generated", "explain vkCreateBuffer", "diff old/ new/"));
  for (const addVerb of VERBS) addVerb(program);

  try {
    await program.parseAsync(argv);
  } catch (error) {
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_UNUSABLE;
    if (!(error instanceof CommanderError)) report(error);
  } finally {
    clearProgress();
  }
}

function report(error: unknown): void {
  if (error instanceof InputError) return printDiagnostic("error", error.diagnostic);
  if (process.env.VKREFGEN_DEBUG) console.error(error);
  const remedy = errorCode(error) ? undefined : "This is a fault in vkrefgen. VKREFGEN_DEBUG=1 shows where.";
  printDiagnostic("error", { cause: messageOf(error), remedy });
}

/** A reader that has seen enough (`| head`) is no error. */
function endOnOutputError(error: Error): void {
  if (errorCode(error) === "EPIPE") process.exit();
  report(error);
  process.exit(EXIT_UNUSABLE);
}
