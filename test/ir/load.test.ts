import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Ajv2020 } from "ajv/dist/2020.js";
import { isSavedIr } from "../../src/ir/detect.js";
import { loadIr } from "../../src/ir/load.js";
import { saveIr } from "../../src/ir/save.js";
import { irJsonSchema } from "../../src/ir/schema.js";
import { sampleIr } from "../support/ir.js";

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");
/** Never write this again: it stands for the files that users have saved. */
const VERSION_1 = read("../fixtures/ir-v1.json");
const SCHEMA = JSON.parse(read("../../schema/ir.schema.json"));
const matchesSchema = new Ajv2020({ strictTuples: false }).compile(SCHEMA);

function edited(edit: (ir: ReturnType<typeof JSON.parse>) => unknown): string {
  const ir = JSON.parse(VERSION_1);
  edit(ir);
  return JSON.stringify(ir);
}

test("an IR of version 1 still loads, and saves to the same bytes", () => {
  const ir = loadIr(VERSION_1, "ir.json");
  assert.equal(ir.commands.vkPaint!.params[2]!.length, "strokeCount");
  assert.equal(saveIr(ir), VERSION_1);
});

test("keys are saved in order, whatever theirs in memory", () => {
  const reverse = (_key: string, value: unknown) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  assert.equal(saveIr(JSON.parse(VERSION_1, reverse)), VERSION_1);
});

test("the shipped JSON Schema is up to date (test/tools/write-ir-schema.ts writes it)", () => {
  assert.deepEqual(SCHEMA, irJsonSchema());
});

test("real output matches the JSON Schema", async () => {
  for (const ir of [JSON.parse(VERSION_1), await sampleIr()]) {
    assert.ok(matchesSchema(ir), JSON.stringify(matchesSchema.errors));
  }
});

const CODE = "x; process.exit(); //";

for (const [place, edit] of [
  ["commands.vkPaint.params[0].name", (ir) => (ir.commands.vkPaint.params[0].name = CODE)],
  ["commands.vkPaint.params[0].type.name", (ir) => (ir.commands.vkPaint.params[0].type.name = CODE)],
  ["commands.vkPaint.params[2].length", (ir) => (ir.commands.vkPaint.params[2].length = "a */ b")],
  ["commands.vkPaint.params[2].type.extent.by", (ir) => (ir.commands.vkPaint.params[2].type.extent.by = CODE)],
  ["structs.VkStroke.members[1].type.size", (ir) => (ir.structs.VkStroke.members[1].type.size = CODE)],
  ["structs.VkStroke.size", (ir) => (ir.structs.VkStroke.size = CODE)],
  ["enums.VkFormat.values.VK_FORMAT_R8_UNORM", (ir) => (ir.enums.VkFormat.values.VK_FORMAT_R8_UNORM = `1${CODE}`)],
  ["constants.VK_EXT_PAINT_EXTENSION_NAME.value", (ir) => (ir.constants.VK_EXT_PAINT_EXTENSION_NAME.type = "float")],
  ["macros.VK_TWICE.body.operator", (ir) => (ir.macros.VK_TWICE.body.operator = CODE)],
  ["handles.VkBrush.providedBy[0][0]", (ir) => (ir.handles.VkBrush.providedBy = [["../../outside"]])],
  ["aliases.VkBrushEXT", (ir) => (ir.aliases.VkBrushEXT = "VkBrush\n")],
  [`aliases[${JSON.stringify(CODE)}]`, (ir) => (ir.aliases[CODE] = "VkBrush")],
  ["specVersion", (ir) => (ir.specVersion = CODE)],
  ["handles.VkBrush", (ir) => (ir.handles.VkBrush.dispachable = true)],
] satisfies [string, Parameters<typeof edited>[0]][]) {
  test(`a bad ${place} is refused, by the loader and by the JSON Schema`, () => {
    const text = edited(edit);
    assert.throws(
      () => loadIr(text, "ir.json"),
      (error: Error) => error.name === "InputError" && error.message.startsWith(`ir.json: ${place}: invalid IR`),
    );
    assert.equal(matchesSchema(JSON.parse(text)), false);
  });
}

test("an entry named __proto__ is checked, and kept", () => {
  const aliasTo = (target: string) => VERSION_1.replace('"aliases": {', `"aliases": { "__proto__": "${target}",`);
  assert.throws(() => loadIr(aliasTo(CODE), "ir.json"), /expected a C identifier/);
  assert.ok(Object.hasOwn(loadIr(aliasTo("VkBrush"), "ir.json").aliases, "__proto__"));
});

const nested = (depth: number) =>
  VERSION_1.replace(
    /\{\s*"kind": "named",\s*"name": "float"\s*\}/,
    (inner) => `${'{"kind":"array","size":"1","of":'.repeat(depth)}${inner}${"}".repeat(depth)}`,
  );

for (const [what, text, message] of [
  ["a newer version", edited((ir) => (ir.irVersion = 2)), /irVersion 2.*reads up to 1\n.*Update vkrefgen/],
  ["a cut-off file", VERSION_1.slice(0, -50), /not valid JSON/],
  ["a name that is not its key", edited((ir) => (ir.handles.VkBrush.name = "VkMop")), /differs from its key/],
  ["an alias of an alias", edited((ir) => (ir.aliases.VkMop = "VkBrushEXT")), /another alias/],
  ["an alias that is also defined", edited((ir) => (ir.aliases.VkShade = "VkBrush")), /defined twice/],
  ["a count that is not there", edited((ir) => ir.commands.vkPaint.params.splice(1, 1)), /refers to strokeCount/],
  ["a value with no enumerator", edited((ir) => (ir.enums.VkFormat.values.VK_X = "1")), /VK_X in both/],
  ["a deep type", nested(300), /nested too deeply/],
  ["a type deeper than the stack", nested(50_000), /nested too deeply/],
] as const) {
  test(`${what} is refused`, () => assert.throws(() => loadIr(text, "ir.json"), { name: "InputError", message }));
}

test("a saved IR is told from a page that mentions one", () => {
  assert.ok(isSavedIr(VERSION_1));
  assert.ok(!isSavedIr(JSON.stringify({ text: '{ "irVersion": 1 }' })));
});
