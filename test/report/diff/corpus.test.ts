import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { diffSpecs } from "../../../src/report/diff/compare.js";
import { renderDiff } from "../../../src/report/diff/render.js";
import { needsBrowser } from "../../support/browser.js";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { corpusIr } from "../../support/ir.js";
import { openReport } from "./open-report.js";

const commandsOf = (release: string) =>
  JSON.parse(readFileSync(corpusPath("expected", `abi-${release}.json`), "utf8")).commands;

test("from 1.4.330 to 1.4.357, every new command and every VUID is accounted for", needsCorpus, async () => {
  const diff = diffSpecs(await corpusIr("registry-html-1.4.330"), await corpusIr());
  const names = (kind: string, ...changes: string[]) =>
    diff.changes.filter((each) => each.kind === kind && changes.includes(each.change)).map(({ name }) => name);
  assert.deepEqual([names("rule", "added").length, names("rule", "removed").length], [6765, 581]);

  const old = commandsOf("1.4.330");
  const inHeaders = Object.keys(commandsOf("1.4.357")).filter((name) => !(name in old));
  const reported = names("command", "added", "renamed");
  assert.deepEqual(
    inHeaders.filter((name) => !reported.includes(name)),
    [],
  );
  // 1.4.330 has no page for this one.
  assert.deepEqual(
    reported.filter((name) => name in old),
    ["vkCmdDecompressMemoryNV"],
  );

  const markdown = renderDiff(diff, "markdown");
  assert.ok(markdown.length < 65_536);
  assert.deepEqual(
    reported.filter((name) => !markdown.includes(`\`${name}\``)),
    [],
  );
});

test(
  "from the HTML to the Markdown of one release, no declaration changes and no rule is reworded",
  needsCorpus,
  async () => {
    const { changes } = diffSpecs(await corpusIr(), await corpusIr("site-markdown-1.4.357"));
    const real = changes.filter(({ kind, change, reworded }) => kind !== "rule" || change !== "changed" || reworded);
    assert.deepEqual(
      real.map(({ name }) => name),
      [],
    );
  },
);

test(
  "the report of two real releases can be searched and filtered",
  { skip: needsBrowser.skip || needsCorpus.skip },
  async (t) => {
    const [before, current] = [await corpusIr("registry-html-1.4.330"), await corpusIr()];
    const { page, faults, shown } = await openReport(t, diffSpecs(before, current));
    await page.fill("[name=search]", "vkcmdbindsamplerheap");
    assert.ok((await shown()).includes("vkCmdBindSamplerHeapEXT"));
    assert.ok((await shown()).length < 100);
    // A VUID that is folded into another's entry is found too.
    await page.fill(
      "[name=search]",
      Object.keys(current.rules).findLast((vuid) => vuid.includes("DrawMulti") && !before.rules[vuid]),
    );
    assert.equal((await shown()).length, 1);
    await page.fill("[name=search]", "");
    await page.selectOption("[name=kind]", "command");
    await page.selectOption("[name=change]", "removed");
    assert.deepEqual(await shown(), [
      "vkAcquireImageOHOS",
      "vkGetSwapchainGrallocUsageOHOS",
      "vkQueueSignalReleaseImageOHOS",
    ]);
    assert.deepEqual(faults, []);
  },
);
