import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { ruleStatuses } from "../../src/rules/status.js";
import { textHash } from "../../src/runtime/validation/hash.js";
import { WIDGET_PAGES, widgetIr, withRules } from "../emit/validation/widgets.js";
import { irOf, sampleIr } from "../support/ir.js";

const ir = await widgetIr();
const statusOf = (id, of = ir, pins = []) => ruleStatuses(of, pins).get(`VUID-${id}`);

test("a check that a command reaches is compiled", () => {
  for (const id of ["VkPart-shape-parameter", "VkLabel-pText-parameter", "VkWidgetCreateInfo-sType-sType"])
    assert.deepEqual(statusOf(id), { vuid: `VUID-${id}`, status: "compiled", reason: null });
});

test("a check that no command reaches is not", () => {
  assert.equal(statusOf("VkStranger-sType-sType").status, "stub");
  assert.match(statusOf("VkStranger-sType-sType").reason, /validateStruct/);
});

test("the sType of a struct that is only ever in a chain cannot be wrong", () => {
  assert.equal(statusOf("VkLabel-sType-sType").status, "structural");
});

test("a check that needs what the input lacks is a stub, and says what", async () => {
  const partial = await widgetIr(
    WIDGET_PAGES.filter(({ name }) => !/^Vk(Shape|FinishFlagBits|StructureType)$/.test(name)),
  );
  for (const [id, name] of [
    ["VkPart-shape-parameter", "VkShape"],
    ["VkWidgetCreateInfo-finish-parameter", "VkFinishFlagBits"],
    ["VkWidgetCreateInfo-round-parameter", "VK_SHAPE_ROUND"],
    ["VkWidgetCreateInfo-sType-sType", "VK_STRUCTURE_TYPE_WIDGET_CREATE_INFO"],
    ["VkWidgetCreateInfo-pNext-pNext", "the sType of VkBadge"],
  ])
    assert.deepEqual(statusOf(id, partial), {
      vuid: `VUID-${id}`,
      status: "stub",
      reason: `the input does not define ${name}`,
    });
  assert.equal(statusOf("VkWidgetCreateInfo-finish-requiredbitmask", partial).status, "compiled");
});

test("an implicit sentence with a clause that is not understood is a stub", async () => {
  const rules = {
    "finish-requiredbitmask": "`finish` must not be `0`, unless it is painted later",
    "pParts-parameter":
      "If `finish` is not `0`, `pParts` must be a valid pointer to an array of `partCount` valid `VkPart` structures",
    "base-parameter": "If `pSpare` is not `NULL`, `base` must be a valid `VkWidget` handle",
    "partCount-newkind": "`partCount` must be greater than `0`",
  };
  const reworded = await widgetIr(withRules("VkWidgetCreateInfo", rules));
  for (const id of Object.keys(rules))
    assert.equal(statusOf(`VkWidgetCreateInfo-${id}`, reworded).reason, "the sentence has no known shape", id);
});

test("an implementation counts only for the wording that it accepts", () => {
  const hashes = [textHash(ir.rules["VUID-VkPart-weight-70001"].text)];
  assert.equal(statusOf("VkPart-weight-70001", ir, [{ rule: "70001", hashes }]).status, "implemented");
  assert.equal(statusOf("VkPart-weight-70001", ir, [{ rule: "70001", hashes: ["other"] }]).status, "stub");
});

const REGISTRY = ["vk.xml", "validusage.json"].map((file) => `/usr/share/vulkan/registry/${file}`);
for (const [name, load, skip] of [
  ["the sample", sampleIr, false],
  [
    "an installed registry",
    () => irOf(...REGISTRY),
    !REGISTRY.every(existsSync) && "there is no Vulkan registry (libvulkan-dev)",
  ],
] as const) {
  test(`the implicit sentences of ${name} are understood`, { skip }, async () => {
    const loaded = await load();
    const implicit = [...ruleStatuses(loaded).values()].filter(({ vuid }) => loaded.rules[vuid].kind === "implicit");
    const unknown = implicit.filter(({ reason }) => reason?.includes("no known shape"));
    assert.ok(implicit.length > 20);
    assert.ok(unknown.length <= implicit.length / 1000, unknown.map(({ vuid }) => vuid).join("\n"));
  });
}
