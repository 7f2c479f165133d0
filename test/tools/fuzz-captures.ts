/** The properties of `test/capture/real.ts`, at length: `tsx test/tools/fuzz-captures.ts SECONDS [SEED] [CAPTURE.jsonl…]`. */
import fc from "fast-check";
import { junkIsSurvived, linesOf, lossAddsNoFinding, replayer } from "../capture/real.js";

const [seconds = "60", seed = "2", ...files] = process.argv.slice(2);
const names = files.length > 0 ? files : ["misuse", "vkcube", "vulkaninfo", "zink-glmark2"];
const properties = [lossAddsNoFinding, junkIsSurvived];
const interruptAfterTimeLimit = (Number(seconds) * 1000) / (names.length * properties.length);
const run = await replayer();

for (const name of names) {
  for (const property of properties) {
    const options = { seed: Number(seed), numRuns: 1e9, interruptAfterTimeLimit, endOnFailure: true };
    const { failed, numRuns, errorInstance } = fc.check(property(run, linesOf(name)), options);
    console.log(`${name}: ${property.name}: ${numRuns} runs${failed ? `, then ${errorInstance}` : ""}`);
    if (failed) process.exitCode = 1;
  }
}
