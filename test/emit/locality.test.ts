import assert from "node:assert/strict";
import { test } from "node:test";
import { renderSdk } from "../../src/emit/render.js";
import { declarations } from "../../src/ir/lookup.js";
import { needsCorpus } from "../support/corpus.js";
import { corpusIr } from "../support/ir.js";

/** Indexes with an entry for each struct, state or extension of the whole SDK. */
const TABLES = [
  "model/links.ts",
  "model/dynamic-states.ts",
  "model/extensions.ts",
  "simulator/outputs.ts",
  "simulator/dynamic-values.ts",
];

function changedFiles(before, after): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter((path) => before.get(path) !== after.get(path));
}

/** The IR as it is without the pages of one extension. */
function without(ir, extension) {
  const gone = new Set([extension]);
  for (const { name, providedBy } of declarations(ir)) if (String(providedBy) === extension) gone.add(name);
  const keep = ([name, entry]) => !gone.has(name) && !gone.has(entry.owner ?? entry);
  const tables = Object.entries(ir).filter(([, table]) => typeof table === "object");
  return {
    ...ir,
    ...Object.fromEntries(tables.map(([key, table]) => [key, Object.fromEntries(Object.entries(table).filter(keep))])),
  };
}

test(
  "an extension's pages change only its files, the indexes, and the files of the structs it extends",
  needsCorpus,
  async () => {
    const ir = await corpusIr();
    const extension = "VK_EXT_discard_rectangles";
    const changed = changedFiles(renderSdk(without(ir, extension)), renderSdk(ir));
    assert.ok(changed.includes(`bindings/${extension}.ts`));
    // It extends VkGraphicsPipelineCreateInfo, of 1.0, and VkPhysicalDeviceProperties2, of 1.1.
    const expected = new RegExp(`/(index|${extension}|VK_VERSION_1_[01])\\.ts$`);
    assert.deepEqual(
      changed.filter((path) => !expected.test(path) && !TABLES.includes(path)),
      [],
    );
  },
);

test("the release number is stated in one file", needsCorpus, async () => {
  const stating = [...renderSdk(await corpusIr())].filter(([, text]) => /1\.4\.357|VK_HEADER_VERSION = /.test(text));
  assert.deepEqual(
    stating.map(([path]) => path),
    ["bindings/release.ts"],
  );
});
