import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/support/package.js";
import { BIN, contents, SAMPLE, scratch, vkrefgen } from "../support/cli.js";
import { corpusPath, needsCorpus } from "../support/corpus.js";
import { typeErrors } from "../support/sdk.js";

const BINDINGS = ["generate", SAMPLE, "--targets", "bindings"];

test("the inputs' order does not change a byte, and the result is the committed baseline", () => {
  const pages = readdirSync(SAMPLE).map((name) => join(SAMPLE, name));
  const out = scratch();
  assert.equal(vkrefgen(["generate", ...pages.reverse(), "--out", out, "--no-cache"]).status, 0);
  const withoutRuntime = (folder) => Object.entries(contents(folder)).filter(([path]) => !path.startsWith("runtime/"));
  assert.deepEqual(withoutRuntime(out), withoutRuntime(packagePath("generated")));
  assert.equal(typeErrors(out), "");
});

test("--check writes nothing, and names each stale file with a short diff", () => {
  const cwd = scratch();
  assert.equal(vkrefgen([...BINDINGS, "--check"], { cwd }).status, 1);
  assert.deepEqual(readdirSync(cwd), []);
  vkrefgen(BINDINGS, { cwd });
  assert.equal(vkrefgen([...BINDINGS, "--check"], { cwd }).status, 0);

  const index = join(cwd, "generated/bindings/index.ts");
  writeFileSync(index, `${readFileSync(index, "utf8")}// an edit\n`);
  rmSync(join(cwd, "generated/bindings/release.ts"));
  const before = contents(cwd);
  const { status, stdout } = vkrefgen([...BINDINGS, "--check"], { cwd });
  assert.equal(status, 1);
  assert.match(stdout, /differs +bindings\/index\.ts\n +missing +bindings\/release\.ts[^]*\n-\/\/ an edit\n/);
  assert.deepEqual(JSON.parse(vkrefgen([...BINDINGS, "--check", "--json"], { cwd }).stdout).changes, [
    { path: "bindings/index.ts", change: "changed" },
    { path: "bindings/release.ts", change: "added" },
  ]);
  assert.deepEqual(contents(cwd), before);
});

test("--strict makes a warning a finding, and writes nothing", () => {
  const cwd = scratch({
    "more/notes.txt": "Buy milk.",
    "more/page": readFileSync(join(SAMPLE, readdirSync(SAMPLE)[0])),
  });
  const { status, stderr } = vkrefgen([...BINDINGS, "more", "--strict"], { cwd });
  assert.equal(status, 1);
  assert.match(stderr, /notes\.txt: skipped/);
  assert.ok(!existsSync(join(cwd, "generated")));
});

test("the configuration gives the inputs and options, and flags win over it", () => {
  const config = { spec: [SAMPLE], out: "sdk", targets: ["bindings"], only: ["VkExtent2D"] };
  const cwd = scratch({ "vkrefgen.config.json": JSON.stringify(config) });
  assert.match(vkrefgen(["generate"], { cwd }).stdout, /0 commands, 1 struct,/);
  assert.match(
    vkrefgen(["generate", "--out", "other", "--only", "vkCmdSetSampleLocationsEXT"], { cwd }).stdout,
    /1 command,/,
  );
  assert.deepEqual(readdirSync(cwd).sort(), ["other", "sdk", "vkrefgen.config.json"]);
});

test("unusable flags exit 2 with a remedy and no stack trace", () => {
  const cases = [
    [["--only", "vkCmdSetSampleLocationEXT"], /Did you mean vkCmdSetSampleLocationsEXT\?/],
    [["--targets", "simulater"], /Did you mean simulator\?/],
    [["--templates", "nowhere"], /nowhere: no such folder/],
    [["--out", BIN], /it is a file/],
    [["--fast"], /unknown option '--fast'/],
  ] as const;
  for (const [flags, message] of cases) {
    const { status, stdout, stderr } = vkrefgen([...BINDINGS, ...flags]);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /\n +at /);
  }
});

test("every verb's help shows examples, and --version gives the package's", () => {
  for (const verb of ["generate", "parse", "coverage", "explain", "validate", "diff", "audit", "fetch"]) {
    assert.match(vkrefgen([verb, "--help"]).stdout, new RegExp(`Examples:\\n +\\$ vkrefgen ${verb}`));
  }
  assert.equal(
    vkrefgen(["--version"]).stdout.trim(),
    JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version,
  );
});

test("a closed pipe ends quietly", async () => {
  const child = spawn(process.execPath, [BIN, "parse", SAMPLE, "--no-cache"]);
  child.stdout.destroy();
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  assert.deepEqual(await once(child, "close"), [0, null]);
  assert.doesNotMatch(stderr, /EPIPE|error/);
});

const hasScript = spawnSync("script", ["--version"]).stdout?.includes("util-linux");

test("progress shows on a terminal only", { skip: !hasScript && "util-linux's script is not installed" }, () => {
  const command = [process.execPath, BIN, ...BINDINGS].map((word) => `'${word}'`).join(" ");
  assert.match(
    spawnSync("script", ["-qec", command, "/dev/null"], { cwd: scratch(), encoding: "utf8" }).stdout,
    /Generating/,
  );
  assert.doesNotMatch(vkrefgen(BINDINGS).stderr, /Generating/);
});

test("parse writes an IR that generates the same SDK, and overwrites no other kind of file", () => {
  const cwd = scratch({ "notes.txt": "mine" });
  assert.equal(vkrefgen(["parse", SAMPLE, "--out", "ir.json"], { cwd }).status, 0);
  vkrefgen(BINDINGS, { cwd });
  assert.equal(vkrefgen(["generate", "ir.json", "--targets", "bindings", "--check"], { cwd }).status, 0);
  assert.equal(vkrefgen(["parse", SAMPLE, "--out", "notes.txt"], { cwd }).status, 2);
  assert.equal(readFileSync(join(cwd, "notes.txt"), "utf8"), "mine");
});

test("the five supplied pages give an SDK that compiles", needsCorpus, () => {
  const out = scratch();
  const { status, stdout, stderr } = vkrefgen(["generate", corpusPath("supplied"), "--out", out]);
  assert.equal(status, 0);
  assert.match(stdout, /2 commands, 2 structs, 0 enums, 18 VUIDs/);
  assert.match(stderr, /opaque: .*VkSampleLocationsInfoEXT/);
  assert.equal(typeErrors(out), "");
});
