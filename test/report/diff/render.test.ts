import assert from "node:assert/strict";
import { test } from "node:test";
import { diffSpecs } from "../../../src/report/diff/compare.js";
import { renderDiff } from "../../../src/report/diff/render.js";
import { PROMOTION, releaseWith } from "../releases.js";

const base = releaseWith();
const FORMATS = ["text", "markdown", "html"] as const;

function withRules(texts: Record<string, string>) {
  const rules = Object.entries(texts).map(([vuid, text]) => [
    vuid,
    { owner: vuid.split("-")[1], kind: "explicit", text, prose: text, source: "a" },
  ]);
  return { ...base, rules: Object.fromEntries(rules) };
}
const many = (amount: number, entry: (at: number) => [string, string]) =>
  withRules(Object.fromEntries(Array.from({ length: amount }, (_, at) => entry(at))));

test("marks the changed words, and shows a rule that forty commands share once", () => {
  const shared = (word: string) =>
    many(40, (at) => [`VUID-vkDraw${at}-None-00009`, `The easel must be ${word} at dawn`]);
  const diff = diffSpecs(shared("upright"), shared("folded"));
  assert.equal(diff.changes.length, 40);
  const marked = { text: "[-upright-]{+folded+}", markdown: "<del>upright</del><ins>folded</ins>" };
  for (const format of FORMATS) {
    const report = renderDiff(diff, format);
    assert.equal(report.split("The easel").length, 2, format);
    assert.ok(report.includes(`The easel must be ${marked[format] ?? marked.markdown} at dawn`), format);
    assert.match(report, /and 39 more owners/);
  }
});

test("shows a promotion with no rule added or removed", () => {
  const report = renderDiff(diffSpecs(base, releaseWith(PROMOTION)));
  assert.match(report, /> command vkPaint was vkPaintEXT/);
  assert.match(report, /VkStroke keeps 1 rule under new VUIDs/);
  assert.doesNotMatch(report, /Rules added|Rules removed|Breaking/);
});

test("says so when nothing changed", () => {
  for (const format of FORMATS) assert.match(renderDiff(diffSpecs(base, base), format), /Nothing changed/);
});

test("Markdown fits a pull request comment, keeps what breaks, and counts what it leaves out", () => {
  const rules = many(1500, (at) => [
    `VUID-vkPaintEXT-None-${10000 + at}`,
    `Stroke ${at} must be ${"très ".repeat(30)}fin`,
  ]).rules;
  const report = renderDiff(diffSpecs(withRules({}), { ...releaseWith({ vkRinse: null }), rules }), "markdown");
  assert.ok(Buffer.byteLength(report) < 65_536);
  assert.match(report, /Removed command `vkRinse`/);
  assert.equal(report.match(/^- `VUID/gm).length + Number(/and (\d+) more/.exec(report)[1]), 1500);
});

test("a page's text stays text", () => {
  const text = "</script></details><img src=x> \x1b[2J \u202e `a` *b* _c_ [d](e) {{f}} @g #1 https://h.test\n# i";
  const diff = diffSpecs(withRules({}), { ...withRules({ "VUID-__proto__-`<b>-00001": text }), specVersion: "<i>" });
  const [plain, markdown, html] = FORMATS.map((format) => renderDiff(diff, format));
  for (const report of [plain, markdown, html]) assert.ok(!report.includes("\x1b") && !report.includes("\u202e"));
  assert.doesNotMatch(html, /<img|<b>|<i>/);
  assert.match(html, /&lt;\/script&gt;.*\{\{f\}\}/);
  assert.doesNotMatch(markdown, /(?<!\\)<(?:img|b>|i>|\/script)|@g|#1|:\/\/|^# i/m);
  assert.ok(markdown.includes("\\`a\\` \\*b\\* \\_c\\_ \\[d\\](e)"));
});
