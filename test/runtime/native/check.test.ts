import assert from "node:assert/strict";
import { test } from "node:test";
import * as check from "../../../src/runtime/native/check.js";
import { Mistake } from "../../../src/runtime/native/mistake.js";

function errorOf(action) {
  try {
    action();
  } catch (error) {
    assert.ok(error instanceof Mistake);
    return error.toError("vkFoo");
  }
  assert.fail("nothing was thrown");
}

const RANGES = [
  ["u8", 0, 255],
  ["i8", -128, 127],
  ["u16", 0, 65535],
  ["i16", -32768, 32767],
  ["u32", 0, 4294967295],
  ["i32", -2147483648, 2147483647],
  ["u64", 0n, 18446744073709551615n],
  ["i64", -9223372036854775808n, 9223372036854775807n],
];

for (const [type, min, max] of RANGES) {
  test(`${type} takes both ends of its range and nothing beyond`, () => {
    const one = typeof min === "bigint" ? 1n : 1;
    assert.deepEqual([check[type](min, "x"), check[type](max, "x")], [min, max]);
    assert.deepEqual([check[type](undefined, "x"), check[type](null, "x")], [0, 0]);
    for (const value of [min - one, max + one, 0.5, NaN, Infinity, 2 ** 53]) {
      assert.equal(errorOf(() => check[type](value, "x")).name, "RangeError", String(value));
    }
    for (const value of ["1", {}, [1], true, Symbol()]) {
      assert.equal(errorOf(() => check[type](value, "x")).name, "TypeError");
    }
  });
}

test("flags take the negative number that | gives for bit 31", () => {
  assert.equal(check.flags(0x80000000 | 1, "x"), 0x80000001);
  assert.equal(errorOf(() => check.flags(2 ** 32, "x")).name, "RangeError");
});

test("a float may be infinite, but may not become so", () => {
  assert.deepEqual([check.f32(-Infinity, "x"), check.f32(3.4028235e38, "x")], [-Infinity, 3.4028235e38]);
  assert.equal(errorOf(() => check.f32(1e39, "x")).name, "RangeError");
});

test("a handle is a bigint, and a required one is not null", () => {
  assert.equal(check.optionalHandle(null, "x"), 0);
  assert.match(errorOf(() => check.optionalHandle(7, "x")).message, /must be a handle/);
  assert.match(errorOf(() => check.handle(0n, "x")).message, /is required/);
});

test("a string cannot hide text behind a NUL", () => {
  assert.match(errorOf(() => check.string("a\0b", "x")).message, /NUL/);
});

test("an error names the command and the path", () => {
  const error = errorOf(() => {
    try {
      check.u32(-1, "width");
    } catch (inner) {
      throw Mistake.within("pInfos", Mistake.within(2, inner));
    }
  });
  assert.equal(error.message, "vkFoo: pInfos[2].width must be an integer from 0 to 4294967295, not -1");
});
