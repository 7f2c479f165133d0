import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as logic from "../../../src/runtime/logic/index.js";

const options = { seed: 5, numRuns: 2000 };

/** A 64-bit integer, and the same as a caller may give it: a number, where that is exact. */
const integers = fc
  .tuple(
    fc.integer({ min: 0, max: 64 }).chain((bits) => fc.bigInt(0n, (1n << BigInt(bits)) - 1n)),
    fc.boolean(),
  )
  .map(([exact, asNumber]) => [exact, asNumber && exact <= Number.MAX_SAFE_INTEGER ? Number(exact) : exact] as const);

test("arithmetic agrees with bigints, however the operands are given", () => {
  fc.assert(
    fc.property(integers, integers, ([a, x], [b, y]) => {
      assert.equal(BigInt(logic.sum(x, y)), a + b);
      assert.equal(BigInt(logic.difference(x, y)), a - b);
      assert.equal(BigInt(logic.product(x, y)), a * b);
      assert.deepEqual([logic.equal(x, y), logic.less(x, y), logic.atLeast(x, y)], [a === b, a < b, a >= b]);
      if (b === 0n) return assert.deepEqual([logic.remainder(x, y), logic.ceilQuotient(x, y)], [undefined, undefined]);
      assert.equal(BigInt(logic.remainder(x, y)), a % b);
      assert.equal(BigInt(logic.floorQuotient(x, y)), a / b);
      assert.equal(BigInt(logic.ceilQuotient(x, y)), (a + b - 1n) / b);
    }),
    options,
  );
});

test("bit tests agree with bigints", () => {
  fc.assert(
    fc.property(integers, integers, ([a, x], [b, y]) => {
      assert.deepEqual(
        [logic.hasAny(x, y), logic.hasAll(x, y), logic.hasOnly(x, y)],
        [(a & b) !== 0n, (a & b) === b, (a | b) === b],
      );
      assert.equal(logic.bitCount(x), [...a.toString(2)].filter((digit) => digit === "1").length);
      assert.equal(a >> BigInt(logic.bitLength(x)), 0n);
    }),
    options,
  );
});

test("a mask that `|` made negative keeps its 32 bits", () => {
  assert.equal(logic.bitCount(0x8000_0000 | 1), 2);
  assert.equal(logic.hasAny(0x8000_0000 | 1, 1n << 40n), false);
});

test("what is not a number is unknown", () => {
  for (const garbage of [undefined, null, "4", {}, []]) {
    assert.deepEqual(
      [logic.sum(garbage, 1), logic.less(1, garbage), logic.equal(garbage, 4), logic.hasAll(garbage, 1)],
      Array(4).fill(undefined),
    );
  }
});
