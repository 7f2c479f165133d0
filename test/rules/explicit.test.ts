import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { compileExplicit, compileSentence } from "../../src/rules/explicit.js";
import { readSentence } from "../../src/rules/read.js";
import { needsCorpus } from "../support/corpus.js";
import { corpusIr } from "../support/ir.js";
import { readsSafely, splicedSentences } from "./random-sentences.js";
import { SMALL_API } from "./small-api.js";

const withRules = (rules: Record<string, object>) => ({
  ...SMALL_API,
  rules: Object.fromEntries(
    Object.entries(rules).map(([vuid, rule]) => [vuid, { kind: "explicit", prose: "", source: "", ...rule }]),
  ),
});

test("sorts rules into compiled, shader, incomplete and refused", () => {
  const compiled = compileExplicit(
    withRules({
      a: { owner: "vkCmdDraw", text: "vertexCount must be 3" },
      b: { owner: "RuntimeSpirv", text: "vertexCount must be 3" },
      c: { owner: "vkCmdDraw", text: "vertexCount must be", incomplete: true },
      d: { owner: "vkCmdDraw", text: "vertexCount must be prime" },
      e: { owner: "vkCmdDraw", text: "vertexCount must be 3", kind: "implicit" },
    }),
  );
  assert.deepEqual(
    [...compiled].map(([vuid, { kind }]) => `${vuid} ${kind}`),
    ["a compiled", "b shader", "c incomplete", "d refused"],
  );
});

test("commands that share a rule share its predicate", () => {
  const text = "commandBuffer must be a primary command buffer";
  const compiled = compileExplicit(
    withRules({ a: { owner: "vkCmdDraw", text }, b: { owner: "vkCmdSetLineWidth", text } }),
  );
  assert.ok(compiled.get("a").predicate);
  assert.equal(compiled.get("a").predicate, compiled.get("b").predicate);
});

test("gives the words that are not understood, and a blocker without names", () => {
  const { words, blocker } = compileSentence(
    SMALL_API,
    "vkCmdDraw",
    "vertexCount must be 3 whenever VK_MODE_LOW suits vertexCount",
  );
  assert.deepEqual([words, blocker], ["whenever VK_MODE_LOW suits vertexCount", "whenever <constant> suits"]);
});

for (const [owner, text, reason] of [
  ["VkWidgetInfo", "first must be 1", /no command's input/],
  ["vkGetPhysicalDeviceQueueFamilyProperties", "The wideWidgets feature must be enabled", /needs state/],
  ["vkMakeWidget", "This command must be called inside a render pass", /needs state/],
  ["vkMakeWidget", "This command must not be called", /nothing can satisfy/],
  ["vkCmdDraw", "vertexCount must be 1 or must not be 1", /nothing can break/],
  ["vkCmdDraw", "If vertexCount is 1, vertexCount must be 1", /nothing can break/],
  ["vkCmdDraw", "vertexCount must be greater than or equal to 0", /nothing can break/],
] as const) {
  test(`does not count a rule that cannot fire: ${text}`, () => {
    assert.match(compileSentence(SMALL_API, owner, text).reason, reason);
  });
}

test("any text is refused or gives code that parses", () => {
  let compiled = 0;
  fc.assert(
    fc.property(splicedSentences, (sentence) => void (compiled += Number(readsSafely(sentence)))),
    { seed: 5, numRuns: 4000 },
  );
  assert.ok(compiled > 40, `only ${compiled} compiled`);
});

test("gives up on text that is too long, or that has too many readings", () => {
  const read = (text: string) => readSentence(SMALL_API, text)("VkWidgetInfo").reason;
  assert.match(read(`first must be ${"(".repeat(100_000)}1`), /too long/);
  assert.match(read(`last must be 1 if first is 1${" or first is 1 or 2".repeat(60)}`), /too long|too many|ambiguous/);
});

async function distinctRules(folder: string) {
  const statuses = new Map<string, boolean>();
  for (const [vuid, { kind }] of compileExplicit(await corpusIr(folder))) {
    if (kind !== "shader") statuses.set(vuid.slice(-5), statuses.get(vuid.slice(-5)) || kind === "compiled");
  }
  return { compiled: [...statuses.values()].filter(Boolean).length, total: statuses.size };
}

test("compiles over half of the distinct rules, and a like share of an older release's", needsCorpus, async () => {
  const [current, older] = [await distinctRules("site-html-1.4.357"), await distinctRules("registry-html-1.4.330")];
  assert.ok(current.compiled > current.total / 2, JSON.stringify(current));
  assert.ok(Math.abs(current.compiled / current.total - older.compiled / older.total) < 0.03, JSON.stringify(older));
});
