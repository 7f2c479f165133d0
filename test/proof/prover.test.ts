/** The proof is worth something only if it fails when it should. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { sampleIr } from "../support/ir.js";
import { loadSdk } from "../support/sdk.js";
import { compiledRules, Prover } from "./prover.js";

const VUID = "VUID-VkSampleLocationsInfoEXT-sampleLocationsCount-01527";

const ir = await sampleIr();
const { createValidator } = (await loadSdk(ir)).validation;
const rule = compiledRules(ir).get(VUID);
const not = (operand) => ({ kind: "not", operand });
const proverOf = (predicate, create = createValidator) => new Prover(ir, create, new Map([[VUID, predicate]]));
const muted = (options) => createValidator(options ?? { mute: [VUID] });

function witnesses() {
  const infos = new Map();
  const outcome = proverOf(rule).prove(VUID, (keeps, calls) => infos.set(keeps, structuredClone(calls.at(-1))));
  return { outcome, breaks: infos.get(false), keeps: infos.get(true) };
}

test("finds a call on each side of a rule, from a command", () => {
  const { outcome, breaks, keeps } = witnesses();
  const spare = ({ args: { pSampleLocationsInfo: info } }) =>
    info.sampleLocationsCount -
    info.sampleLocationsPerPixel * info.sampleLocationGridSize.width * info.sampleLocationGridSize.height;
  assert.deepEqual(outcome, { kind: "proved", onlyValid: true });
  assert.deepEqual([breaks.command, keeps.command], ["vkCmdSetSampleLocationsEXT", "vkCmdSetSampleLocationsEXT"]);
  assert.notEqual(spare(breaks), 0);
  assert.equal(spare(keeps), 0);
});

test("finds the same calls every time", () => {
  assert.deepEqual(witnesses(), witnesses());
});

test("notices a validator that is silent", () => {
  assert.deepEqual(proverOf(rule, muted).prove(VUID), { kind: "wrong", reason: "it is silent where it is broken" });
});

test("notices a check that reports what the predicate allows", () => {
  const lenient = { kind: "or", operands: [rule, not(rule)] };
  assert.deepEqual(proverOf(lenient).prove(VUID), {
    kind: "wrong",
    reason: "it is reported where it is not known to be broken",
  });
});

test("finds no pair for a rule that nothing can break", () => {
  const outcome = proverOf({ kind: "or", operands: [rule, not(rule)] }, muted).prove(VUID);
  assert.deepEqual(outcome, { kind: "unproved", reason: "no call that breaks it was found" });
});

test("does not take an unknown for a pass, nor put a fact into the state that no call gives", () => {
  const of = { kind: "arguments", type: { kind: "call" } };
  const commandBuffer = {
    kind: "member",
    of,
    name: "commandBuffer",
    type: { kind: "handle", name: "VkCommandBuffer" },
  };
  const term = { kind: "fact", name: "isSecondary", args: [commandBuffer], type: { kind: "bool" } };
  const { kind, reason } = proverOf({ kind: "set", term }, muted).prove(VUID);
  assert.equal(kind, "unproved");
  assert.match(reason, /^no call that breaks or keeps it was found; no command creates a VkCommandBuffer/);
});

test("writes only values that C could hold", () => {
  const count = {
    kind: "member",
    of: { kind: "subject", type: { kind: "struct", name: ir.rules[VUID].owner } },
    name: "sampleLocationsCount",
    type: { kind: "integer", bits: 32, signed: false },
  };
  const atLeast = (value: number) => ({
    kind: "compare",
    operator: ">=",
    left: count,
    right: { kind: "constant", value: String(value), type: { ...count.type, bits: 64 } },
  });
  assert.equal(proverOf(rule).satisfies(VUID, atLeast(2 ** 32 - 1)), true);
  assert.equal(proverOf(rule).satisfies(VUID, atLeast(2 ** 32)), false);
});
