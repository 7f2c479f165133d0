import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { needsFullSpec } from "../../support/full-spec.js";
import { program } from "./program.js";

describe("a recording", needsFullSpec, () => {
  test("it follows a render pass through its subpasses", async () => {
    const { create, begin } = await program();
    const renderPass = create("RenderPass2", { pSubpasses: [{ viewMask: 1 }, { viewMask: 6 }] });
    const commands = begin();
    assert.equal(commands.recording.renderPass, null);
    commands.do("vkCmdBeginRenderPass2KHR", { pRenderPassBegin: { renderPass }, pSubpassBeginInfo: {} });
    commands.do("vkCmdNextSubpass", { contents: 1 });
    const { subpass, viewMask, contents } = commands.recording.renderPass;
    assert.deepEqual({ subpass, viewMask, contents }, { subpass: 1, viewMask: 6, contents: 1 });
    commands.do("vkCmdEndRenderPass");
    assert.equal(commands.recording.insideRenderPass, false);
  });

  test("dynamic rendering can be suspended and resumed", async () => {
    const { vk, begin } = await program();
    const commands = begin();
    commands.do("vkCmdBeginRendering", { pRenderingInfo: { flags: vk.VK_RENDERING_SUSPENDING_BIT } });
    assert.equal(commands.recording.renderPass.kind, "rendering");
    commands.do("vkCmdEndRendering");
    assert.equal(commands.recording.suspended, true);
    commands.do("vkCmdBeginRendering", { pRenderingInfo: { flags: vk.VK_RENDERING_RESUMING_BIT } });
    assert.equal(commands.recording.suspended, false);
  });

  test("a secondary buffer inherits a render pass only if it says so, and a primary never does", async () => {
    const { vk, create, allocate, begin } = await program();
    const pInheritanceInfo = { renderPass: create("RenderPass", { pSubpasses: [{}, {}] }), subpass: 1 };
    const flags = vk.VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
    const secondary = (info: object) => begin(info, allocate(vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY)).recording;
    assert.equal(secondary({ flags, pInheritanceInfo }).renderPass.subpass, 1);
    assert.equal(secondary({ pInheritanceInfo }).renderPass, null);
    assert.equal(secondary({ pInheritanceInfo }).isActive("ConditionalRendering"), undefined);
    assert.equal(begin({ flags, pInheritanceInfo }).recording.renderPass, null);
  });

  test("scopes and queries open and close", async () => {
    const { vk, create, begin } = await program();
    const queryPool = create("QueryPool", { queryType: vk.VK_QUERY_TYPE_PIPELINE_STATISTICS });
    const { do: record, recording } = begin();
    record("vkCmdBeginTransformFeedbackEXT");
    for (const query of [0, 1]) record("vkCmdBeginQuery", { queryPool, query });
    record("vkCmdEndQuery", { queryPool, query: 0 });
    assert.deepEqual(
      ["TransformFeedback", "VideoCoding", "Nothing"].map((scope) => recording.isActive(scope)),
      [true, false, undefined],
    );
    assert.deepEqual(
      recording.queries.map(({ query, type }) => [query, type]),
      [[1, vk.VK_QUERY_TYPE_PIPELINE_STATISTICS]],
    );
    record("vkCmdEndTransformFeedbackEXT");
    assert.equal(recording.isActive("TransformFeedback"), false);
  });

  test("bindings last until secondary buffers are executed", async () => {
    const { create, begin } = await program();
    const buffer = create("Buffer", { size: 100 });
    const { do: record, recording } = begin();
    record("vkCmdBindIndexBuffer", { buffer, offset: 20 });
    record("vkCmdBindVertexBuffers", { firstBinding: 2, pBuffers: [buffer], pOffsets: [4] });
    record("vkCmdBindDescriptorSets", { pipelineBindPoint: 1, firstSet: 3, pDescriptorSets: [9n] });
    assert.deepEqual(
      [recording.indexBuffer.size, recording.vertexBuffer(2).size, recording.vertexBuffer(0)],
      [80n, 96n, null],
    );
    assert.deepEqual([recording.descriptorSet(1, 3).handle, recording.descriptorSet(0, 3)], [9n, null]);
    record("vkCmdExecuteCommands");
    assert.deepEqual(
      [recording.indexBuffer, recording.vertexBuffer(2), recording.descriptorSet(1, 3)],
      [null, null, null],
    );
  });

  test("a binding command that the engine does not know makes its kind of binding unknown", async () => {
    const { state, begin } = await program();
    const { handle: commandBuffer, recording } = begin();
    state.perform("vkCmdBindIndexBuffer9XYZ", { commandBuffer });
    assert.deepEqual([recording.indexBuffer, recording.vertexBuffer(0)], [undefined, null]);
  });
});
