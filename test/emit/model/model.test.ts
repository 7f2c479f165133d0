import assert from "node:assert/strict";
import { test } from "node:test";
import { sampleIr } from "../../support/ir.js";
import { loadSdk, sdkFolder, typeErrors } from "../../support/sdk.js";

test("a method's arguments become a call with its dropped count", async () => {
  const { model } = await loadSdk(await sampleIr(), ["model"]);
  assert.deepEqual(model.commands.vkCmdSetCoarseSampleOrderNV.args(1n, 3, [{}, {}]), {
    commandBuffer: 1n,
    sampleOrderType: 3,
    customSampleOrderCount: 2,
    pCustomSampleOrders: [{}, {}],
  });
});

test("with no page for any command that makes or begins one, a command buffer still records", async () => {
  const { model } = await loadSdk(await sampleIr(), ["model"]);
  const state = model.createState();
  const commandBuffer = state.create("VkCommandBuffer", 1n);
  state.perform("vkBeginCommandBuffer", { commandBuffer: 1n, pBeginInfo: {} });
  state.perform("vkCmdSetRasterizationSamplesEXT", { commandBuffer: 1n, rasterizationSamples: 4 });
  assert.equal(commandBuffer.lifecycle, "recording");
  assert.deepEqual(commandBuffer.recording.dynamic.lastSet("VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT"), {
    rasterizationSamples: 4,
  });
});

test("a call's arguments are typed", async () => {
  const use = (type: string) =>
    `import type { Args } from "./sdk/model/index.js";
    export const count = (args: Args<"vkCmdSetCoarseSampleOrderNV">): ${type} => args.customSampleOrderCount;`;
  const errors = typeErrors(await sdkFolder(await sampleIr(), ["model"]), {
    "right.ts": use("number"),
    "wrong.ts": use("string"),
  });
  assert.deepEqual(errors.match(/\S+\.ts(?=\()/g), ["wrong.ts"]);
});

test("an input with no commands gives a model that compiles", async () => {
  assert.equal(typeErrors(await sdkFolder({ ...(await sampleIr()), commands: {}, aliases: {} }, ["model"])), "");
});
