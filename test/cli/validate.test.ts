import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { SAMPLE, scratch, vkrefgen } from "../support/cli.js";

const RULE = "VUID-vkCmdSetRasterizationSamplesEXT-rasterizationSamples-parameter";
const HEADER = '{"header":{"json-version":"0.8.0"}}';
const env = { ...process.env, VKREFGEN_CACHE: scratch() };

const samples = (index: number, rasterizationSamples: unknown, name = "vkCmdSetRasterizationSamplesEXT") =>
  JSON.stringify({ index, vkFunc: { name, args: { commandBuffer: 3, rasterizationSamples } } });

function validate(lines: string[], flags: string[] = [], cwd = scratch()) {
  writeFileSync(join(cwd, "app.jsonl"), lines.join("\n"));
  return vkrefgen(["validate", "app.jsonl", "--spec", SAMPLE, ...flags], { cwd, env });
}

const MISUSE = [HEADER, samples(4, "VK_SAMPLE_COUNT_4_BIT"), samples(5, 3), samples(6, 3), samples(9, 7)];

test("a clean capture on stdin exits 0 with its counts", () => {
  const { status, stdout, stderr } = vkrefgen(["validate", "-", "--spec", SAMPLE], {
    env,
    input: MISUSE.slice(0, 2).join("\n"),
  });
  assert.deepEqual([status, stderr], [0, ""]);
  assert.match(stdout, /^No findings\. 1 call read, 0 not understood\. \d+ of \d+ rules enforced\.\n$/);
});

test("text shows a rule once, with its call, path, value, link and repeats", () => {
  const { status, stdout } = validate(MISUSE);
  assert.equal(status, 1);
  const [vuid, place, message, link, repeats] = stdout.split("\n");
  assert.deepEqual([vuid, place], [RULE, "  call 5 (line 3): vkCmdSetRasterizationSamplesEXT: rasterizationSamples"]);
  assert.match(message, /is 3\b.*must be/);
  assert.ok(link.startsWith("  https://") && link.endsWith(RULE));
  assert.equal(repeats, "  Also on 2 more calls: 6, 9");
});

test("JSON has every finding", () => {
  const { calls, findings } = JSON.parse(validate(MISUSE, ["--json"]).stdout);
  assert.equal(calls, 4);
  assert.deepEqual(
    findings.map(({ vuid, index, command, path, values }) => [vuid, index, command, path, values.rasterizationSamples]),
    [
      [5, 3],
      [6, 3],
      [9, 7],
    ].map(([index, value]) => [RULE, index, "vkCmdSetRasterizationSamplesEXT", "rasterizationSamples", value]),
  );
});

test("a muted rule is neither reported nor counted, and a mistyped one is a warning", () => {
  const all = JSON.parse(validate([HEADER], ["--json"]).stdout).rules.enforced;
  const muted = validate(MISUSE, ["--json"], scratch({ "vkrefgen.config.json": JSON.stringify({ mute: [RULE] }) }));
  assert.deepEqual(
    [muted.status, JSON.parse(muted.stdout).findings, JSON.parse(muted.stdout).rules.enforced],
    [0, [], all - 1],
  );
  assert.match(validate(MISUSE, ["--mute", `${RULE}s`]).stderr, new RegExp(`Did you mean ${RULE}\\?`));
});

test("lines that cannot be checked are warnings, which are bounded and print no control character", () => {
  const lines = [
    HEADER,
    samples(2, 1, "vkCmd\x1b[2J"),
    samples(3, "VK_\x9bNEW"),
    samples(4, 1).slice(0, -4),
    ...Array(500).fill("?"),
  ];
  const { status, stdout, stderr } = validate(lines, ["--json"]);
  const { calls, notUnderstood, damagedLines } = JSON.parse(stdout);
  assert.deepEqual(
    { status, calls, notUnderstood, damagedLines },
    { status: 0, calls: 3, notUnderstood: 3, damagedLines: 501 },
  );
  assert.match(stderr, /app\.jsonl: line 4: .*not valid JSON/);
  assert.match(stderr, /482 more lines/);
  assert.ok(!stderr.includes("\x1b") && !stderr.includes("\x9b"));
  assert.equal(validate(lines, ["--strict"]).status, 1);
});

test("a file that is no capture exits 2 with nothing on stdout", () => {
  const cases = [
    [["GFXR\0\0"], /gfxrecon-convert/],
    [[], /it is empty/],
    [["[", "{", '"header": {}', "}", "]"], /--format jsonl/],
  ] as const;
  for (const [lines, message] of cases) {
    const { status, stdout, stderr } = validate([...lines], ["--json"]);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
});

test("the user's implementations run too", () => {
  const stub = vkrefgen(["explain", RULE, "--stub", "--spec", SAMPLE], { env }).stdout;
  const cwd = scratch({ "rules.ts": stub.replace("return undefined;", 'return { message: "not today" };') });
  const { findings } = JSON.parse(validate(MISUSE.slice(0, 2), ["--rules", "rules.ts", "--json"], cwd).stdout);
  assert.deepEqual(
    findings.map(({ vuid, message }) => [vuid, message.split(":")[0]]),
    [[RULE, "not today"]],
  );
});
