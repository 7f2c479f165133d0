import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { serialize } from "node:v8";
import { buildSync } from "esbuild";
import { memoFolder } from "../support/memo.js";
import { LAYER_LIBRARY } from "./old-release.js";
import type { Plan, Verdict, Verdicts } from "./plan.js";

/** A count near 2^32 can make the layers or the driver loop over it, or allocate for it. */
const PATIENCE_MS = 10_000;
const MEMORY_KB = 1_500_000;

let program: string | undefined;

/** What the Khronos layers say of each mutant. That does not depend on our rules, so it is kept between runs. */
export async function theirVerdicts(plan: Plan, nativeSdk: string): Promise<Verdicts> {
  const entryPoints = [join(import.meta.dirname, "child.ts")];
  program ??= buildSync({ entryPoints, bundle: true, platform: "node", write: false }).outputFiles[0].text;
  const key = [
    JSON.stringify(plan, (_key, value) => (typeof value === "bigint" ? `${value}n` : value)),
    program,
    String(statSync(LAYER_LIBRARY!).mtimeMs),
    // The bundle's comments name its temporary folder.
    readFileSync(join(nativeSdk, "sdk.cjs"), "utf8").replace(/^\s*\/\/.*/gm, ""),
  ];
  const folder = await memoFolder(key, async (into) => {
    writeFileSync(join(into, "child.cjs"), program!);
    writeFileSync(join(into, "plan"), serialize(plan));
    const args = [join(into, "child.cjs"), join(nativeSdk, "sdk.cjs"), join(into, "plan")];
    writeFileSync(join(into, "verdicts.json"), JSON.stringify(await superviseChildren(plan, args)));
  });
  return JSON.parse(readFileSync(join(folder, "verdicts.json"), "utf8"));
}

/** Runs Node with these arguments and the index of the first mutant, and again after each mutant that ends it. */
export async function superviseChildren(plan: Plan, args: readonly string[]): Promise<Verdicts> {
  const places = plan.steps.flatMap(({ mutants }, step) =>
    mutants.map(({ call, place }) => `${step} ${call} ${place}`),
  );
  const mutants: Verdict[] = [];
  const complaints = new Set<string>();
  for (;;) {
    const first = mutants.length;
    const limited = ["-c", `ulimit -c 0; ulimit -d ${MEMORY_KB}; exec "$@"`, "sh", process.execPath];
    const child = spawn("sh", [...limited, ...args, String(first)], {
      stdio: ["ignore", "ignore", "pipe", "pipe"],
      env: { ...process.env, NODE_OPTIONS: "", LP_NUM_THREADS: "0", MESA_SHADER_CACHE_DISABLE: "true" },
    });
    let errors = "";
    child.stderr.on("data", (data) => (errors = (errors + data).slice(-2000)));
    const closed = once(child, "close");
    let running: number | undefined;
    let isFinished = false;
    const watchdog = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
    for await (const line of createInterface({ input: child.stdio[3] })) {
      watchdog.refresh();
      const { starting, index, verdict, complaint, finished } = JSON.parse(line);
      if (complaint) complaints.add(complaint);
      else running = starting;
      if (verdict) mutants[index] = verdict;
      isFinished ||= finished;
    }
    const [status, signal] = await closed;
    clearTimeout(watchdog);
    if (isFinished) return { mutants, complaints: [...complaints] };
    if (!signal || (running === undefined && mutants.length === first))
      throw new Error(
        `${plan.name} failed under the layers (${signal ?? status}):\n${[...complaints, errors].join("\n")}`,
      );
    // A mutant that went through may have left a fault for a later call. A new process is free of it.
    if (running === undefined) continue;
    mutants.push(child.killed ? "hung" : "crashed");
    while (places[mutants.length] === places[running]) mutants.push("skipped");
  }
}
