import assert from "node:assert/strict";
import { test } from "node:test";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { needsAll, needsProgram } from "../../support/driver.js";
import { loadExamples } from "../../support/examples.js";
import { sdkFolder } from "../../support/sdk.js";
import { sdk, vk, wholeIr } from "./support/sdk.js";

const needs = needsAll(needsCorpus, needsProgram("glslangValidator"));
const examples = needs.skip ? {} : await loadExamples(await sdkFolder(await wholeIr()));

/** It throws at the first broken rule. */
const validated = (options = {}) => sdk.validation.withValidation(sdk.simulator.createSimulator(options));

test("the triangle example runs unchanged under validation, and leaves a snapshot of its draw", needs, () => {
  const api = validated();
  const { pixels } = examples.drawTriangle(api);
  const [draw, ...others] = api.draws();
  const created = (command: string) =>
    api
      .trace()
      .filter((call) => call.command === command)
      .map(({ args }) => args);

  assert.equal(others.length, 0);
  assert.equal(draw.command, "vkCmdDraw");
  assert.equal(draw.args.vertexCount, 3);
  assert.equal(draw.pipeline, created("vkCreateGraphicsPipelines")[0].pPipelines[0]);
  assert.equal(draw.state.primitiveTopology, vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST);
  assert.equal(draw.state.cullMode, vk.VK_CULL_MODE_NONE);
  assert.deepEqual(draw.state.pViewports, [{ width: 256, height: 256, maxDepth: 1 }]);
  assert.deepEqual(draw.vertexBuffers, { 0: { buffer: created("vkCreateBuffer")[0].pBuffer, offset: 0n, size: 60n } });
  assert.deepEqual(draw.target.renderArea, { x: 0, y: 0, width: 256, height: 256 });
  assert.deepEqual(draw.target.colorAttachments, [created("vkCreateImageView")[0].pView]);
  assert.equal(draw.target.subpass, 0);
  assert.equal(draw.multisampling.samples, 4);
  assert.deepEqual(draw.multisampling.pattern.locations[0], { x: 0.375, y: 0.125 });
  assert.equal(api.trace().find(({ command }) => command === "vkCmdDraw").status, "recorded");
  // No shader ran, so the picture is the clear colour, resolved and copied out.
  assert.deepEqual(new Set(new Uint32Array(pixels.buffer)), new Set([0xff000000]));
});

test("the compute example leaves a snapshot of its dispatch", needs, () => {
  const api = validated();
  examples.countCollatzSteps(api, [6, 27]);
  const [dispatch] = api.dispatches();
  assert.equal(dispatch.command, "vkCmdDispatch");
  assert.equal(
    dispatch.descriptorSets[0],
    api.trace().find(({ command }) => command === "vkAllocateDescriptorSets").args.pDescriptorSets[0],
  );
  assert.equal(api.draws().length, 0);
});

test("the examples run on every profile of the corpus", needs, () => {
  const roadmap = (year: number) => ({
    profile: corpusPath("profiles", "VP_KHR_roadmap.json"),
    profileName: `VP_KHR_roadmap_${year}`,
  });
  for (const options of [
    {},
    { profile: corpusPath("profiles", "llvmpipe.json") },
    ...[2022, 2024, 2026].map(roadmap),
  ]) {
    const api = validated(options);
    examples.drawTriangle(api);
    assert.equal(api.draws()[0].multisampling.samples, 4);
    assert.match(
      JSON.stringify(examples.reportDevices(api), (_, value) => (typeof value === "bigint" ? `${value}` : value)),
      /simulator|llvmpipe|roadmap/,
    );
  }
});
