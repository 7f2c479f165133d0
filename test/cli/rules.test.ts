import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pagesFolder, widgetIr, withRules } from "../emit/validation/widgets.js";
import { scratch, vkrefgen } from "../support/cli.js";
import { sdkFolder, typeErrors } from "../support/sdk.js";

const WEIGHT = "VUID-VkPart-weight-70001";
const pages = pagesFolder();
const explain = (...args) => vkrefgen(["explain", ...args, "--no-cache", "--spec", pages]);
const skeleton = explain(WEIGHT, "--stub", "--sdk", "./sdk").stdout;

describe("coverage", () => {
  test("counts VUIDs and distinct rules, and ranks what blocks them", () => {
    const { rules, totals, distinct, blockers } = JSON.parse(
      vkrefgen(["coverage", pages, "--json", "--no-cache"]).stdout,
    );
    assert.deepEqual([totals.explicit.total, distinct.total, distinct.stub], [3, 2, 2]);
    assert.equal(totals.all.total, rules.length);
    assert.deepEqual([totals.implicit.structural, totals.implicit.stub], [2, 2]);
    assert.equal(rules.find(({ vuid }) => vuid === WEIGHT).status, "stub");
    assert.equal(blockers[0].rules, 2);
    assert.equal(
      blockers.reduce((sum, { rules }) => sum + rules, 0),
      4,
    );
  });

  test("prints a table, which counts the user's implementations", () => {
    const cwd = scratch({
      "mine.ts": skeleton,
      "vkrefgen.config.json": JSON.stringify({ spec: [pages], rules: ["mine.ts"], cache: false }),
    });
    const { status, stdout } = vkrefgen(["coverage"], { cwd });
    assert.equal(status, 0);
    assert.match(stdout, /Distinct explicit rules +2 +0 +1 +0 +1 +0 +0 +50\.0%/);
  });
});

describe("explain", () => {
  test("shows a command's declaration, and each rule's predicate and check", () => {
    const { stdout } = explain("vkDestroyWidget");
    assert.match(stdout, /void vkDestroyWidget\(\n +VkDevice device,\n +VkWidget widget\);/);
    assert.match(stdout, /Predicate: +ancestor\(widget, VkDevice\) == device/);
    assert.match(stdout, /Check: +check\.optionalHandle\("widget-parameter", args\.widget, "VkWidget"\);/);
  });

  test("shows the words that were not understood, the source, and who shares the rule", () => {
    const { rules, sharedWith } = JSON.parse(explain("vkPaintBack-coats-70002", "--json").stdout);
    assert.deepEqual(sharedWith, ["vkPaintFront"]);
    assert.equal(rules[0].source, "vkPaintBack.html");
    assert.match(rules[0].notUnderstood, /suit the weather$/);
  });

  test("suggests a name for one that is unknown", () => {
    const { status, stderr } = explain("vkCreateWidgit");
    assert.equal(status, 2);
    assert.match(stderr, /Did you mean vkCreateWidget\?/);
  });

  test("--stub prints skeletons that compile, with typed subjects", async () => {
    const use = (code, line) => code.replace("return undefined;", line);
    const shared = explain("70002", "--stub", "--sdk", "./sdk").stdout;
    const errors = typeErrors(await sdkFolder(await widgetIr(), ["validation"]), {
      "plain.ts": skeleton,
      "struct.ts": use(skeleton, "return (info.weight ?? 0) < 10;"),
      "shared.ts": use(shared, "return args.coats < 3 || state.isLive('VkDevice', args.device);"),
      "state.ts": use(skeleton, "return state.createInfo('VkWidgetCreateInfo', 1n)?.pParts[0] === info;"),
      "wrong.ts": use(skeleton, "return info.colour === 1;"),
    });
    assert.match(errors, /^tsc exited with \d\nwrong\.ts.*'colour' does not exist on type 'VkPart'\.\n$/);
  });
});

test("generate flags an implementation whose rule was reworded or removed", () => {
  const mine = join(scratch({ "mine.ts": skeleton }), "mine.ts");
  const generate = (text) =>
    vkrefgen([
      "generate",
      pagesFolder(withRules("VkPart", { "weight-70001": text })),
      ...["--targets", "none", "--rules", mine, "--strict", "--no-cache"],
    ]);
  assert.doesNotMatch(generate("weight  ought to feel right in the hand").stderr, /mine\.ts/);
  const reworded = generate("`weight` ought to feel light in the hand");
  assert.equal(reworded.status, 1);
  assert.match(reworded.stderr, /mine\.ts: line \d+: VUID-VkPart-weight-70001 was reworded/);
  assert.match(
    generate(undefined).stderr,
    /mine\.ts: line \d+: the rule VUID-VkPart-weight-70001 is not in this specification/,
  );
});
