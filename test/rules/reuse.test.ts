import assert from "node:assert/strict";
import { test } from "node:test";
import { mapTable } from "../../src/ir/build.js";
import { groupBy } from "../../src/ir/lookup.js";
import { compileExplicit } from "../../src/rules/explicit.js";
import { readSentence } from "../../src/rules/read.js";
import { reuseReadings } from "../../src/rules/reuse.js";
import { contentHash } from "../../src/support/hash.js";
import { needsCorpus } from "../support/corpus.js";
import { corpusIr } from "../support/ir.js";
import { SMALL_API } from "./small-api.js";

const rule = (owner: string, text: string) => ({ owner, text, prose: text, kind: "explicit", source: "" });

const BEFORE = {
  ...SMALL_API,
  rules: {
    a: rule("vkCmdDraw", "vertexCount must be less than 9"),
    b: rule(
      "vkCmdDraw",
      "vkCmdSetLineWidth must have been called and not subsequently invalidated before this command",
    ),
    c: rule("vkCmdSetLineWidth", "lineWidth must be positive"),
    d: rule("vkCmdDraw", "vertexCount must be prime"),
  },
};

/** Compiles through a store that holds JSON, and counts the sentences that had to be read. */
function compileWith(entries: Map<string, string>, given) {
  const [ir, before] = [{ ...given }, entries.size];
  reuseReadings(ir, {
    key: contentHash,
    get: (key) => entries.get(key) && JSON.parse(entries.get(key)),
    set: (key, value) => entries.set(key, JSON.stringify(value)),
  });
  return { compiled: compileExplicit(ir), read: entries.size - before };
}

const withDraw = (change: object) => ({
  ...BEFORE,
  commands: { ...BEFORE.commands, vkCmdDraw: { ...BEFORE.commands.vkCmdDraw, ...change } },
});
const withCount = (change: object) =>
  withDraw({
    params: BEFORE.commands.vkCmdDraw.params.map((field, index) => (index === 1 ? { ...field, ...change } : field)),
  });

for (const [change, after, read] of [
  ["nothing", BEFORE, 0],
  ["a description", withDraw({ description: "It draws." }), 0],
  ["one rule's wording", { ...BEFORE, rules: { ...BEFORE.rules, a: rule("vkCmdDraw", "vertexCount must be 3") } }, 1],
  ["a parameter's type", withCount({ type: { kind: "named", name: "float" } }), 4],
  ["a description that names a sentinel", withCount({ doc: "Or VK_ATTACHMENT_UNUSED." }), 4],
  [
    "a rule that another depends on",
    { ...BEFORE, rules: { ...BEFORE.rules, c: rule("vkCmdSetLineWidth", "The wideWidgets feature must be enabled") } },
    4,
  ],
] as const) {
  test(`after a change of ${change}, reads ${read} sentences and gives what a fresh run does`, () => {
    const entries = new Map();
    compileWith(entries, BEFORE);
    assert.deepEqual(compileWith(entries, after), { compiled: compileExplicit({ ...after }), read });
  });
}

test("stored readings of the real rules outlast a rewording of every summary", needsCorpus, async () => {
  const ir = await corpusIr();
  const entries = new Map();
  const fresh = compileWith(entries, ir).compiled;
  const reworded = { ...ir, commands: mapTable(ir.commands, (command) => ({ ...command, summary: "Other words" })) };
  const { compiled, read } = compileWith(entries, reworded);
  assert.equal(read, 0);
  assert.ok(JSON.stringify([...compiled]) === JSON.stringify([...fresh]));
});

test("a reading that commands share is the one that each would get alone", needsCorpus, async () => {
  const ir = await corpusIr();
  const rules = Object.values(ir.rules).filter(({ kind, owner }) => kind === "explicit" && ir.commands[owner]);
  for (const [text, sharing] of groupBy(rules, ({ text }) => text)) {
    if (sharing.length < 2) continue;
    const together = readSentence(ir, text);
    const last = sharing.map(({ owner }) => [owner, together(owner)] as const).at(-1);
    assert.deepEqual(last[1], readSentence(ir, text)(last[0]), text);
  }
});
