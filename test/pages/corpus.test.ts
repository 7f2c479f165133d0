import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { parseParts } from "../../src/pages/html/content.js";
import { prune } from "../../src/pages/html/prune.js";
import { LOST_FORMULA } from "../../src/pages/prose.js";
import { readPage } from "../../src/pages/read.js";
import { findInputs } from "../../src/sources/find.js";
import { corpusPath, needsCorpus } from "../support/corpus.js";

function textsIn(folder, wanted = () => true) {
  const files = findInputs([corpusPath(folder)]).filter(wanted);
  return files.map(({ file }) => readFileSync(file, "utf8"));
}

/** The rules that the reader finds, checked against the anchors that a plain search finds. */
function rulesIn(folder, anchor) {
  const [rules, seen] = [new Map(), new Map()];
  for (const text of textsIn(folder).filter((each) => each.includes("VUID-"))) {
    const found = readPage(text, "page", seen).blocks.filter((block) => block.kind === "rule");
    assert.deepEqual(
      found.map(({ vuid }) => vuid),
      [...text.matchAll(anchor)].map(([, vuid]) => vuid),
    );
    for (const { vuid, text } of found) rules.set(vuid, text);
  }
  return rules;
}

test("HTML and Markdown give each rule the same text, but where the export lost some of it", needsCorpus, () => {
  const html = rulesIn("site-html-1.4.357", /class="vuid">([^<]+)/g);
  const markdown = rulesIn("site-markdown-1.4.357", /\[\]\(#(VUID-[^)]+)\) VUID-/g);
  assert.deepEqual([html.size, markdown.size], [27_617, 27_617]);
  const different = [...html].filter(([vuid, text]) => markdown.get(vuid) !== text);
  const lostNothing = different.filter(
    ([vuid, text]) => !markdown.get(vuid).includes(LOST_FORMULA) && !/<\w+>/.test(text),
  );
  assert.deepEqual(lostNothing, []);
  assert.equal(different.length, 26);
});

test("pruning changes nothing that is read", needsCorpus, () => {
  for (const folder of ["site-html-1.4.357", "registry-html-1.4.330"]) {
    for (const text of textsIn(folder, (_, at) => at % 40 === 0)) {
      const body = text.slice(text.indexOf("<h1"));
      assert.deepEqual(parseParts(prune(body), "page"), parseParts(body, "page"));
    }
  }
});

test("the supplied payload and Markdown of one command give the same prose", needsCorpus, () => {
  const [payload, markdown] = textsIn("supplied").map((text) => readPage(text, "page"));
  const prose = ({ blocks }) => blocks.filter(({ kind, vuid = "" }) => kind !== "listing" && !vuid.endsWith("cmdpool"));
  // Only the site says whether conditional rendering affects it.
  assert.deepEqual(prose(payload), prose(markdown).slice(0, -2));
});
