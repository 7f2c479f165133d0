import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import fc from "fast-check";
import { corpusPath, needsCorpus } from "../support/corpus.js";
import { junkIsSurvived, linesOf, lossAddsNoFinding, replayer } from "./real.js";

const layers = (name: string): string[] =>
  JSON.parse(readFileSync(corpusPath("expected", "layer-findings.json"), "utf8"))[name].reported;

describe("the recorded programs", needsCorpus, () => {
  test("vkcube breaks no rule", async () => {
    assert.deepEqual((await replayer())(linesOf("vkcube")), { findings: [], gaps: [], calls: 196 });
  });

  test("misuse gives every current VUID of the layers, each on the call that breaks it", async () => {
    const { findings } = (await replayer())(linesOf("misuse"));
    // The program breaks one rule on each call from 39 to 60. Call 45 breaks two, and the layers' VUIDs of 49 and 58 are retired.
    const calls = [39, 40, 41, 42, 43, 44, 45, 45, 46, 47, 48, 50, 51, 52, 53, 54, 55, 56, 57, 59, 60];
    const reported = layers("misuse");
    const expected = [
      ...reported.map((vuid, position) => `${calls[position]} ${vuid}`),
      // The successors of the retired two, and what else the same values break.
      "49 VUID-VkSubpassDescription-pipelineBindPoint-04952",
      "58 VUID-vkCmdResetQueryPool-firstQuery-09437",
      "50 VUID-VkViewport-x-01232",
      "53 VUID-vkCmdFillBuffer-size-00027",
      "60 VUID-vkBeginCommandBuffer-commandBuffer-00050",
    ];
    assert.deepEqual(findings.map(({ index, vuid }) => `${index} ${vuid}`).sort(), expected.sort());
  });

  test("vulkaninfo only asks about a present mode that it does not name, and has one line that is not JSON", async () => {
    const lines = linesOf("vulkaninfo");
    const { findings, gaps } = (await replayer())(lines);
    for (const { vuid, line } of findings) {
      assert.match(vuid, /-0777[67]$/);
      assert.equal(JSON.parse(lines[line - 1]).vkFunc.args.pSurfaceInfo.pNext, null);
    }
    assert.deepEqual(
      gaps.map(({ kind, line }) => [kind, line]),
      [["damaged", 72]],
    );
  });

  test("Zink breaks what the layers report, the successor of a retired VUID, and one rule on two more commands", async () => {
    const lines = linesOf("zink-glmark2");
    const { findings, gaps } = (await replayer())(lines);
    const successor = "VUID-vkDestroyDevice-device-05137";
    const unseen = ["ColorBlendEnable", "ColorWriteMask"].map(
      (state) => `VUID-vkCmdSet${state}EXT-attachmentCount-arraylength`,
    );
    assert.deepEqual(
      new Set(findings.map(({ vuid }) => vuid)),
      new Set([...layers("zink-glmark2"), ...unseen, successor]),
    );
    for (const { line } of findings.filter(({ vuid }) => unseen.includes(vuid)))
      assert.match(lines[line - 1], /"attachmentCount":0,/);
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
