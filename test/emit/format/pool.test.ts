import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../../src/support/package.js";
import { BIN, contents, SAMPLE, scratch } from "../../support/cli.js";

/** Makes each thread claim its first job, and then fail. */
const FAILING_THREADS = `
const threads = require("node:worker_threads");
const script = 'require("node:worker_threads").parentPort.on("message", (job) => { job.claim[0] = 1; throw new Error(); })';
threads.Worker = class extends threads.Worker {
  constructor() {
    super(script, { eval: true, execArgv: [] });
    this.on("error", () => console.log("a thread failed"));
  }
};
require("node:os").availableParallelism = () => 2;
require("node:module").syncBuiltinESMExports();`;

test("the files of a thread that fails are formatted all the same", () => {
  const cwd = scratch({ "fail.cjs": FAILING_THREADS });
  const generate = (out, ...flags) =>
    spawnSync(process.execPath, [...flags, BIN, "generate", SAMPLE, "--out", out, "--no-cache"], { cwd });
  generate("expected");
  const { status, stdout } = generate("actual", "--require", "./fail.cjs");
  assert.match(String(stdout), /a thread failed/);
  assert.equal(status, 0);
  assert.deepEqual(contents(join(cwd, "actual")), contents(join(cwd, "expected")));
});

test("a build that a thread formats alone still reports that step", async () => {
  // Only the built code starts threads.
  const { generate } = await import(pathToFileURL(packagePath("dist/index.js")).href);
  const steps = [];
  await generate([SAMPLE], { out: scratch(), cache: false, progress: (step) => steps.push(step) });
  assert.ok(steps.includes("Formatting"));
});
