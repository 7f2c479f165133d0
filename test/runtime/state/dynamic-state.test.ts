import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { needsFullSpec } from "../../support/full-spec.js";
import { program } from "./program.js";
import { needsCorpus } from "../../support/corpus.js";

const LINE_WIDTH = "VK_DYNAMIC_STATE_LINE_WIDTH";

async function drawing() {
  const made = await program();
  const { do: record, recording } = made.begin();
  const dynamicStates = (...names: string[]) => ({
    pDynamicStates: names.map((name) => made.vk[`VK_DYNAMIC_STATE_${name}`]),
  });
  const bind = (info: object) => record("vkCmdBindPipeline", { pipelineBindPoint: 0, pipeline: made.pipeline(info) });
  const sType = made.vk.VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO;
  const attachments = { sType, pColorAttachmentFormats: [9, 9], depthAttachmentFormat: 124 };
  return { ...made, record, recording, dynamic: recording.dynamic, dynamicStates, bind, attachments };
}

describe("dynamic state", needsFullSpec, () => {
  test("a value comes from the command where it is dynamic, and from the pipeline where it is not", async () => {
    const { record, dynamic, dynamicStates, bind } = await drawing();
    record("vkCmdSetLineWidth", { lineWidth: 3 });
    bind({
      pRasterizationState: { lineWidth: 1 },
      pInputAssemblyState: { topology: 4 },
      pDynamicState: dynamicStates("LINE_WIDTH"),
    });
    assert.deepEqual(
      ["lineWidth", "topology", "primitiveTopology"].map((name) => dynamic.current(name)),
      [3, 4, 4],
    );
    assert.deepEqual([dynamic.effective().lineWidth, dynamic.setSinceBind(LINE_WIDTH)], [3, false]);
  });

  test("a pipeline with static state invalidates what was set", async () => {
    const { record, dynamic, dynamicStates, bind } = await drawing();
    record("vkCmdSetLineWidth", { lineWidth: 3 });
    bind({ pRasterizationState: { lineWidth: 1 } });
    assert.equal(dynamic.current("lineWidth"), 1);
    bind({ pRasterizationState: {}, pDynamicState: dynamicStates("LINE_WIDTH") });
    assert.deepEqual([dynamic.isSet(LINE_WIDTH), dynamic.current("lineWidth")], [false, undefined]);
  });

  test("state that a pipeline ignores is neither read nor disturbed", async () => {
    const { record, dynamic, bind, attachments } = await drawing();
    record("vkCmdSetDepthTestEnable", { depthTestEnable: 1 });
    bind({ pDepthStencilState: { depthTestEnable: 0 } });
    bind({ pNext: [attachments], pRasterizationState: { rasterizerDiscardEnable: 1 }, pDepthStencilState: {} });
    assert.deepEqual(
      [dynamic.isSet("VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE"), dynamic.current("depthTestEnable")],
      [true, undefined],
    );
  });

  test("a compute pipeline disturbs nothing, and an unknown pipeline makes what was set unknown", async () => {
    const { record, dynamic } = await drawing();
    record("vkCmdSetLineWidth", { lineWidth: 3 });
    record("vkCmdBindPipeline", { pipelineBindPoint: 1, pipeline: 0xabcdn });
    assert.equal(dynamic.isSet(LINE_WIDTH), true);
    record("vkCmdBindPipeline", { pipelineBindPoint: 0, pipeline: 0xabcdn });
    assert.deepEqual([dynamic.isSet(LINE_WIDTH), dynamic.isDynamic(LINE_WIDTH)], [undefined, undefined]);
  });

  test("arrays are set element by element, from copies", async () => {
    const { record, dynamic, dynamicStates, bind } = await drawing();
    bind({ pViewportState: { viewportCount: 2 }, pDynamicState: dynamicStates("VIEWPORT") });
    const viewport = { width: 1 };
    record("vkCmdSetViewport", { firstViewport: 0, pViewports: [viewport] });
    viewport.width = 2;
    record("vkCmdSetViewport", { firstViewport: 1, pViewports: [viewport] });
    viewport.width = 3;
    assert.deepEqual(
      [dynamic.current("pViewports"), dynamic.current("viewportCount")],
      [[{ width: 1 }, { width: 2 }], 2],
    );
  });

  test("each stencil face, and each attachment, has its own value", async () => {
    const { vk, record, dynamic, dynamicStates, bind, attachments } = await drawing();
    const info = {
      pNext: [attachments],
      pDepthStencilState: { back: { reference: 7 } },
      pColorBlendState: { pAttachments: [{}, { blendEnable: 1 }] },
    };
    bind(info);
    assert.deepEqual(
      [dynamic.current("reference"), dynamic.current("pColorBlendEnables")],
      [{ front: 0, back: 7 }, [0, 1]],
    );
    bind({ ...info, pDynamicState: dynamicStates("STENCIL_REFERENCE") });
    record("vkCmdSetStencilReference", { faceMask: vk.VK_STENCIL_FACE_FRONT_BIT, reference: 2 });
    assert.deepEqual(dynamic.current("reference"), { front: 2, back: undefined });
  });

  test("a linked pipeline takes each state from the library that provides it", async () => {
    const { vk, record, dynamic, dynamicStates, bind, pipeline } = await drawing();
    const library = (subset: string, info: object) => {
      const flags = vk[`VK_GRAPHICS_PIPELINE_LIBRARY_${subset}_BIT_EXT`];
      const pNext = [{ sType: vk.VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, flags }];
      return pipeline({ ...info, pNext, flags: vk.VK_PIPELINE_CREATE_LIBRARY_BIT_KHR });
    };
    const link = (...pLibraries: bigint[]) => ({
      pNext: [{ sType: vk.VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, pLibraries }],
    });
    const input = library("VERTEX_INPUT_INTERFACE", {
      pRasterizationState: { lineWidth: 99 },
      pInputAssemblyState: {},
      pDynamicState: dynamicStates("PRIMITIVE_TOPOLOGY", "LINE_WIDTH"),
    });
    bind(link(input, library("PRE_RASTERIZATION_SHADERS", { pRasterizationState: { lineWidth: 2 } })));
    record("vkCmdSetPrimitiveTopology", { primitiveTopology: 3 });
    assert.deepEqual([dynamic.current("lineWidth"), dynamic.current("topology")], [2, 3]);
    bind(link(input, 0xabcdn));
    assert.equal(dynamic.current("lineWidth"), undefined);
  });

  test("a linked pipeline has its shaders' view mask and its output's formats, and none if it discards", async () => {
    const { vk, state, pipeline, attachments } = await drawing();
    const library = (flags: number, rendering: object) =>
      pipeline({
        pNext: [
          { sType: vk.VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, flags },
          { ...attachments, ...rendering },
        ],
      });
    const pLibraries = [
      library(vk.VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT, { viewMask: 9 }),
      library(vk.VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT, {
        viewMask: 3,
        depthAttachmentFormat: 0,
      }),
    ];
    const rendering = (info: object) =>
      state.model.link(state.object("VkPipeline", pipeline(info)).info, "VkPipelineRenderingCreateInfo");
    const linked = rendering({ pNext: [{ sType: vk.VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, pLibraries }] });
    assert.deepEqual(linked, { ...attachments, viewMask: 3 });
    assert.equal(rendering({ pNext: [attachments], pRasterizationState: { rasterizerDiscardEnable: 1 } }), undefined);
  });

  test("shader objects and pipelines unbind each other", needsCorpus, async () => {
    const { vk, record, recording, dynamic, bind } = await drawing();
    bind({ pRasterizationState: { lineWidth: 1 } });
    record("vkCmdBindShadersEXT", { pStages: [vk.VK_SHADER_STAGE_VERTEX_BIT], pShaders: [5n] });
    record("vkCmdSetLineWidth", { lineWidth: 3 });
    assert.deepEqual([recording.graphicsPipeline, dynamic.current("lineWidth")], [null, 3]);
    bind({ pRasterizationState: { lineWidth: 1 } });
    assert.deepEqual([recording.shader(vk.VK_SHADER_STAGE_VERTEX_BIT), dynamic.current("lineWidth")], [null, 1]);
  });

  test("other commands than a state's own can set it", needsCorpus, async () => {
    const { record, dynamic } = await drawing();
    const stride = "VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE";
    record("vkCmdSetDepthBias2EXT", { pDepthBiasInfo: { depthBiasClamp: 2 } });
    record("vkCmdBindVertexBuffers2", { pBuffers: [1n], pStrides: null });
    assert.deepEqual([dynamic.current("depthBiasClamp"), dynamic.isSet(stride)], [2, false]);
    record("vkCmdBindVertexBuffers2", { pBuffers: [1n], pStrides: [12] });
    assert.deepEqual(dynamic.lastSet(stride), { pStrides: [12] });
  });
});
