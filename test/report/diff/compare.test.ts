import assert from "node:assert/strict";
import { test } from "node:test";
import { diffSpecs } from "../../../src/report/diff/compare.js";
import { sameWording } from "../../../src/report/diff/words.js";
import { DIALECTS } from "../../support/pages.js";
import { ADDITIONS, enumeration, PROMOTION, releaseWith, struct, type Pages } from "../releases.js";

const base = releaseWith();
const changesTo = (pages: Pages, from = base) => diffSpecs(from, releaseWith(pages)).changes;
const declarationChanges = (pages: Pages, from = base) => changesTo(pages, from).filter(({ kind }) => kind !== "rule");
const stroke = (members: string) => ({ VkStrokeEXT: { listing: struct("VkStrokeEXT", members) } });
const paint = (params: string) => ({ vkPaintEXT: { listing: `void vkPaintEXT(${params});` } });
const tint = (values: string) => ({ VkTint: { listing: enumeration("VkTint", values) } });
const NULLABLE = {
  vkPaintEXT: {
    rules: {
      "pStroke-parameter":
        "If `pStroke` is not `NULL`, `pStroke` must be a valid pointer to a valid `VkStrokeEXT` structure",
    },
  },
};

const CASES: [what: string, pages: Pages, name: string, breaking: boolean, detail?: RegExp][] = [
  ["a removed command", { vkRinse: null }, "vkRinse", true],
  [
    "a member of another type",
    stroke("float width; uint32_t height; VkTint tint;"),
    "VkStrokeEXT",
    true,
    /width was uint32_t, is now float/,
  ],
  [
    "a renamed member",
    stroke("uint32_t width; uint32_t depth; VkTint tint;"),
    "VkStrokeEXT",
    true,
    /height \(uint32_t\) was removed/,
  ],
  [
    "swapped members",
    stroke("uint32_t height; uint32_t width; VkTint tint;"),
    "VkStrokeEXT",
    true,
    /height, width moved/,
  ],
  [
    "a struct that grows",
    stroke("uint32_t width; uint32_t height; VkTint tint; float wet;"),
    "VkStrokeEXT",
    true,
    /was 12, is now 16/,
  ],
  [
    "a member that may no longer be 0",
    { VkStrokeEXT: { rules: { "width-00001": "`width` must be greater than 0" } } },
    "VkStrokeEXT",
    true,
    /width must now be given/,
  ],
  ["a changed value", tint("VK_TINT_RED = 0, VK_TINT_BLUE_EXT = 7,"), "VK_TINT_BLUE_EXT", true, /was 1000, is now 7/],
  ["a removed enumerator", tint("VK_TINT_RED = 0,"), "VK_TINT_BLUE_EXT", true],
  [
    "an added parameter",
    paint("VkBrush brush, const VkStrokeEXT* pStroke, float wet"),
    "vkPaintEXT",
    true,
    /wet \(float\) was added/,
  ],
  ["swapped parameters", paint("const VkStrokeEXT* pStroke, VkBrush brush"), "vkPaintEXT", true, /brush moved/],
  [
    "a success code that changes what the method returns",
    { vkRinse: { successCodes: ["VK_SUCCESS", "VK_TIMEOUT"] } },
    "vkRinse",
    true,
    /returns was a value, is now \{ result/,
  ],
  [
    "a renamed parameter",
    paint("VkBrush tool, const VkStrokeEXT* pStroke"),
    "vkPaintEXT",
    false,
    /brush is now named tool/,
  ],
  ["a pointer that may now be null", NULLABLE, "vkPaintEXT", false, /may now be null/],
  [
    "a promotion under the same name",
    { vkPaintEXT: { providedBy: "VK_VERSION_1_1, VK_EXT_paint" } },
    "vkPaintEXT",
    false,
    /now provided by VK_VERSION_1_1/,
  ],
];

for (const [what, pages, name, breaking, detail = /^$/] of CASES) {
  test(`${breaking ? "breaking" : "not breaking"}: ${what}`, () => {
    const changes = declarationChanges(pages);
    assert.deepEqual(
      changes.map((change) => [change.name, change.breaking]),
      [[name, breaking]],
    );
    assert.match(changes[0].details.map(({ text }) => text).join("; "), detail);
  });
}

test("a pointer that may no longer be null breaks users", () => {
  assert.equal(declarationChanges({}, releaseWith(NULLABLE))[0].breaking, true);
});

test("a constant's new value breaks users, unless it counts revisions", () => {
  const constants = (value: number) =>
    Object.fromEntries(
      ["VK_HEADER_VERSION", "VK_MAX_TINTS"].map((name) => [name, { listing: `#define ${name} ${value}` }]),
    );
  assert.deepEqual(
    changesTo(constants(2), releaseWith(constants(1))).map(({ breaking }) => breaking),
    [false, true],
  );
});

test("a deprecation is reported, and breaks nobody", () => {
  const commands = { ...base.commands, vkRinse: { ...base.commands.vkRinse, deprecated: "Use `vkDry`." } };
  const [change] = diffSpecs(base, { ...base, commands }).changes;
  assert.deepEqual(change.details, [{ aspect: "deprecation", text: "now deprecated: Use vkDry.", breaking: false }]);
});

test("additions break nobody", () => {
  assert.deepEqual(
    changesTo(ADDITIONS).map(({ kind, name, change, breaking }) => [kind, name, change, breaking]),
    [
      ["enumerator", "VK_TINT_GREEN", "added", false],
      ["struct", "VkCanvas", "added", false],
      ["command", "vkDry", "added", false],
      ["rule", "VUID-VkCanvas-area-00003", "added", false],
    ],
  );
});

test("a promotion is a rename, and its rules move", () => {
  assert.deepEqual(
    declarationChanges(PROMOTION).map(({ from, name, change, breaking }) => [from, name, change, breaking]),
    [
      ["VK_TINT_BLUE_EXT", "VK_TINT_BLUE", "renamed", false],
      ["VkStrokeEXT", "VkStroke", "renamed", false],
      ["vkPaintEXT", "vkPaint", "renamed", false],
    ],
  );
  const rules = changesTo(PROMOTION).filter(({ kind }) => kind === "rule");
  assert.deepEqual(
    rules.map(({ cause }) => cause),
    Array(6).fill("moved"),
  );
  assert.equal(
    rules.find(({ name }) => name === "VUID-VkStroke-width-00001").counterpart,
    "VUID-VkStrokeEXT-width-00001",
  );
});

test("a promotion that also changes a member breaks users", () => {
  const listing = PROMOTION.VkStroke.listing.replace("uint32_t width", "float width");
  const change = declarationChanges({ ...PROMOTION, VkStroke: { listing } }).find(({ name }) => name === "VkStroke");
  assert.deepEqual([change.change, change.breaking], ["renamed", true]);
});

test("no dialect and no documentation is a change", () => {
  for (const [name, dialect] of Object.entries(DIALECTS)) {
    assert.deepEqual(diffSpecs(base, releaseWith({ vkRinse: { summary: name } }, dialect)).changes, [], name);
  }
});

test("says whether a reworded rule gained, kept or lost its check", () => {
  const worded = (text: string) => ({ VkStrokeEXT: { rules: { "width-00001": text } } });
  const vague = worded("`width` must suit the mood of the painter");
  const checks = [
    changesTo(vague),
    changesTo(worded("`width` must be less than 32")),
    changesTo({}, releaseWith(vague)),
  ];
  assert.deepEqual(
    checks.flat().map(({ reworded, check }) => [reworded, check]),
    [
      [true, "lost"],
      [true, "kept"],
      [true, "gained"],
    ],
  );
});

test("reports a rule that lost its check although its text is the same", () => {
  const change = changesTo(stroke("uint32_t breadth; uint32_t height; VkTint tint;")).find(({ name }) =>
    name.endsWith("00001"),
  );
  assert.deepEqual(
    [change.change, change.reworded, change.check, change.after.text],
    ["changed", false, "lost", base.rules[change.name].text],
  );
});

test("a copy that lost a formula, a tag or a title is no rewording, but any other difference is", () => {
  assert.ok(sameWording("a must be ⌈b / 2⌉ or c", "a must be [formula] or c"));
  assert.ok(sameWording("the of x", "the <id> of\n x"));
  for (const other of [
    "a must be [formula] or d",
    "a must not be [formula] or c",
    "a must be ⌈b / 3⌉ or c",
    "a must be or c",
  ]) {
    assert.ok(!sameWording("a must be ⌈b / 2⌉ or c", other), other);
  }
  assert.ok(sameWording("as in https://a.test/b#c, or less", "as in Brush Sizes, or less"));
  assert.ok(!sameWording("a is [formula]", `a is b${", and also c".repeat(20)}`));
  assert.ok(!sameWording("a < b", "a ≤ b"));
});
