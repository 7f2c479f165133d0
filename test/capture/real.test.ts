import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import fc from "fast-check";
import { corpusPath, needsCorpus } from "../support/corpus.js";
import { junkIsSurvived, linesOf, lossAddsNoFinding, replayer } from "./real.js";

const layers = (name: string): string[] =>
  JSON.parse(readFileSync(corpusPath("expected", "layer-findings.json"), "utf8"))[name].reported;

describe("the recorded programs", needsCorpus, () => {
  test("vkcube and vulkaninfo break no rule, and only the line that is not JSON is skipped", async () => {
    const run = await replayer();
    assert.deepEqual(run(linesOf("vkcube")), { findings: [], gaps: [], calls: 196 });
    const { findings, gaps } = run(linesOf("vulkaninfo"));
    assert.deepEqual([findings, gaps.map(({ kind, line }) => [kind, line])], [[], [["damaged", 72]]]);
  });

  test("Zink breaks what the layers report, and the same rule on two more commands", async () => {
    const lines = linesOf("zink-glmark2");
    const { findings, gaps } = (await replayer())(lines);
    const unseen = ["ColorBlendEnable", "ColorWriteMask"].map(
      (state) => `VUID-vkCmdSet${state}EXT-attachmentCount-arraylength`,
    );
    assert.deepEqual(new Set(findings.map(({ vuid }) => vuid)), new Set([...layers("zink-glmark2"), ...unseen]));
    for (const { line } of findings) assert.match(lines[line - 1], /"attachmentCount":0,/);
    assert.deepEqual(gaps, []);
  });

  for (const name of ["misuse", "vkcube", "zink-glmark2"]) {
    const numRuns = name.startsWith("zink") ? 8 : 30;
    test(`losing calls of ${name} adds no finding`, async () => {
      fc.assert(lossAddsNoFinding(await replayer(), linesOf(name)), { seed: 1, numRuns });
    });
    test(`any value anywhere in ${name} is survived`, async () => {
      fc.assert(junkIsSurvived(await replayer(), linesOf(name)), { seed: 1, numRuns });
    });
  }
});
