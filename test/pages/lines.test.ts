import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readPage } from "../../src/pages/read.js";
import { InputError } from "../../src/support/diagnostic.js";
import { markdownPage, textPage } from "../support/pages.js";
import { COMMAND, STRUCT } from "./examples.js";
import { mutations } from "./mutations.js";

const markdown = (...paragraphs) => readPage(["# VkStroke(3)", ...paragraphs].join("\n\n"), "page").blocks;
const RULE = "* \n[](#VUID-VkStroke-x-00001) VUID-VkStroke-x-00001";

for (const [what, paragraphs, prose] of [
  ["two levels", ["If:", "a, and:", "b", "* \nc", "d"], "If:\n- a, and:\n  - b\n  - c\n- d"],
  ["a list with no colon", ["Be one of", "a", "* \nb"], "Be one of\n- a\n- b"],
  ["a sentence that goes on", ["If:", "a", "* \nb", "then c"], "If:\n- a\n- b\n\nthen c"],
  ["the page's text after it", ["Be dry", "This is advice."], "Be dry"],
  ["a formula lost within a line", ["Hold    `float` values"], "Hold [formula] `float` values"],
  ["a formula lost as a line", ["Be as wide as\n  \nalways"], "Be as wide as [formula] always"],
  ["a comparison lost as a tag", ["For k where k , be dry"], "For k where k [formula] , be dry"],
  [
    "emphasis and links",
    ["[`a`[0]](#b) **must** be *dry*, `void*` or `VK_*`"],
    "`a`[0] must be dry, `void*` or `VK_*`",
  ],
]) {
  test(`Markdown recovers a rule with ${what}`, () => assert.equal(markdown(RULE, ...paragraphs)[0].text, prose));
}

test("Markdown recovers the members that follow a nested list", () => {
  const [, members, after] = markdown(
    STRUCT.listing,
    "* \n\n`length` is:",
    "short",
    "* \nlong",
    "`color` is red.",
    "`color` fades.",
  );
  assert.deepEqual(members.items, ["`length` is:\n- short\n- long", "`color` is red."]);
  assert.deepEqual(after, { kind: "paragraph", text: "`color` fades." });
});

test("Markdown has notes as tables, whose cells span lines", () => {
  assert.deepEqual(markdown("|  | Mind the\n| --- | --- |\ngap.\n\nAlways. |", "Done."), [
    { kind: "note", text: "Mind the gap.\n\nAlways." },
    { kind: "paragraph", text: "Done." },
  ]);
});

test("ordinary Markdown, with fences and indented lists, is read too", () => {
  assert.deepEqual(markdown("## Members", "```c\nint a;\n```", "- one\n  - inner\n- two"), [
    { kind: "listing", code: "int a;" },
    { kind: "list", items: ["one\n- inner", "two"] },
  ]);
});

test("text without a title has no name", () => {
  const page = readPage(textPage(STRUCT).replace(/^.*?(?=C Specification)/s, ""), "page");
  assert.deepEqual(page, { ...readPage(textPage(STRUCT), "page"), name: null, summary: "" });
});

test("text that lost its bullets, below the site's menus, reads the same", () => {
  const copied = `Search the docs\nCommands\n${textPage(COMMAND).replace(/^ +• /gm, "")}`;
  assert.deepEqual(readPage(copied, "page"), readPage(textPage(COMMAND), "page"));
});

const words = fc.array(fc.constantFrom("must", "be", "dry", "`wetPaint`", "`VkStroke`", "(or", "not)", "4", "×"), {
  minLength: 1,
});
const sentence = words.map((some) => `it ${some.join(" ")}`);
const rule = fc.tuple(sentence, fc.array(sentence, { maxLength: 3 }));

for (const [dialect, write] of [
  ["Markdown", markdownPage],
  ["plain text", textPage],
]) {
  test(`${dialect} gives back any rules that were written in it`, () => {
    const roundTrips = fc.property(fc.array(rule, { minLength: 1 }), (rules) => {
      const texts = rules.map(([head, items]) => (items.length > 0 ? [`${head}:`, ...items].join("\n- ") : head));
      const source = { ...STRUCT, rules: Object.fromEntries(texts.map((text, at) => [`None-${10000 + at}`, text])) };
      const found = readPage(write(source), "page").blocks.filter((block) => block.kind === "rule");
      assert.deepEqual(
        found.map(({ text }) => text),
        texts,
      );
    });
    fc.assert(roundTrips, { seed: 1, numRuns: 200 });
  });

  test(`${dialect} gives well-formed prose or a diagnostic, however it is damaged`, () => {
    const survives = fc.property(mutations(write(COMMAND)), (text) => {
      try {
        const { blocks } = readPage(text, "page");
        for (const prose of blocks.flatMap((block) => block.items ?? block.text ?? [])) {
          assert.doesNotMatch(prose, /[^\n -~\xa1-\uffff]/);
          assert.equal(prose.split("`").length % 2, 1, prose);
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(survives, { seed: 1, numRuns: 500 });
  });
}
