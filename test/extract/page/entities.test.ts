import assert from "node:assert/strict";
import { test } from "node:test";
import { extractPage } from "../../../src/extract/extract.js";
import { parseProviders } from "../../../src/extract/page/providers.js";
import { lookup } from "../../../src/ir/lookup.js";
import { command, enumeration, linked, page, struct } from "../pages.js";

const heading = (text: string) => ({ kind: "heading" as const, text });
const paragraph = (text: string) => ({ kind: "paragraph" as const, text });
const list = (...items: string[]) => ({ kind: "list" as const, items });

test("further listings give aliases, and examples give nothing", () => {
  const { ir } = linked(
    page("vkPaint", {
      code: [
        "// Provided by VK_VERSION_1_1\nvoid vkPaint(int a);",
        "// Provided by VK_KHR_paint\nvoid vkPaintKHR(int a);",
        "typedef struct VkExample { int a; } VkExample;",
        "for (;;) paint();",
      ],
    }),
    page("vkPaintEXT", { redirect: "vkPaintKHR" }),
  );
  assert.deepEqual(Object.keys(ir.commands), ["vkPaint"]);
  assert.deepEqual(ir.structs, {});
  assert.deepEqual(ir.aliases, { vkPaintEXT: "vkPaint", vkPaintKHR: "vkPaint" });
  assert.deepEqual(ir.aliasProviders, { vkPaintKHR: [["VK_KHR_paint"]] });
});

test("a page with no title is about what it declares", () => {
  assert.equal(extractPage(page(null, { code: "VK_DEFINE_HANDLE(VkBrush)" }), "a.txt").subject, "VkBrush");
});

test("a damaged declaration is an error that names the file and the line", () => {
  assert.throws(() => extractPage(page("VkA", { code: "typedef struct VkA {\n  int a" }), "a.html"), {
    name: "InputError",
    message: /^a\.html: line 2 of the listing: the C listing of VkA is damaged/,
  });
});

test("text is sorted into description, member docs, notices and boxes", () => {
  const { ir } = linked(
    page("vkPaint", {
      blocks: [
        paragraph("To paint, call:"),
        { kind: "note", text: "This functionality is superseded by `vkPaint2`." },
        { kind: "listing", code: "void vkPaint(int x, int y, int z);" },
        list("`x` and `y` locate the brush.", "Paint dries."),
        paragraph("`z` is the depth."),
        paragraph("Nothing else changes."),
        heading("Host Synchronization"),
        list("Host access to `x` needs a lock"),
        heading("Conditional Rendering"),
        paragraph("`vkPaint` is not affected by conditional rendering"),
      ],
    }),
  );
  const { description, deprecated, params, hostSynchronization, conditionalRendering } = ir.commands.vkPaint!;
  assert.equal(description, "- Paint dries.\n\nNothing else changes.");
  assert.match(deprecated!, /vkPaint2/);
  assert.deepEqual(
    params.map(({ doc }) => doc),
    ["`x` and `y` locate the brush.", "`x` and `y` locate the brush.", "`z` is the depth."],
  );
  assert.deepEqual(hostSynchronization, ["Host access to `x` needs a lock"]);
  assert.equal(conditionalRendering, false);
});

test("old and new wordings of a command's properties are the same", () => {
  const read = (facts: object) => linked(command("vkA", "int a", { facts })).ir.commands.vkA!;
  const old = read({
    queueTypes: ["graphics", "Decode", "SPARSE_BINDING"],
    bufferLevels: ["secondary", "primary"],
    renderPassScope: "both",
  });
  const queueTypes = ["VK_QUEUE_GRAPHICS_BIT", "VK_QUEUE_SPARSE_BINDING_BIT", "VK_QUEUE_VIDEO_DECODE_BIT_KHR"];
  assert.deepEqual(old, read({ queueTypes, bufferLevels: ["Primary", "Secondary"], renderPassScope: "Both" }));
  assert.deepEqual([old.queueTypes, old.renderPassScope], [queueTypes, "both"]);
});

test("an enumerator's alias takes its value, even from further down", () => {
  const { ir } = linked(enumeration("VkE", "VK_OLD = VK_NEW,\n// VK_X is a legacy alias\nVK_X = VK_OLD, VK_NEW = 7"));
  assert.deepEqual(ir.enums.VkE!.values, { VK_NEW: "7", VK_OLD: "7", VK_X: "7" });
  assert.deepEqual(ir.aliases, { VK_OLD: "VK_NEW", VK_X: "VK_NEW" });
  assert.equal(ir.enums.VkE!.enumerators[1]!.deprecated, "VK_X is a legacy alias");
});

test("64-bit flags keep every bit, and a repeated value is an alias of the most promoted name", () => {
  const { ir } = linked(
    page("VkInkFlagBits2", {
      code: `typedef VkFlags64 VkInkFlagBits2;
        static const VkInkFlagBits2 VK_INK_TOP_BIT_KHR = 0x8000000000000000ULL;
        static const VkInkFlagBits2 VK_INK_TOP_BIT = 0x8000000000000000ULL;`,
    }),
    page("VkInkFlags2", { code: "typedef VkFlags64 VkInkFlags2;" }),
    page("VkSpareFlags", { code: "typedef VkFlags VkSpareFlags;", summary: "Reserved for future use" }),
  );
  assert.equal(ir.enums.VkInkFlagBits2!.values.VK_INK_TOP_BIT, String(2n ** 63n));
  assert.deepEqual(ir.aliases, { VK_INK_TOP_BIT_KHR: "VK_INK_TOP_BIT" });
  assert.deepEqual(
    Object.values(ir.flags).map(({ width, bits }) => [width, bits]),
    [
      [64, "VkInkFlagBits2"],
      [32, null],
    ],
  );
});

test("an extension's page gives its facts, its constants, and a provider for the constants that it lists", () => {
  const blocks = [
    ...[heading("Registered Extension Number"), paragraph("12"), heading("Revision"), paragraph("3")],
    ...[heading("Extension and Version Dependencies"), paragraph("`VK_KHR_ink` or Vulkan Version 1.1")],
    ...[heading("Deprecation State"), list("Promoted to Vulkan 1.2")],
    ...[heading("New Enum Constants"), list("`VK_EXT_PAINT_2_EXTENSION_NAME`", "`VK_MAX_BRUSHES`")],
  ];
  const { ir } = linked(
    page("VK_EXT_paint2", { summary: "device extension", blocks }),
    page("VK_MAX_BRUSHES", { code: "#define VK_MAX_BRUSHES 4U" }),
  );
  const { type, number, revision, dependencies, promotedTo } = ir.extensions.VK_EXT_paint2!;
  assert.deepEqual(
    [type, number, revision, dependencies, promotedTo],
    ["device", 12, 3, ["VK_KHR_ink", "VK_VERSION_1_1"], "VK_VERSION_1_2"],
  );
  assert.deepEqual(
    Object.values(ir.constants).map(({ name, value, providedBy }) => [name, value, providedBy.join()]),
    [
      ["VK_EXT_PAINT2_SPEC_VERSION", "3", "VK_EXT_paint2"],
      ["VK_EXT_PAINT_2_EXTENSION_NAME", "VK_EXT_paint2", "VK_EXT_paint2"],
      ["VK_MAX_BRUSHES", "4", "VK_EXT_paint2"],
    ],
  );
});

for (const [text, expected] of [
  ["VK_B_b, VK_VERSION_1_3", ["VK_VERSION_1_3", "VK_B_b"]],
  ["VK_A_a with VK_B_b or VK_C_c", ["VK_A_a+VK_B_b", "VK_A_a+VK_C_c"]],
  ["VK_A_a with (VK_B_b or VK_C_c) and VK_D_d", ["VK_A_a+VK_B_b+VK_D_d", "VK_A_a+VK_C_c+VK_D_d"]],
  ["VK_A_a, VK_A_a with VK_B_b", ["VK_A_a"]],
  ["VK_A_a */ evil()", []],
] as const) {
  test(`providers of "${text}"`, () =>
    assert.deepEqual(
      parseProviders(text).map((names) => names.join("+")),
      expected,
    ));
}

test("a rule is incomplete only when its page lost part of it", () => {
  const rules = {
    "a-00001": "One of these must hold:",
    "a-00002": "`a` must be less than [formula] bytes",
    "a-00003": "`a` must be less than or equal to",
    "a-00004": "`a` must not be written to",
    "a-00005": "One of these must hold:\n- `a` is `1`",
  };
  const { ir } = linked(command("vkA", "int a", { rules }));
  assert.deepEqual(
    Object.values(ir.rules).map(({ incomplete }) => incomplete),
    [true, true, true, undefined, undefined],
  );
  assert.deepEqual(ir.rules["VUID-vkA-a-00005"], {
    owner: "vkA",
    kind: "explicit",
    text: "One of these must hold:\n- a is 1",
    prose: rules["a-00005"],
    source: "0.html",
  });
});

test("a VUID that a page has twice is reported", () => {
  const blocks = [{ kind: "rule" as const, vuid: "VUID-vkA-a-00001", text: "`a` must be odd and small" }];
  const { ir, warnings } = linked(command("vkA", "int a", { blocks, rules: { "a-00001": "`a` must be even" } }));
  assert.equal(ir.rules["VUID-vkA-a-00001"]!.text, "a must be odd and small");
  assert.deepEqual([warnings[0]!.file, warnings[0]!.place], ["0.html", "VUID-vkA-a-00001"]);
});

test("names that JavaScript objects inherit are names like any other", () => {
  const { ir } = linked(
    struct("__proto__", "int constructor;"),
    struct("VkA", "__proto__ a; toString* b;"),
    enumeration("constructor", "__proto__x = 1, valueOf = 2"),
  );
  assert.equal(Object.getPrototypeOf(ir.structs), Object.prototype);
  assert.equal(lookup(ir.structs, "__proto__")!.size, 4);
  assert.equal(ir.structs.VkA!.size, 16);
  assert.equal(lookup(lookup(ir.enums, "constructor")!.values, "valueOf"), "2");
});
