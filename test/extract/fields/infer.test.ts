import assert from "node:assert/strict";
import { test } from "node:test";
import { command, enumeration, fieldOf, linked, page, struct } from "../pages.js";

const ARRAY = "must be a valid pointer to an array of";
const TYPES = [
  page("VkBrush", { code: "VK_DEFINE_HANDLE(VkBrush)" }),
  page("VkInkFlags", { code: "typedef VkFlags VkInkFlags;" }),
  page("VK_N", { code: "#define VK_N 16U" }),
  enumeration("VkMode", "VK_MODE_DRY = 0, VK_MODE_WET = 1, VK_MODE_OIL = 2"),
  enumeration("VkGrade", "VK_GRADE_FINE = 1"),
];

/** The member `p` or `v` of a struct. */
function member(members: string, parts: Parameters<typeof struct>[2]) {
  const { ir } = linked(...TYPES, struct("VkA", members, parts));
  return fieldOf(ir, "VkA", "p") ?? fieldOf(ir, "VkA", "v");
}
const rule = (text: string) => ({ rules: { "p-parameter": text } });

for (const [what, members, parts, length] of [
  ["an implicit rule", "uint32_t n; const float* p;", rule(`p ${ARRAY} n floats`), "n"],
  ["a path", "const VkB* b; const float* p;", rule(`p ${ARRAY} b->total floats`), "b->total"],
  ["a size in words", "size_t n; const uint32_t* p;", rule(`p ${ARRAY} n / 4 words`), "n / 4"],
  ["a rounded quotient", "VkGrade g; const uint32_t* p;", rule(`p ${ARRAY} ⌈g / 32⌉ words`), "(g + 31) / 32"],
  ["a product", "const uint8_t* p;", rule(`p ${ARRAY} 2 × VK_N bytes`), "32"],
  ["an explicit rule", "uint32_t n; const float* p;", { rules: { "p-00001": `When wet, p ${ARRAY} n floats` } }, "n"],
  ["its description", "uint32_t n; const float* p;", { docs: ["`p` holds an array of `n` floats."] }, "n"],
  [
    "the count's description",
    "uint32_t aCount; uint32_t bCount; const float* p;",
    { docs: ["`aCount` is the number of floats in `p`."] },
    "aCount",
  ],
  [
    "a size in bytes, where the rule lost its formula",
    "size_t wordSize; const uint32_t* p;",
    { ...rule(`p ${ARRAY} [formula] words`), docs: ["`wordSize` is the size in bytes of `p`."] },
    "wordSize / 4",
  ],
  ["the count before it", "uint32_t aCount; const float* p;", { docs: ["`p` is an array of shades."] }, "aCount"],
  ["nothing, where the rule lost its formula", "uint32_t aCount; const float* p;", rule(`p ${ARRAY} [formula]`), null],
  ["nothing, for one value", "uint32_t aCount; const float* p;", rule("p must be a valid pointer to a float"), null],
  [
    "the part of an array in use",
    "uint32_t n; float p[4];",
    { docs: ["`p` has shades in its first `n` elements."] },
    "n",
  ],
] as const) {
  test(`a length comes from ${what}`, () => assert.equal(member(members, parts).length, length));
}

test("strings end at a zero, also inside an array", () => {
  const { type } = member("uint32_t n; const char* const* p;", rule(`p ${ARRAY} n strings`));
  assert.deepEqual([type.extent, type.to.extent], [{ kind: "counted", by: "n" }, { kind: "zeroTerminated" }]);
});

test("an array of arrays is not taken for an array of pointers to one value", () => {
  const inner = (text: string) => member("uint32_t n; const float* const* p;", rule(text)).type.to.extent.kind;
  assert.equal(inner(`p ${ARRAY} n floats`), "unknown");
  assert.equal(inner(`p ${ARRAY} n valid pointers to floats`), "one");
});

for (const [what, members, rules, expected] of [
  ["a guarded pointer", "const float* p;", { "p-parameter": "If p is not NULL, p must be valid" }, { optional: true }],
  [
    "an array that needs its count",
    "uint32_t n; const float* p;",
    { "p-parameter": `If n is not 0, p ${ARRAY} n` },
    {},
  ],
  ["a pointer with no rule", "const float* p;", {}, { unchecked: true }],
  ["a pointer that an explicit rule demands", "const float* p;", { "p-00001": "p must be a valid pointer to it" }, {}],
  [
    "an array with holes",
    "uint32_t n; const VkBrush* p;",
    { "p-parameter": `p ${ARRAY} n valid or VK_NULL_HANDLE brushes` },
    { optionalElements: true },
  ],
  ["a number", "uint32_t v;", {}, { optional: true }],
  ["a count that must be positive", "uint32_t v;", { "v-arraylength": "v must be greater than 0" }, {}],
  ["a sometimes positive count", "uint32_t v;", { "v-arraylength": "If wet, v must be above 0" }, { optional: true }],
  ["a number that a rule forbids to be 0", "uint32_t v;", { "v-00001": "v must be greater than 0" }, {}],
  ["a handle", "VkBrush v;", { "v-parameter": "v must be a valid VkBrush handle" }, {}],
  ["a guarded handle", "VkBrush v;", { "v-parameter": "If v is not VK_NULL_HANDLE, it is valid" }, { optional: true }],
  ["a handle with no rule", "VkBrush v;", {}, { optional: true, unchecked: true }],
  ["an enumeration with a zero", "VkMode v;", { "v-parameter": "v must be valid" }, { optional: true }],
  ["an enumeration with no zero", "VkGrade v;", { "v-parameter": "v must be valid" }, {}],
  ["flags", "VkInkFlags v;", { "v-parameter": "v must be a valid combination of inks" }, { optional: true }],
  ["required flags", "VkInkFlags v;", { "v-requiredbitmask": "v must not be 0" }, {}],
] as const) {
  test(`optionality of ${what}`, () => {
    const { optional, optionalElements, unchecked } = member(members, { rules });
    const none = { optional: false, optionalElements: undefined, unchecked: undefined };
    assert.deepEqual({ optional, optionalElements, unchecked }, { ...none, ...expected });
  });
}

test("a struct held by value is optional only if all its members are", () => {
  const { ir } = linked(
    struct("VkLoose", "uint32_t a;"),
    struct("VkTight", "uint32_t a;", { rules: { "a-00001": "a must not be 0" } }),
    struct("VkA", "VkLoose loose; VkTight tight;"),
  );
  assert.deepEqual(
    ir.structs.VkA!.members.map(({ optional }) => optional),
    [true, false],
  );
});

test("a command's rule about a count inside its argument binds that struct", () => {
  const { ir } = linked(
    struct("VkInfo", "uint32_t total;"),
    command("vkA", "const VkInfo* pInfo", { rules: { "pInfo::total-arraylength": "pInfo->total must be above 0" } }),
  );
  assert.equal(fieldOf(ir, "VkInfo", "total").optional, false);
});

test("an ignored pointer is selected by its sibling", () => {
  const docs = ["`p` is a shade. It is ignored if `mode` is not `VK_MODE_WET`."];
  assert.deepEqual(member("VkMode mode; const float* p;", { docs }).selectedBy, {
    member: "mode",
    values: ["VK_MODE_WET"],
  });
});

test("a pointer that a rule also needs at other times is not selected", () => {
  const wet = { "p-00001": "If mode is VK_MODE_WET or VK_MODE_OIL, p must be a valid pointer" };
  const selected = (rules: Record<string, string>) => member("VkMode mode; const float* p;", { rules }).selectedBy;
  assert.deepEqual(selected(wet)!.values, ["VK_MODE_OIL", "VK_MODE_WET"]);
  assert.equal(selected({ ...wet, "p-00002": "On Sundays, p must be a valid pointer" }), undefined);
});

test("a union's members are selected by the rules and descriptions of its holder", () => {
  const { ir } = linked(
    ...TYPES,
    page("VkU", {
      code: "typedef union VkU { const float* pWet; float dry; } VkU;",
      docs: ["`dry` goes with `VK_MODE_DRY`."],
    }),
    struct("VkA", "VkMode mode; VkU data;", {
      rules: {
        "pWet-parameter": "If mode is VK_MODE_WET, and if pWet is not NULL, the pWet member of data must be ok",
      },
    }),
  );
  assert.deepEqual(
    ir.structs.VkU!.members.map(({ selectedBy, optional }) => [selectedBy, optional]),
    [
      [{ member: "mode", values: ["VK_MODE_WET"] }, true],
      [{ member: "mode", values: ["VK_MODE_DRY"] }, true],
    ],
  );
});

test("a stride is found from its description", () => {
  const docs = ["`p` is an array of `n` shades.", "`stride` separates the elements of `p`."];
  assert.equal(member("uint32_t n; const float* p; uint32_t stride;", { docs }).stride, "stride");
});

test("outputs, their counts, and a window system's objects have their directions", () => {
  const { ir } = linked(
    struct("VkList", "uint32_t itemCount; float* pItems;", { docs: ["`pItems` is an array of shades."] }),
    command("vkA", "Display* dpy, const float* pIn, uint32_t* pCount, VkList* pLists", {
      rules: { "pLists-parameter": `pLists ${ARRAY} pCount lists` },
    }),
  );
  assert.deepEqual(
    ir.commands.vkA!.params.map(({ direction }) => direction),
    ["in", "in", "inout", "out"],
  );
  assert.deepEqual(
    ir.structs.VkList!.members.map(({ direction, unchecked }) => [direction, unchecked]),
    [
      ["inout", undefined],
      ["out", undefined],
    ],
  );
});
