import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { needsFullSpec } from "../../support/full-spec.js";
import { program } from "./program.js";

async function submitting() {
  const made = await program();
  const { call, make, begin, device } = made;
  const queue = make("vkGetDeviceQueue", { device });
  const submit = (batch = {}, { fence = 0n, on = queue, flags = 0 } = {}) => {
    const commands = begin({ flags });
    commands.do("vkEndCommandBuffer");
    call("vkQueueSubmit", { queue: on, pSubmits: [{ pCommandBuffers: [commands.handle], ...batch }], fence });
    return commands;
  };
  return { ...made, queue, submit };
}

describe("the command buffer lifecycle", needsFullSpec, () => {
  test("it goes from initial to pending, and back as a wait proves the work complete", async () => {
    const { vk, state, call, create, allocate, submit, device, commandPool } = await submitting();
    assert.equal(state.commandBuffer(allocate()).lifecycle, "initial");
    const fence = create("Fence");
    const all = [
      submit({}, { flags: vk.VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT }),
      submit({}, { fence }),
      submit(),
    ];
    const lifecycles = () => all.map(({ lifecycle }) => lifecycle);
    call("vkWaitForFences", { device, pFences: [fence] }, vk.VK_TIMEOUT);
    assert.deepEqual([...lifecycles(), state.object("VkFence", fence).inUse], ["pending", "pending", "pending", true]);
    call("vkWaitForFences", { device, pFences: [fence] });
    assert.deepEqual(
      [...lifecycles(), state.object("VkFence", fence).signaled],
      ["invalid", "executable", "pending", true],
    );
    call("vkDeviceWaitIdle", { device });
    assert.equal(all[2].lifecycle, "executable");
    call("vkResetCommandPool", { device, commandPool });
    assert.deepEqual(lifecycles(), ["initial", "initial", "initial"]);
  });

  test("a timeline value completes the work that signals it, and no later work", async () => {
    const { vk, call, create, submit, device } = await submitting();
    const semaphore = create("Semaphore");
    const sType = vk.VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO;
    const all = [1, 2].map((value) =>
      submit({ pSignalSemaphores: [semaphore], pNext: [{ sType, pSignalSemaphoreValues: [value] }] }),
    );
    call("vkWaitSemaphores", { device, pWaitInfo: { pSemaphores: [semaphore], pValues: [1] } });
    assert.deepEqual(
      all.map(({ lifecycle }) => lifecycle),
      ["executable", "pending"],
    );
  });

  test("work that the host may know to be complete by another route is unknown, not pending", async () => {
    const { call, make, create, submit, device, queue } = await submitting();
    const semaphore = create("Semaphore");
    const signalling = submit(
      { pSignalSemaphores: [semaphore] },
      { on: make("vkGetDeviceQueue", { device, queueIndex: 1 }) },
    );
    submit({ pWaitSemaphores: [semaphore] });
    call("vkQueueWaitIdle", { queue });
    assert.equal(signalling.lifecycle, undefined);

    const polled = submit();
    call("vkGetEventStatus", { device, event: create("Event") }, 3);
    assert.equal(polled.lifecycle, undefined);

    const fences = [create("Fence"), create("Fence")];
    const either = fences.map((fence) => submit({}, { fence }));
    call("vkWaitForFences", { device, pFences: fences, waitAll: 0 });
    assert.deepEqual(
      either.map(({ lifecycle }) => lifecycle),
      [undefined, undefined],
    );
  });

  test("a wait that is listed before another thread's submission leaves that work unknown", async () => {
    const { call, create, submit, device } = await submitting();
    const fence = create("Fence");
    call("vkWaitForFences", { device, pFences: [fence] });
    assert.equal(submit({}, { fence }).lifecycle, undefined);
  });

  test("destroying what a command refers to invalidates the buffer and its primary, but a layout does not", async () => {
    const { vk, call, create, allocate, begin, device } = await program();
    const [buffer, pipelineLayout] = [create("Buffer"), create("PipelineLayout")];
    const [secondary, primary] = [begin({}, allocate(vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY)), begin()];
    secondary.do("vkCmdCopyBuffer2", { pCopyBufferInfo: { srcBuffer: buffer } });
    secondary.do("vkCmdPushConstants", { layout: pipelineLayout });
    secondary.do("vkEndCommandBuffer");
    primary.do("vkCmdExecuteCommands", { pCommandBuffers: [secondary.handle] });
    call("vkDestroyPipelineLayout", { device, pipelineLayout });
    assert.deepEqual([secondary.lifecycle, primary.lifecycle], ["executable", "recording"]);
    call("vkDestroyBuffer", { device, buffer });
    assert.deepEqual([secondary.lifecycle, primary.lifecycle], ["invalid", "invalid"]);
  });

  test("a secondary buffer can be in two primaries only if it is for simultaneous use", async () => {
    const { vk, allocate, begin } = await program();
    const firstPrimary = (flags: number) => {
      const secondary = begin({ flags }, allocate(vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY));
      const primaries = [begin(), begin()];
      for (const primary of primaries) primary.do("vkCmdExecuteCommands", { pCommandBuffers: [secondary.handle] });
      return primaries[0].lifecycle;
    };
    assert.deepEqual([0, vk.VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT].map(firstPrimary), ["invalid", "recording"]);
  });

  test("a buffer that was recorded again no longer depends on what it used before", async () => {
    const { call, create, begin, device } = await program();
    const buffer = create("Buffer");
    const commands = begin();
    commands.do("vkCmdFillBuffer", { dstBuffer: buffer });
    begin({}, commands.handle);
    call("vkDestroyBuffer", { device, buffer });
    assert.equal(commands.lifecycle, "recording");
  });

  test("a secondary buffer, and what it uses, are pending with their primary", async () => {
    const { vk, state, call, create, allocate, begin, queue } = await submitting();
    const buffer = create("Buffer");
    const [secondary, primary] = [begin({}, allocate(vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY)), begin()];
    secondary.do("vkCmdFillBuffer", { dstBuffer: buffer });
    secondary.do("vkEndCommandBuffer");
    primary.do("vkCmdExecuteCommands", { pCommandBuffers: [secondary.handle] });
    primary.do("vkEndCommandBuffer");
    call("vkQueueSubmit2", { queue, pSubmits: [{ pCommandBufferInfos: [{ commandBuffer: primary.handle }] }] });
    assert.deepEqual([secondary.lifecycle, state.object("VkBuffer", buffer).inUse], ["pending", true]);
    call("vkQueueWaitIdle", { queue });
    assert.deepEqual([secondary.lifecycle, state.object("VkBuffer", buffer).inUse], ["executable", false]);
  });

  test("a call that the layers stopped changes nothing", async () => {
    const { vk, call, begin } = await program();
    const commands = begin();
    call("vkEndCommandBuffer", { commandBuffer: commands.handle }, vk.VK_ERROR_VALIDATION_FAILED_EXT);
    assert.equal(commands.lifecycle, "recording");
  });

  test("a buffer that was allocated unseen is followed from its begin until any pool is reset", async () => {
    const { state, call, begin, device } = await program();
    const stray = begin({}, 0xabcdn);
    assert.deepEqual([stray.lifecycle, state.commandBuffer(stray.handle).level], ["recording", undefined]);
    call("vkResetCommandPool", { device, commandPool: 0x77n });
    assert.deepEqual([stray.lifecycle, state.isLive("VkCommandBuffer", stray.handle)], [undefined, undefined]);
  });
});
