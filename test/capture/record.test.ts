import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseRecord } from "../../src/capture/record.js";

const call = (args: string) => `{"index":7,"vkFunc":{"name":"vkCmdFoo","args":{"commandBuffer":3,${args}}}}`;

test("an integer past 2^53 keeps every digit, and text that looks like one is left alone", () => {
  fc.assert(
    fc.property(fc.bigInt(2n ** 53n, 2n ** 64n - 1n), fc.string(), (big, text) => {
      const name = `${text}:${big},nan`;
      const { args } = parseRecord(call(`"name":${JSON.stringify(name)},"sizes":[${big},${big}.5,0.${big}]`));
      assert.deepEqual(
        [args.name, BigInt(args.sizes[0]), args.sizes[1], args.sizes[2]],
        [name, big, Number(`${big}.5`), Number(`0.${big}`)],
      );
    }),
    { seed: 1 },
  );
});

test("floats that are not finite are read as C prints them", () => {
  assert.deepEqual(parseRecord(call('"float32":[nan,-nan,inf,-inf,-nan(ind)]')).args.float32, [
    "nan",
    "-nan",
    "inf",
    "-inf",
    "-nan(ind)",
  ]);
});

test("both names of the call's key are read, and the tool's own records are not calls", () => {
  assert.equal(parseRecord('{"index":2,"function":{"name":"vkFoo","thread":1,"args":{}}}').name, "vkFoo");
  const others = [
    '{"header":{}}',
    '{"index":5,"meta":{"name":"FillMemoryCommand"}}',
    '\ufeff{"header":{}}',
    " ",
    "\x1a",
    "[1]",
    "null",
  ];
  assert.deepEqual(
    others.map((line) => parseRecord(line).kind),
    ["other", "other", "other", "blank", "blank", "damaged", "damaged"],
  );
});

test("a damaged line gives its command and command buffer, unless it ran into the next line", () => {
  const cut = call('"a":1').slice(0, -5);
  assert.deepEqual([parseRecord(cut).name, parseRecord(cut).args], ["vkCmdFoo", { commandBuffer: 3n }]);
  assert.deepEqual(parseRecord(cut.slice(0, cut.indexOf("3") + 1)).args, {});
  assert.equal(parseRecord(cut + call('"a":1')).name, undefined);
});
