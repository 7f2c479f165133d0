import assert from "node:assert/strict";
import { test } from "node:test";
import { formatIs } from "../../../src/runtime/logic/index.js";
import type { CheckContext } from "../../../src/runtime/validation/context.js";

for (const [name, format, expected] of [
  ["R8G8B8A8_UNORM", { planes: 1 }, false],
  ["G8B8G8R8_422_UNORM", { planes: 1, chroma: "422" }, true],
  ["G8_B8_R8_3PLANE_444_UNORM", { planes: 3, chroma: "444" }, true],
  ["R10X6G10X6B10X6A10X6_UNORM_4PACK16", { planes: 1, chroma: "444" }, undefined],
] as const) {
  test(`whether ${name} needs a conversion is ${expected ?? "unknown"}`, () => {
    const context = { state: { model: { format: () => format } } } as unknown as CheckContext;
    assert.equal(formatIs(context, 1, "needsConversion"), expected);
  });
}
