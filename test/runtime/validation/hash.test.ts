import assert from "node:assert/strict";
import { test } from "node:test";
import { normaliseText, textHash } from "../../../src/runtime/validation/hash.js";
import { needsCorpus } from "../../support/corpus.js";
import { corpusIr } from "../../support/ir.js";

const TEXT = 'If `pInfo->mode` is "fast", one of these must hold:\n- `a` is 1\n  - `b` is the list\'s size';

test("the dialect of a page does not change the hash", () => {
  for (const variant of [
    TEXT.replaceAll("`", ""),
    TEXT.replaceAll(" ", "\u00a0 "),
    TEXT.replace("->", "\u2192").replace('"fast"', "\u201cfast\u201d").replace("'", "\u2019"),
    TEXT.replace("\n- ", " ").replace("\n  - ", "\n* "),
    TEXT.replace("->", " -> "),
  ])
    assert.equal(textHash(variant), textHash(TEXT), variant);
});

test("a changed word, number or operator does", () => {
  const texts = ["a - b < 4", "a + b < 4", "a * b < 4", "a b < 4", "a - b > 4", "a - b < 5", "b - a < 4", "A - b < 4"];
  assert.equal(new Set(texts.map(textHash)).size, texts.length);
});

test("the hash is stable, as users' files hold it", () => {
  assert.equal(textHash("size must be even"), "57cb898f20d1");
});

test("normalised text keeps its words apart", () => {
  assert.equal(normaliseText(" `x`  must be:\n- 1\n  - `y` - 2 "), "x must be: 1 y - 2");
});

test("no two wordings of the real rules share a hash", needsCorpus, async () => {
  const texts = new Set(Object.values((await corpusIr()).rules).map(({ text }) => text));
  const wordings = new Set([...texts].map((text) => normaliseText(text).replaceAll(" ", "")));
  assert.equal(new Set([...texts].map(textHash)).size, wordings.size);
});
