import assert from "node:assert/strict";
import { test } from "node:test";
import { extractPage } from "../../src/extract/extract.js";
import { link, mergeIr, type IrSource } from "../../src/extract/link.js";
import { saveIr } from "../../src/ir/save.js";
import type { Page } from "../../src/pages/page.js";
import { formatDiagnostic, type Diagnostic } from "../../src/support/diagnostic.js";
import { command, enumeration, fieldOf, linked, page, struct } from "./pages.js";

/** Runs a merge in both orders, which must give the same bytes and the same warnings. */
function inBothOrders<T>(items: T[], merge: (items: T[], warn: (one: Diagnostic) => void) => ReturnType<typeof link>) {
  const [first, second] = [items, items.toReversed()].map((order) => {
    const warnings: string[] = [];
    return { ir: merge(order, (warning) => warnings.push(formatDiagnostic(warning))), warnings };
  });
  assert.equal(saveIr(first!.ir), saveIr(second!.ir));
  assert.deepEqual(first!.warnings, second!.warnings);
  return first!;
}

const both = (a: Page, b: Page, ...rest: Page[]) =>
  inBothOrders(
    [extractPage(a, "a.html"), extractPage(b, "b.json"), ...rest.map((one) => extractPage(one, "c.md"))],
    link,
  );
const bothIrs = (...sources: IrSource[]) => inBothOrders(sources, mergeIr);

test("each fact comes from the page that has it, and the fuller text wins", () => {
  const { ir, warnings } = both(
    command("vkA", "uint32_t n, const float* p", {
      summary: "Paints a wall",
      docs: ["`n` counts."],
      rules: { "n-00001": "One must hold:", "p-parameter": "p must be a valid pointer to an array of n floats" },
    }),
    command("vkA", "uint32_t n, const float* p", {
      summary: "Paints",
      docs: ["`n` counts the shades."],
      rules: { "n-00001": "One must hold:\n- n is 1" },
      facts: { renderPassScope: "Inside" },
    }),
  );
  const { summary, params, renderPassScope } = ir.commands.vkA!;
  assert.deepEqual([summary, params[0]!.doc, params[1]!.length], ["Paints a wall", "`n` counts the shades.", "n"]);
  assert.equal(renderPassScope, "inside");
  const { incomplete, source } = ir.rules["VUID-vkA-n-00001"]!;
  assert.deepEqual([incomplete, source, warnings], [undefined, "b.json", []]);
});

for (const [what, a, b] of [
  ["a member's type", struct("VkA", "int a;"), struct("VkA", "float a;")],
  ["a parameter", command("vkA", "int a"), command("vkA", "int a, int b")],
  ["a value", enumeration("VkE", "VK_A = 1"), enumeration("VkE", "VK_A = 2")],
  [
    "a scope",
    command("vkA", "int a", { facts: { renderPassScope: "Inside" } }),
    command("vkA", "int a", { facts: { renderPassScope: "Both" } }),
  ],
  [
    "a rule",
    command("vkA", "int a", { rules: { "a-00001": "a must be 1" } }),
    command("vkA", "int a", { rules: { "a-00001": "a must not be 1" } }),
  ],
  [
    "a comparison in a rule",
    command("vkA", "int a", { rules: { "a-00001": "a must be ≤ 1" } }),
    command("vkA", "int a", { rules: { "a-00001": "a must be ≥ 1" } }),
  ],
  [
    "a number at the end of a rule",
    command("vkA", "int a", { rules: { "a-00001": "a must be 1" } }),
    command("vkA", "int a", { rules: { "a-00001": "a must be 16" } }),
  ],
] as const) {
  test(`a disagreement about ${what} names both files`, () => {
    const { warnings } = both(a, b);
    assert.equal(warnings.length, 1);
    assert.match(warnings[0]!, /a\.html.*disagrees with b\.json|b\.json.*disagrees with a\.html/);
  });
}

test("two names of one type, and markup in a rule, are no disagreement", () => {
  const { warnings } = both(
    command("vkA", "VkBrush a", { rules: { "a-00001": "`a` must be a `VkBrush`" } }),
    command("vkA", "VkBrushKHR a", { rules: { "a-00001": "::a must be a VkBrushKHR" } }),
    page("VkBrush", { code: ["VK_DEFINE_HANDLE(VkBrush)", "typedef VkBrush VkBrushKHR;"] }),
  );
  assert.deepEqual(warnings, []);
});

test("the later release wins a disagreement", () => {
  const { ir } = both(
    struct("VkA", "int a; int b;", { specVersion: "1.4.99" }),
    struct("VkA", "int a;", { specVersion: "1.4.100" }),
  );
  assert.deepEqual([ir.specVersion, ir.structs.VkA!.size], ["1.4.100", 4]);
});

test("a name that has become an alias takes its rules to the new name", () => {
  const { ir } = both(
    command("vkAKHR", "int a", { rules: { "a-00001": "a must be 1" } }),
    page("vkA", { code: ["void vkA(int a);", "void vkAKHR(int a);"] }),
  );
  assert.deepEqual([Object.keys(ir.commands), ir.rules["VUID-vkAKHR-a-00001"]!.owner], [["vkA"], "vkA"]);
});

test("the registry fills gaps and completes layouts, but the pages keep their words", () => {
  const members = "StdVideoThing thing; StdVideoAV1Level level; uint32_t n; const void* p;";
  const pages = linked(struct("VkA", members, { summary: "Short" })).ir;
  const registry = linked(
    struct("VkA", members, { summary: "A longer summary", docs: ["`p` is an array of `n` bytes."] }),
    struct("StdVideoThing", "uint64_t a;"),
    enumeration("StdVideoAV1Level", "STD_LEVEL = 0"),
  ).ir;
  assert.equal(pages.structs.VkA!.size, null);
  const { ir, warnings } = bothIrs({ file: "pages", ir: pages }, { file: "vk.xml", ir: registry, fillsGaps: true });
  assert.deepEqual([ir.structs.VkA!.size, ir.structs.VkA!.summary, fieldOf(ir, "VkA", "p").length], [24, "Short", "n"]);
  assert.deepEqual([ir.baseTypes, warnings], [{}, []]);
});

test("merging an IR with itself changes nothing", () => {
  const { ir } = linked(struct("VkA", "uint32_t n; const float* p;", { docs: ["`p` is an array of `n` shades."] }));
  assert.equal(saveIr(bothIrs({ file: "a", ir }, { file: "b", ir }).ir), saveIr(ir));
});
