import assert from "node:assert/strict";
import { test } from "node:test";
import { narrowed, valuesNamedIn } from "../../../src/runtime/validation/describe.js";

test("a finding's path goes as deep as the text is unambiguous", () => {
  assert.equal(narrowed("pInfo", "pInfo->size.x must be odd, and pInfo->size.x must be small"), "pInfo.size.x");
  assert.equal(narrowed("size", "size.x must equal size.y"), "size");
  assert.equal(narrowed("", "size.x must be odd"), "");
});

test("its values are the members that the text names", () => {
  const subject = { a: 1, size: { x: 2, y: 3 }, device: 4n, other: 5 };
  const text = "size.x must be a constructor of the physical device, or toString";
  assert.deepEqual(valuesNamedIn(text, subject), { "size.x": 2 });
});
