import assert from "node:assert/strict";
import { test } from "node:test";
import { htmlToProse, parseParts } from "../../src/pages/html/content.js";
import { prune } from "../../src/pages/html/prune.js";
import { readPage } from "../../src/pages/read.js";
import { antoraPage, asciidoctorPage } from "../support/pages.js";
import { COMMAND, STRUCT } from "./examples.js";

const mathJax = (node, ...children) => `<g data-mml-node="${node}">${children.join("")}</g>`;
const glyphs = (...codes) => mathJax("mi", ...codes.map((code) => `<path data-c="${code}" d="M1 2Z"></path>`));
const svg = (...nodes) => `<span class="steminline"> <svg>${mathJax("math", ...nodes)}</svg> </span>`;
const span = (name, ...children) => `<span class="${name}">${children.join("")}</span>`;
const stack = (name, ...rows) => span(name, span("vlist-r", span("vlist", ...rows.map((row) => span("", row)))));

for (const [what, html, prose] of [
  ["a link to a name is code", '<a href="VkFoo.html">VkFoo</a>::<code> bar</code>', "`VkFoo`:: `bar`"],
  ["another link is text", 'the <a href="#x">recording\n  state</a>', "the recording state"],
  ["a backtick cannot open code", "a ` b <code>c`d</code>", "a ' b `c'd`"],
  ["typography is undone", "it&#8217;s &#8220;a&#8221;&nbsp;<code>p&#8594;q</code>", 'it\'s "a" `p->q`'],
  ["an exponent is kept, an ordinal is flat", "2<sup>n-1</sup> of the i<sup>th</sup>", "2^(n-1) of the ith"],
  ["a subscript is flat", "C<sub>b</sub>", "Cb"],
  [
    "lists keep their depth",
    "<p>if:</p><ul><li>a<ul><li>b</li></ul></li><li>c</li></ul>then",
    "if:\n- a\n  - b\n- c\n\nthen",
  ],
  ["a sentence goes on after the last item", "if:<ul><li>a</li><li>b<br>then c</li></ul>", "if:\n- a\n- b\n\nthen c"],
  ["a table is a list of rows", "<table><tr><td>a</td><td><p>b</p><p>c</p></td></tr></table>", "- a | b c"],
  [
    "MathJax is read by its glyphs",
    svg(
      glyphs("2308"),
      mathJax("mfrac", glyphs("1D44E", "2B", "31"), mathJax("msub", glyphs("1D44F"), glyphs("210E"))),
      glyphs("2309"),
    ),
    "⌈(a + 1) / b_{h}⌉",
  ],
  [
    "KaTeX gives the same form",
    span(
      "katex",
      "⌈",
      span("mfrac", stack("vlist-t", `b${span("msupsub", stack("vlist-t vlist-t2", "h"))}`, "", "a+1")),
      "⌉",
    ),
    "⌈(a + 1) / b_{h}⌉",
  ],
]) {
  test(what, () => {
    assert.equal(htmlToProse(html, "page"), prose);
    assert.deepEqual(parseParts(prune(html), "page"), parseParts(html, "page"));
  });
}

test("an admonition is a note without its icon or title", () => {
  const note = `<div class="admonitionblock note"><table><tr><td class="icon"><div class="title">Note</div></td>
    <td class="content"><p>Wet.</p><p>Very.</p></td></tr></table></div>`;
  assert.deepEqual(parseParts(note, "page"), [{ kind: "note", text: "Wet.\n\nVery." }]);
});

test("a rule that was seen on another page keeps its text and takes its own id", () => {
  const seen = new Map();
  readPage(antoraPage(COMMAND), "first", seen);
  const other = antoraPage({
    ...COMMAND,
    name: "vkCmdDaub",
    rules: { ...COMMAND.rules, "None-00009": "It must be new" },
  });
  assert.equal(seen.size, 3);
  assert.deepEqual(readPage(other, "second", seen), readPage(other.replaceAll("<li>", "<li >"), "unshared"));
  assert.equal(seen.size, 4);
});

test("an old page gives its rules' ids as anchors only, and its release in the footer", () => {
  const old = asciidoctorPage(STRUCT)
    .replace(/<span class="vuid">.*?<br>/, "")
    .replace("</body>", '<div id="footer">Version 1.2.170<br></div></body>');
  assert.deepEqual(readPage(old, "page"), { ...readPage(antoraPage(STRUCT), "page"), specVersion: "1.2.170" });
});

for (const [what, markup, cause] of [
  ["deep blocks", "<div>".repeat(300), /nested more than 200 levels/],
  ["deep lists without end tags", "<li><dd>".repeat(300), /nested more than 200 levels/],
  ["too many elements", "<p>".repeat(100_001), /more than 100000 elements/],
  ["too many attributes", `<b ${"x ".repeat(2000)}>`, /more than 1000 attributes/],
]) {
  test(`HTML with ${what} is refused`, () => {
    assert.throws(() => readPage(antoraPage(STRUCT).replace("</h1>", `</h1>${markup}`), "page"), cause);
  });
}
