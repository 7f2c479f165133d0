import assert from "node:assert/strict";
import { test } from "node:test";
import { auditSpec } from "../../../src/report/audit/audit.js";
import { renderAudit } from "../../../src/report/audit/text.js";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { corpusIr, irOf } from "../../support/ir.js";
import { enumeration, releaseWith, struct } from "../releases.js";

const defectsOf = (text: string) => auditSpec(releaseWith({ vkPaintEXT: { rules: { "None-00002": text } } })).defects;

const CASES: [text: string, kind?: string, message?: RegExp][] = [
  ["`pStrokes` must be short", "unknown-field", /pStrokes is no parameter.*Did you mean pStroke\?/],
  ["`pStroke->widht` must be 1", "unknown-field", /VkStrokeEXT has no widht.*Did you mean width\?/],
  ["`VkStrokeEXT`::`depth` must be 1", "unknown-field", /VkStrokeEXT has no depth/],
  ["`brush` must be one of these:", "cut-off", /one of these:/],
  ["The tint must not be `VK_TINT_RAD`", "dangling", /VK_TINT_RAD is not defined.*VK_TINT_RED/],
  ["pname:brush must be dry", "markup", /pname:brush/],
  ["`pStroke->tint` must not be `VK_TINT_RED`, `VK_TINT_*_EXT` or `VK_NULL_HANDLE`"],
  ["The `bristleCount` of `brush`, where `pDrops` is from `vkRinse`, must be even"],
];

for (const [text, kind, message] of CASES) {
  test(`finds ${kind ?? "nothing"} in: ${text}`, () => {
    const defects = defectsOf(text);
    assert.deepEqual(
      defects.map((defect) => [defect.kind, defect.subject, defect.file]),
      kind ? [[kind, "VUID-vkPaintEXT-None-00002", "vkPaintEXT.html"]] : [],
    );
    if (message) assert.match(defects[0].message, message);
  });
}

test("lists a defect that owners share once, and a rule that one owner has twice", () => {
  const rules = { "None-00005": "It must be one of:", "None-00006": "It must be dry", "None-00007": "It must be dry" };
  const { defects } = auditSpec(releaseWith({ vkPaintEXT: { rules }, vkRinse: { rules } }));
  assert.deepEqual(
    defects.map(({ kind, subject, also }) => [kind, subject, also]),
    [
      ["cut-off", "VUID-vkPaintEXT-None-00005", ["VUID-vkRinse-None-00005"]],
      ["duplicate", "VUID-vkPaintEXT-None-00007", ["VUID-vkRinse-None-00007"]],
    ],
  );
});

test("a declaration's undefined type dangles, unless the input is only a few pages", () => {
  assert.match(renderAudit(auditSpec(releaseWith({ VkTint: null }))), /declarations use VkTint, which is not defined/);
  const { partial, defects } = auditSpec(releaseWith({ VkTint: null, VkBrush: null, VkResult: null }));
  assert.deepEqual([partial, defects], [true, []]);
});

test("says where the pages and the registry disagree", () => {
  const against = releaseWith({
    VkTint: { listing: enumeration("VkTint", "VK_TINT_RED = 0, VK_TINT_BLUE_EXT = 7,") },
    VkStrokeEXT: { listing: struct("VkStrokeEXT", "float width; uint32_t height; VkTint tint;") },
    vkRinse: null,
    vkDry: { listing: "void vkDry(VkBrush brush);" },
  });
  assert.deepEqual(
    auditSpec(releaseWith(), { against }).defects.map(({ subject, message }) => `${subject}: ${message}`),
    [
      "VK_TINT_BLUE_EXT: its value is 1000 in the pages, but 7 in the registry",
      "VkStrokeEXT: width is uint32_t in the pages, but float in the registry",
      "vkDry: no page defines this command of VK_VERSION_1_0",
      "vkRinse: the registry does not define it",
    ],
  );
});

test("finds the known defects of a real release, and few others", needsCorpus, async () => {
  const against = await irOf(corpusPath("xml-1.4.330"));
  const { partial, defects } = auditSpec(await corpusIr("registry-html-1.4.330"), { against });
  const subjects = defects.map(({ subject }) => subject);
  assert.ok(subjects.includes("VUID-vkCmdSetCoarseSampleOrderNV-sampleOrderType-02081"));
  assert.ok(subjects.includes("vkCmdDecompressMemoryNV"));
  assert.ok(!partial && defects.length < 50, `${defects.length} defects`);
});

test("finds only the cut-off sentence in five pages", needsCorpus, async () => {
  const { defects } = auditSpec(await corpusIr("supplied"));
  assert.deepEqual(
    defects.filter(({ kind }) => kind !== "unknown-field").map(({ subject }) => subject),
    ["VUID-vkCmdSetRasterizationSamplesEXT-None-09423"],
  );
});
