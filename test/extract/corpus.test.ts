import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { Ajv2020 } from "ajv/dist/2020.js";
import { extractPage } from "../../src/extract/extract.js";
import { link } from "../../src/extract/link.js";
import { finalName } from "../../src/ir/lookup.js";
import { saveIr } from "../../src/ir/save.js";
import { irJsonSchema } from "../../src/ir/schema.js";
import type { Ir } from "../../src/ir/types.js";
import { readPage } from "../../src/pages/read.js";
import { readText } from "../../src/sources/read-file.js";
import { corpusPath, needsCorpus } from "../support/corpus.js";
import { corpusIr } from "../support/ir.js";

const [HTML, MARKDOWN, OLDER] = ["site-html-1.4.357", "site-markdown-1.4.357", "registry-html-1.4.330"];

/** In the shape of the files that gcc's view of the headers is kept in. */
function abiOf(ir: Ir, expected: Record<string, object>) {
  const each = (table: string, describe: (name: string) => unknown) =>
    Object.fromEntries(Object.keys(expected[table]!).map((name) => [name, describe(name)]));
  return {
    ...expected,
    specVersion: ir.specVersion,
    structs: each("structs", (name) => {
      const { size, align, members } = ir.structs[name]!;
      const places = members.map(({ name, offset, bits, bitOffset }) => [
        name,
        bits ? { bitOffset, bits } : { offset },
      ]);
      return { size, align, members: Object.fromEntries(places) };
    }),
    enums: each("enums", (name) => ir.enums[name]?.values),
    commands: each("commands", (name) => ir.commands[finalName(ir, name)]?.params.map((param) => param.name)),
  };
}

for (const [folder, release, count] of [
  [HTML, "1.4.357", 27_617],
  [MARKDOWN, "1.4.357", 27_617],
  [OLDER, "1.4.330", 21_433],
] as const) {
  test(`${folder} has the ABI of the C headers`, needsCorpus, async () => {
    const expected = JSON.parse(readFileSync(corpusPath("expected", `abi-${release}.json`), "utf8"));
    // That release has no page for it.
    if (folder === OLDER) expected.commands.vkCmdDecompressMemoryNV = undefined;
    assert.deepEqual(abiOf(await corpusIr(folder), expected), expected);
  });

  test(`${folder} gives every VUID that its files hold`, needsCorpus, async () => {
    const held = readdirSync(corpusPath(folder)).flatMap(
      (file) => readFileSync(corpusPath(folder, file), "latin1").match(/(?<=#)VUID-[\w:-]+/g) ?? [],
    );
    const vuids = Object.keys((await corpusIr(folder)).rules);
    assert.equal(vuids.length, count);
    assert.deepEqual(vuids, [...new Set(held)].sort());
  });
}

test("HTML and Markdown agree on everything but wording", needsCorpus, async () => {
  const wording = ["summary", "description", "doc", "deprecated", "text", "prose", "source", "incomplete"];
  const [html, markdown] = [await corpusIr(HTML), await corpusIr(MARKDOWN)].map((ir) =>
    JSON.parse(JSON.stringify(ir, (key, value) => (wording.includes(key) ? undefined : value))),
  );
  for (const table of Object.keys(html)) assert.deepEqual(markdown[table], html[table], table);
});

test("the IR of a whole release matches the JSON Schema", needsCorpus, async () => {
  const matches = new Ajv2020({ strictTuples: false }).compile(irJsonSchema());
  assert.ok(matches(await corpusIr(HTML)), JSON.stringify(matches.errors));
});

test("the supplied pages give their entities and rules, in any order", needsCorpus, () => {
  const files = readdirSync(corpusPath("supplied")).map((file) => corpusPath("supplied", file));
  const fragments = files.map((file) => extractPage(readPage(readText(file), file), file));
  const ir = link(fragments, () => {});
  assert.deepEqual(
    [ir.commands, ir.structs, ir.rules].map((table) => Object.keys(table).length),
    [2, 2, 18],
  );
  assert.deepEqual(
    Object.keys(ir.rules).filter((vuid) => ir.rules[vuid]!.incomplete),
    ["VUID-vkCmdSetRasterizationSamplesEXT-None-09423"],
  );
  assert.equal(saveIr(link(fragments.toReversed(), () => {})), saveIr(ir));
});
