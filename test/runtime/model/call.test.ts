import assert from "node:assert/strict";
import { test } from "node:test";
import { returnValue, storeOutputs } from "../../../src/runtime/model/call.js";

const TIMEOUT = 2;
const withResult = (array: bigint[]) => Object.defineProperty(array, "result", { value: TIMEOUT, configurable: true });

const CASES = [
  [{}, undefined, {}, 0],
  [{ returns: "direct", throws: true }, TIMEOUT, {}, TIMEOUT],
  [{ returns: "output", outputs: ["pThing"] }, 7n, { pThing: 7n }, 0],
  [{ returns: "output", outputs: ["pThings"], enumerates: "pCount" }, [7n, 8n], { pThings: [7n, 8n], pCount: 2 }, 0],
  [{ returns: "arrayWithResult", outputs: ["pThings"], throws: true }, withResult([7n]), { pThings: [7n] }, TIMEOUT],
  [
    { returns: "valueWithResult", outputs: ["pIndex"], throws: true },
    { result: TIMEOUT, value: 1 },
    { pIndex: 1 },
    TIMEOUT,
  ],
  [{ returns: "record", outputs: ["pA", "pB"] }, { pA: 1, pB: 2 }, { pA: 1, pB: 2 }, 0],
  [
    { returns: "recordWithResult", outputs: ["pA", "pB"], throws: true },
    { pA: 1, pB: 2, result: TIMEOUT },
    { pA: 1, pB: 2 },
    TIMEOUT,
  ],
];

for (const [command, returned, outputs, result] of CASES) {
  test(`${JSON.stringify(command)} goes from a return value to outputs and back`, () => {
    const args = {};
    assert.equal(storeOutputs(command, args, returned), result);
    assert.deepEqual(args, outputs);
    assert.deepEqual(returnValue(command, args, result), returned);
  });
}

test("a returned value that is no VkResult is never taken for an error", () => {
  const args = {};
  assert.equal(storeOutputs({ returns: "direct" }, args, -4), 0);
  assert.deepEqual(args, { returned: -4 });
});
