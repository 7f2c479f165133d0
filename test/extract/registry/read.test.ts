import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { alternatives } from "../../../src/extract/registry/depends.js";
import { isRegistry } from "../../../src/extract/registry/detect.js";
import { readRegistry } from "../../../src/extract/registry/read.js";
import { loadIr } from "../../../src/ir/load.js";
import { saveIr } from "../../../src/ir/save.js";
import { loadSpec } from "../../../src/sources/load.js";
import { packagePath } from "../../../src/support/package.js";
import { scratch } from "../../support/cli.js";
import { antoraPage } from "../../support/pages.js";

const [vk, video] = ["vk.xml", "video.xml"].map((name) =>
  readFileSync(packagePath("test/fixtures/registry", name), "utf8"),
);

function read(files: Record<string, string>) {
  const warnings = [];
  const ir = readRegistry(
    Object.entries(files).map(([file, text]) => ({ file, text })),
    (warning) => warnings.push(warning),
  );
  return { ir, warnings };
}

const validUsage = (byCondition: object, version = "1.1.7") =>
  JSON.stringify({ "version info": { "api version": version }, validation: { VkPaintInfo: byCondition } });

const { ir, warnings } = read({ "vk.xml": vk, "video.xml": video });
const member = (struct: string, name: string) => ir.structs[struct].members.find((each) => each.name === name);

test("gives an IR of the header's release that the schema accepts", () => {
  assert.deepEqual(warnings, []);
  assert.equal(ir.specVersion, "1.1.7");
  assert.deepEqual(loadIr(saveIr(ir), "ir.json"), ir);
});

test("leaves out Vulkan SC, disabled extensions and internal versions", () => {
  assert.deepEqual(Object.keys(ir.structs), ["VkGlossDataEXT", "VkGlossInfoEXT", "VkPaintInfo"]);
  assert.deepEqual(Object.keys({ ...ir.versions, ...ir.extensions }), [
    "VK_VERSION_1_0",
    "VK_VERSION_1_1",
    "VK_EXT_paint",
  ]);
  assert.equal(member("VkPaintInfo", "safetyMargin"), undefined);
  assert.deepEqual(ir.commands.vkGetBrushes.providedBy, [["VK_VERSION_1_0"]]);
  assert.deepEqual(ir.structs.VkGlossInfoEXT.providedBy, [["VK_EXT_paint", "VK_VERSION_1_1"]]);
});

test("computes values from offsets, bit positions and aliases", () => {
  assert.deepEqual(ir.enums.VkResult.values, {
    VK_ERROR_DRIED_EXT: "-1000002004",
    VK_ERROR_SPILLED: "-1",
    VK_SUCCESS: "0",
  });
  assert.equal(ir.enums.VkStructureType.values.VK_STRUCTURE_TYPE_GLOSS_INFO_EXT, "1000010001");
  assert.equal(ir.enums.VkStructureType.values.VK_STRUCTURE_TYPE_PAINT_INFO_EXT, "5");
  assert.equal(ir.enums.VkPaintFlagBits2.values.VK_PAINT_2_THICK_BIT, "9223372036854775808");
  assert.equal(ir.constants.VK_WHOLE_SIZE.value, "18446744073709551615");
  assert.equal(ir.constants.VK_EXT_PAINT_EXTENSION_NAME.value, "VK_EXT_paint");
});

test("reads lengths, optionality, direction and selection from attributes", () => {
  const facts = ir.commands.vkGetBrushes.params.map(({ length, optional, direction }) => [length, optional, direction]);
  assert.deepEqual(facts, [
    [null, false, "in"],
    [null, false, "inout"],
    ["pBrushCount", true, "out"],
  ]);
  assert.equal(member("VkPaintInfo", "pCode").length, "codeSize / 4");
  assert.equal(member("VkPaintInfo", "nameCount").optional, false);
  assert.equal(member("VkPaintInfo", "ppNames").type.to.extent.kind, "zeroTerminated");
  assert.deepEqual(member("VkGlossDataEXT", "age").selectedBy, { member: "state", values: ["VK_ERROR_DRIED_EXT"] });
});

test("reads chains, command properties, callbacks in both styles, extensions and formats", () => {
  assert.deepEqual(ir.structs.VkGlossInfoEXT.extends, ["VkPaintInfo"]);
  assert.deepEqual(ir.commands.vkCmdPaint.queueTypes, ["VK_QUEUE_GRAPHICS_BIT", "VK_QUEUE_SPARSE_BINDING_BIT"]);
  assert.match(ir.commands.vkGetBrushes.deprecated, /VK_VERSION_1_1/);
  assert.deepEqual(
    Object.values(ir.functionPointers).map(({ params }) => params[0].name),
    ["size", "pUserData"],
  );
  const { number, revision, promotedTo } = ir.extensions.VK_EXT_paint;
  assert.deepEqual([number, revision, promotedTo], [3, 2, "VK_VERSION_1_1"]);
  assert.deepEqual(ir.formats.VK_FORMAT_TEST_BLOCK.blockExtent, [4, 2, 1]);
});

test("knows the layout of a struct with a video type only with video.xml", () => {
  assert.equal(ir.structs.VkGlossInfoEXT.size, 40);
  assert.equal(member("VkGlossInfoEXT", "mask").bitOffset, 16 * 8 + 24);
  assert.equal(read({ "vk.xml": vk }).ir.structs.VkGlossInfoEXT.size, null);
});

test("passes over the attributes and elements of a later release", () => {
  const later = vk
    .replaceAll("<member", '<member colour="blue"')
    .replaceAll("</member>", "<hint>int x;</hint></member>")
    .replace("<formats>", "<holograms><hologram/></holograms><formats>");
  assert.deepEqual(read({ "vk.xml": later, "video.xml": video }), { ir, warnings: [] });
});

test("warns of a declaration that it cannot read, and goes on", () => {
  const later = vk.replace('category="union"', 'category="variant"').replace('bitpos="63"', 'formula="2^63"');
  const result = read({ "vk.xml": later });
  assert.deepEqual(
    result.warnings.map(({ file, cause }) => [file, cause.split(" ")[0]]),
    [
      ["vk.xml", "VK_PAINT_2_THICK_BIT"],
      ["vk.xml", "VkGlossDataEXT"],
    ],
  );
  assert.ok(result.ir.commands.vkCmdPaint);
});

test("refuses damaged files and mixed releases, by name", () => {
  assert.throws(() => read({ "a.xml": vk.slice(0, 3000) }), /a\.xml: line \d+: the XML is damaged or cut off/);
  assert.throws(() => read({ "u.json": validUsage({ core: [] }).slice(0, -3) }), /u\.json: .*cut off/);
  assert.throws(() => read({ "u.json": validUsage({ core: [{ vuid: 1 }] }) }), /u\.json: validation\.VkPaintInfo/);
  assert.throws(
    () => read({ "a.xml": vk, "b.xml": vk.replace("</name> 7", "</name> 8") }),
    /b\.xml: .*another release/,
  );
  assert.match(read({ "vk.xml": vk, "u.json": validUsage({}, "1.1.8") }).warnings[0].cause, /1\.1\.8.*1\.1\.7/);
});

test("takes the rules of a specification with every extension", () => {
  const conditions = ["core", "(A,B)+(C)", "(A+B)", "!(A)", "(A)+!(B,C)", "!(A+B)", "(A,!(B))"];
  const groups = conditions.map((key, at) => [key, [{ vuid: `VUID-VkPaintInfoEXT-flags-0000${at}`, text: "x" }]]);
  const { rules } = read({ "vk.xml": vk, "u.json": validUsage(Object.fromEntries(groups)) }).ir;
  assert.deepEqual(
    Object.keys(rules).map((vuid) => vuid.at(-1)),
    ["0", "1", "2", "6"],
  );
  assert.equal(rules["VUID-VkPaintInfoEXT-flags-00000"].owner, "VkPaintInfo");
});

test("warns of a VUID that has two texts", () => {
  const core = ["It must be red", "It must be green"].map((text) => ({ vuid: "VUID-VkPaintInfo-x-00001", text }));
  assert.deepEqual(
    read({ "u.json": validUsage({ core }) }).warnings.map(({ place }) => place),
    [core[0].vuid],
  );
});

test("turns a rule's HTML, and the source markup left in it, into prose", () => {
  const text = ' pname:codeSize <strong class="purple">must</strong> be &lt; 4 {times} <code>nameCount</code>';
  const list = 'It is one of: <div class="ulist"><ul><li><p>red</p></li><li><p>green</p></li></ul></div>';
  const core = [text, list].map((text, at) => ({ vuid: `VUID-VkPaintInfo-x-0000${at}`, text }));
  assert.deepEqual(
    Object.values(read({ "u.json": validUsage({ core }) }).ir.rules).map(({ prose }) => prose),
    ["`codeSize` must be < 4 × `nameCount`", "It is one of:\n- red\n- green"],
  );
});

test("fills in what pages lack, and leaves them their prose", async () => {
  const page = antoraPage({
    name: "vkCmdPaint",
    summary: "Paint it",
    listing: "void vkCmdPaint(const VkPaintInfo* pInfo);",
  });
  const merged = await loadSpec([scratch({ page, one: vk, two: video })], { warn: assert.fail });
  assert.equal(merged.commands.vkCmdPaint.summary, "Paint it");
  assert.equal(merged.structs.VkPaintInfo.size, 72);
  assert.equal(merged.formats.VK_FORMAT_TEST_BLOCK.class, "test");
});

test("tells registry files by their content", () => {
  assert.deepEqual([vk, video, validUsage({})].map(isRegistry), [true, true, true]);
  assert.deepEqual(["<html><registry>", '{"title": "x"}', "", "<!--".repeat(1e5)].map(isRegistry), [
    false,
    false,
    false,
    false,
  ]);
});

test("expands a dependency into its alternatives", () => {
  assert.deepEqual(alternatives("(A,B)+C"), [
    ["A", "C"],
    ["B", "C"],
  ]);
  assert.deepEqual(alternatives("A,(B+(C,D))"), [["A"], ["B", "C"], ["B", "D"]]);
});
