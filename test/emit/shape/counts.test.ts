import assert from "node:assert/strict";
import { test } from "node:test";
import { derivedCounts } from "../../../src/emit/shape/counts.js";

const named = (name) => ({ kind: "named", name });
const unitOf = (count, countType, element, extent) =>
  derivedCounts([
    { name: count, type: named(countType) },
    { name: "pData", type: { kind: "pointer", const: true, to: named(element), extent: { by: count, ...extent } } },
  ]).get(count)?.[0].unit;

test("a count is derived only where the array tells it", () => {
  assert.equal(unitOf("itemCount", "uint32_t", "float", { kind: "counted" }), "elements");
  assert.equal(unitOf("dataSize", "size_t", "void", { kind: "counted" }), "bytes");
  assert.equal(unitOf("codeSize", "size_t", "uint32_t", { kind: "divided", divisor: 4 }), "bytes");
  assert.equal(unitOf("samples", "VkSampleCountFlagBits", "uint32_t", { kind: "divided", divisor: 32 }), undefined);
  assert.equal(unitOf("valueCount", "uint32_t", "void", { kind: "counted" }), undefined);
});
