import assert from "node:assert/strict";
import { test } from "node:test";
import { command, enumeration, fieldOf, linked, page, struct } from "../pages.js";

test("layouts are those of gcc on x86-64", () => {
  const { structs } = linked(
    page("VK_N", { code: "#define VK_N 3U" }),
    struct("VkPadded", "uint8_t a; double b; uint16_t c[VK_N];"),
    struct("VkPacked", "uint8_t a; uint32_t b:24; uint32_t c:20; uint32_t d:20; uint8_t e;"),
    page("VkEither", { code: "typedef union VkEither { uint8_t a[9]; void* b; } VkEither;" }),
  ).ir;
  const layout = ({ size, align, members }) => [size, align, members.map((m) => m.offset ?? `bit ${m.bitOffset}`)];
  assert.deepEqual(layout(structs.VkPadded), [24, 8, [0, 8, 16]]);
  assert.deepEqual(layout(structs.VkPacked), [12, 4, [0, "bit 8", "bit 32", "bit 64", 11]]);
  assert.deepEqual(layout(structs.VkEither), [16, 8, [0, 0]]);
});

test("a layout is unknown if a member's is, and undefined types come in one warning", () => {
  const { ir, warnings } = linked(
    struct("VkHolds", "int a; VkMissing b;"),
    struct("VkNests", "VkHolds a;"),
    struct("VkPoints", "const VkAbsent* a;"),
    struct("VkSized", "int a[VK_UNSTATED];"),
    struct("VkSelf", "VkSelf a;"),
  );
  assert.deepEqual(
    Object.values(ir.structs).map(({ size }) => size),
    [null, null, 8, null, null],
  );
  assert.equal(warnings.length, 1);
  assert.match(warnings[0]!.cause, /^2 types .*: VkAbsent, VkMissing$/);
});

test("either page may say that one struct extends another, by any of its names", () => {
  const { ir } = linked(
    struct("VkHead", "const void* pNext;", {
      rules: { "pNext-pNext": "pNext must be NULL or a VkByRuleKHR" },
      facts: { extendedBy: ["VkByParent"] },
    }),
    page("VkByRuleKHR", { redirect: "VkByRule" }),
    struct("VkByRule", "int sType;", { rules: { "sType-sType": "sType must be VK_STRUCTURE_TYPE_ODD" } }),
    struct("VkByParent", "int sType;"),
    struct("VkByChild", "int sType;", { facts: { extends: ["VkHead"] } }),
    enumeration("VkStructureType", "VK_STRUCTURE_TYPE_ODD = 1, VK_STRUCTURE_TYPE_BY_CHILD = 2"),
  );
  assert.deepEqual(
    Object.values(ir.structs).map((one) => [one.extends.join(), one.sType]),
    [
      ["VkHead", "VK_STRUCTURE_TYPE_BY_CHILD"],
      ["VkHead", null],
      ["VkHead", "VK_STRUCTURE_TYPE_ODD"],
      ["", null],
    ],
  );
});

test("aliases in a circle are dropped with a warning", () => {
  const { ir, warnings } = linked(page("VkA", { redirect: "VkB" }), page("VkB", { redirect: "VkA" }));
  assert.deepEqual(ir.aliases, {});
  assert.match(warnings[0]!.cause, /circle/);
});

test("formats are read from their names, and compressed ones from their sentences too", () => {
  const names = [
    "UNDEFINED",
    "A2B10G10R10_UINT_PACK32",
    "D24_UNORM_S8_UINT",
    "G8_B8R8_2PLANE_420_UNORM",
    "BC5_UNORM_BLOCK",
  ];
  const docs = ["`VK_FORMAT_BC5_UNORM_BLOCK` is a 128-bit compressed 4×4 rectangle of RG texels."];
  const { formats } = linked(enumeration("VkFormat", names.map((name) => `VK_FORMAT_${name}`).join(), { docs })).ir;
  assert.deepEqual(
    Object.values(formats).map(({ blockSize, blockExtent, packed, compressed, chroma, planes, components }) =>
      [blockSize, blockExtent.join("x"), packed, compressed, chroma, planes]
        .concat(components.map(({ name, bits, numeric }) => `${name}${bits ?? ""}:${numeric}`))
        .join(" "),
    ),
    [
      "4 1x1x1 32   1 A2:UINT B10:UINT G10:UINT R10:UINT",
      "16 4x4x1  BC  1 R:UNORM G:UNORM",
      "4 1x1x1    1 D24:UNORM S8:UINT",
      "3 1x1x1   420 2 G8:UNORM B8:UNORM R8:UNORM",
    ],
  );
});

test("the release comes from the header's version where no page states it", () => {
  const { ir } = linked(
    page("VK_HEADER_VERSION", { code: "#define VK_HEADER_VERSION 77" }),
    page("VK_HEADER_VERSION_COMPLETE", {
      code: "#define VK_HEADER_VERSION_COMPLETE VK_MAKE_API_VERSION(0, 1, 2, VK_HEADER_VERSION)",
    }),
  );
  assert.equal(ir.specVersion, "1.2.77");
});

test("patches add only what the input uses, and are silent about the rest", () => {
  const { ir, warnings } = linked(struct("VkA", "Display* dpy; Window window;"));
  assert.deepEqual(Object.keys(ir.baseTypes), ["Display", "Window"]);
  assert.deepEqual([ir.structs.VkA!.size, ir.macros, ir.constants, warnings], [16, {}, {}, []]);
});

test("a patched macro keeps the text of a page whose listing was cut off", () => {
  const { ir } = linked(
    page("VK_MAKE_VERSION", { code: "#define VK_MAKE_VERSION(a, b, c) (((a)", summary: "Packs a version" }),
  );
  assert.deepEqual(
    [ir.macros.VK_MAKE_VERSION!.summary, ir.macros.VK_MAKE_VERSION!.params!.length],
    ["Packs a version", 3],
  );
});

test("a patch gives a length that the page lacks", () => {
  const { ir, warnings } = linked(command("vkCmdSetSampleMaskEXT", "int samples, const uint32_t* pSampleMask"));
  assert.equal(fieldOf(ir, "vkCmdSetSampleMaskEXT", "pSampleMask").length, "(samples + 31) / 32");
  assert.deepEqual(warnings, []);
});

for (const [why, input] of [
  ["there is no such field", command("vkCmdSetSampleMaskEXT", "int samples")],
  ["there is no samples beside it", command("vkCmdSetSampleMaskEXT", "const uint32_t* pSampleMask")],
  [
    "the page now says otherwise",
    command("vkCmdSetSampleMaskEXT", "int samples, uint32_t n, const uint32_t* pSampleMask", {
      docs: ["`pSampleMask` is an array of `n` words."],
    }),
  ],
  ["the page now says the same", struct("VkPipelineBinaryDataKHR", "size_t dataSize; const void* pData;")],
  ["its page defines it differently", page("VK_MAKE_VERSION", { code: "#define VK_MAKE_VERSION(a) a" })],
] as const) {
  test(`a patch is reported when ${why}`, () =>
    assert.deepEqual(
      linked(input).warnings.map(({ cause }) => cause),
      [`the built-in patch no longer applies: ${why}`],
    ));
}
