/** `npm run example -- NAME [SPEC…]` generates the SDK into `examples/sdk/`, and then runs an example on it. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const NAMES = ["device-report", "compute", "triangle"] as const;

const [given, ...spec] = process.argv.slice(2);
const name = NAMES.find((each) => each === given);
if (name === undefined) {
  console.error(`Usage: npm run example -- ${NAMES.join("|")} [SPEC…]`);
  process.exit(2);
}

const here = import.meta.dirname;
const generate = [
  join(here, "../bin/vkrefgen.js"),
  "generate",
  ...spec,
  "--targets",
  "native",
  "--out",
  join(here, "sdk"),
];
const { status } = spawnSync(process.execPath, generate, { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);

try {
  const { runExample } = await import("./main.js");
  runExample(name, join(here, "triangle.png"));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  if (spec.length === 0) console.error("The examples need the full spec: name it, or run `vkrefgen fetch` first.");
  process.exitCode = 1;
}
