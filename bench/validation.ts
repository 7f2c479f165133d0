/** A validated call on lavapipe, against C under the Khronos validation layers. */
import { join } from "node:path";
import { scratch } from "../test/support/cli.js";
import { needsCorpus } from "../test/support/corpus.js";
import { needsLayers } from "../test/support/driver.js";
import { compileSdk, run, source, timeInTurns } from "./support/calls.js";

/** Many short batches, so that most fit in one of the scheduler's time slices. */
const BATCHES = ["1000", "1000"];

// Without the real pages there are no rules, and so nothing to measure.
const missing = needsLayers.skip || needsCorpus.skip;
if (missing) {
  console.log(`Skipped: ${missing}.`);
} else {
  const sdk = await compileSdk(["native", "validation"]);
  const c = join(scratch(), "viewport");
  run("cc", "-O2", source("viewport.c"), "-o", c, "-lvulkan");
  const contenders = Object.entries({
    C: () => run(c, ...BATCHES),
    "C, Khronos layers": () => run("env", "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation", c, ...BATCHES),
    vkrefgen: () => run(process.execPath, source("viewport.js"), ...BATCHES, sdk),
    "vkrefgen, validated": () => run(process.execPath, source("viewport.js"), ...BATCHES, sdk, "validated"),
  });
  const times = timeInTurns(contenders.map(([, measure]) => measure));
  const [, layered = NaN, , validated = NaN] = times;
  console.log(`vkCmdSetViewport, the median of batches of ${BATCHES[1]} calls`);
  contenders.forEach(([name], index) => console.log(`  ${name.padEnd(20)}${times[index]?.toFixed(0).padStart(6)} ns`));
  console.log(`  ${(validated / layered).toFixed(2)} times C under the layers (target: at most 1)`);
}
