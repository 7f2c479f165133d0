import { relative } from "node:path";
import { InvalidArgumentError, type Command } from "commander";
import type { FetchResult } from "../sources/fetch/fetch.js";
import { describeSource } from "../sources/fetch/source.js";
import { count } from "../support/terminal.js";
import { examples, print, printDiagnostic, printJson, progress, warn } from "./common.js";

interface Flags {
  readonly ref?: string;
  readonly folder?: string;
  readonly update?: boolean;
  readonly timeout?: number;
  readonly retries?: number;
  readonly config?: string;
  readonly json?: boolean;
}

export function addFetch(program: Command): void {
  program
    .command("fetch")
    .description("fill spec-cache/ with a release, and pin it in vkrefgen.lock.json")
    .argument(
      "[source...]",
      "a git repository, or archives and page URLs (default: as configured, as pinned, or Khronos's site)",
    )
    .option("--ref <ref>", "the repository's branch, tag or commit")
    .option("--folder <path>", "the folder of pages inside the repository or archive")
    .option("--update", "take what the source holds now, rather than what is pinned")
    .option("--timeout <seconds>", "the time that one attempt may take (default: 300)", between(0.1, 86_400))
    .option("--retries <count>", "attempts after the first (default: 3)", between(0, 20))
    .option("--config <file>", "the configuration file")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "fetch",
        "fetch --update",
        "fetch ../mirror.git --ref main --folder pages",
        "fetch https://example.com/pages.tar.gz",
      ),
    )
    .action(run);
}

async function run(source: string[], { config: configFile, json, ...flags }: Flags): Promise<void> {
  const { loadConfig, projectFolder } = await import("../sources/config.js");
  const { fetchSpec } = await import("../sources/fetch/fetch.js");
  const config = await loadConfig(configFile);
  const interruption = new AbortController();
  for (const [name, exitCode] of [
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const) {
    process.once(name, () => interruption.abort(exitCode));
  }
  const { signal } = interruption;
  try {
    const project = projectFolder(config);
    const cache = config.cache ?? true;
    const result = await fetchSpec({
      ...flags,
      source,
      project,
      configured: config.fetch,
      cache,
      signal,
      warn,
      progress,
    });
    if (json) printJson(result);
    else print(summary(result, flags.update === true));
  } catch (error) {
    if (!signal.aborted) throw error;
    printDiagnostic("error", { cause: "interrupted; the cache and the lock file are as they were" });
    process.exitCode = signal.reason;
  }
}

function summary({ outcome, source, commit, specVersion, files, path }: FetchResult, update: boolean): string {
  const verb = { current: "Already have", restored: "Fetched the pinned", pinned: "Fetched and pinned" }[outcome];
  return [
    `${verb} ${specVersion ? `Vulkan ${specVersion}` : "release"}: ${count(files, "file")} in ${relative(".", path)}`,
    `  from ${describeSource(source)}${commit ? ` (commit ${commit.slice(0, 12)})` : ""}`,
    ...(outcome === "pinned" || update ? [] : ["  vkrefgen fetch --update looks for a newer one."]),
  ].join("\n");
}

function between(least: number, most: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== "" && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}
