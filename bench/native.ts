/** The native bindings on lavapipe: a call against C and nvk, the time to import, and growth in memory. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../test/support/cli.js";
import { needsDriver } from "../test/support/driver.js";
import { fullIr, needsFullSpec } from "../test/support/full-spec.js";
import { compileSdk, median, run, source, timeInTurns } from "./support/calls.js";

const NVK = "nvk@0.8.0";
const CALLS = "10000";
const IMPORT_RUNS = 21;

function benchCall(sdk: string): void {
  const folder = scratch({ "package.json": "{}" });
  const c = join(folder, "viewport");
  run("cc", "-O2", source("viewport.c"), "-o", c, "-lvulkan");
  run("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix", folder, NVK);
  const nvk = [source("viewport-nvk.js"), "20", CALLS, join(folder, "node_modules", "nvk")];
  const contenders = Object.entries({
    C: () => run(c, "100", CALLS),
    vkrefgen: () => run(process.execPath, source("viewport.js"), "100", CALLS, sdk),
    nvk: () => run(process.execPath, ...nvk),
    "nvk, checks off": () => run(process.execPath, ...nvk, "--disable-validation-checks"),
  });

  const times = timeInTurns(contenders.map(([, measure]) => measure));
  const [inC = NaN, ours = NaN, inNvk = NaN] = times;
  console.log(`vkCmdSetViewport, the median of batches of ${CALLS} calls`);
  contenders.forEach(([name], index) => console.log(`  ${name.padEnd(18)}${times[index]?.toFixed(0).padStart(6)} ns`));
  console.log(`  ${(ours / inC).toFixed(2)} times C (target: at most 4)`);
  console.log(`  ${(ours / inNvk).toFixed(3)} of nvk (target: at most 0.1)`);
}

function benchImport(sdk: string): void {
  const scripts = [[], ["bindings"], ["bindings", "native"]].map((targets, index) => {
    const file = join(sdk, `import-${index}.js`);
    writeFileSync(file, targets.map((target) => `import "./${target}/index.js";\n`).join(""));
    return { file, times: new Array<number>() };
  });
  for (let round = 0; round < IMPORT_RUNS; round++) {
    for (const { file, times } of scripts) {
      const start = performance.now();
      run(process.execPath, file);
      times.push(performance.now() - start);
    }
  }
  const [empty = NaN, bindings = NaN, both = NaN] = scripts.map(({ times }) => median(times));
  console.log(`Importing the compiled SDK, the median of ${IMPORT_RUNS} processes`);
  console.log(`  Node starts in ${empty.toFixed(0)} ms`);
  console.log(
    `  bindings/ adds ${(bindings - empty).toFixed(0)} ms, and native/ ${(both - bindings).toFixed(0)} ms more`,
  );
  console.log(`  ${((both - empty) / empty).toFixed(2)} times the start-up (target: at most 4)`);
}

function benchMemory(sdk: string): void {
  const growth: Record<string, { rss: number; heap: number }> = JSON.parse(
    run(process.execPath, "--expose-gc", source("memory.js"), sdk),
  );
  const kB = (bytes: number) => `${(bytes / 1000).toFixed(0).padStart(6)} kB`;
  console.log("Growth in memory, once warm (target: flat)");
  for (const [load, { rss, heap }] of Object.entries(growth)) {
    console.log(`  ${load.padEnd(48)}resident ${kB(rss)}   heap ${kB(heap)}`);
  }
}

const missing = needsDriver.skip || needsFullSpec.skip;
if (missing) {
  console.log(`Skipped: ${missing}.`);
} else {
  const sdk = await compileSdk(["native"]);
  console.log(`On the SDK of Vulkan ${(await fullIr()).specVersion}`);
  for (const bench of [benchCall, benchImport, benchMemory]) {
    try {
      bench(sdk);
    } catch (error) {
      console.error(error instanceof Error ? error.message : error);
      process.exitCode = 1;
    }
  }
}
