import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { FOREVER, simulated, type Rig } from "./support/rig.js";
import { needsWholeApi, vk } from "./support/sdk.js";

const timeline = (rig: Rig, initialValue = 0) =>
  rig.create("Semaphore", {
    pNext: [
      {
        sType: vk.VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
        semaphoreType: vk.VK_SEMAPHORE_TYPE_TIMELINE,
        initialValue,
      },
    ],
  });

function setUp() {
  const rig = simulated();
  const { api, device } = rig;
  const { buffer, bytes } = rig.buffer(8);
  const fill = (byte: number) => rig.record((commandBuffer) => api.vkCmdFillBuffer(commandBuffer, buffer, 0, 4, byte));
  return { rig, api, device, queue: rig.queue, other: api.vkGetDeviceQueue(device, 0, 1), buffer, bytes, fill };
}

describe("queues", needsWholeApi, () => {
  test("commands run when they are submitted, and again each time", () => {
    const { rig, api, device, queue, bytes, fill } = setUp();
    const [pCommandBuffers, fence] = [[fill(7)], rig.create("Fence")];
    assert.deepEqual([bytes[0], api.vkGetFenceStatus(device, fence)], [0, vk.VK_NOT_READY]);
    api.vkQueueSubmit(queue, [{ pCommandBuffers }], fence);
    assert.deepEqual([bytes[0], api.vkWaitForFences(device, [fence], true, FOREVER)], [7, vk.VK_SUCCESS]);
    bytes[0] = 0;
    api.vkResetFences(device, [fence]);
    api.vkQueueSubmit(queue, [{ pCommandBuffers }], vk.VK_NULL_HANDLE);
    assert.deepEqual([bytes[0], api.vkWaitForFences(device, [fence], true, 1000)], [7, vk.VK_TIMEOUT]);
  });

  test("a wait for any fence ends with one of them", () => {
    const { rig, api, device } = setUp();
    const fences = [rig.create("Fence"), rig.create("Fence", { flags: vk.VK_FENCE_CREATE_SIGNALED_BIT })];
    assert.deepEqual(
      [false, true].map((all) => api.vkWaitForFences(device, fences, all, 0)),
      [vk.VK_SUCCESS, vk.VK_TIMEOUT],
    );
  });

  test("a binary semaphore's signal serves one wait", () => {
    const { rig, api, queue, other, bytes, fill } = setUp();
    const semaphores = [rig.create("Semaphore")];
    const waiting = (byte: number) => ({
      pWaitSemaphores: semaphores,
      pWaitDstStageMask: [1],
      pCommandBuffers: [fill(byte)],
    });
    api.vkQueueSubmit(queue, [{ pSignalSemaphores: semaphores }], 0n);
    api.vkQueueSubmit(other, [waiting(1), waiting(2)], 0n);
    assert.equal(bytes[0], 1);
    assert.throws(() => api.vkQueueWaitIdle(other), {
      kind: "deadlock",
      message: /VkQueue 0x\w+ waits for VkSemaphore 0x\w+ to be signaled/,
    });
    api.vkQueueWaitIdle(queue);
  });

  test("a timeline wait may come before its signal, on another queue or on the host", () => {
    const { rig, api, device, queue, other, bytes, fill } = setUp();
    const semaphore = timeline(rig, 1);
    api.vkQueueSubmit2(
      queue,
      [
        {
          pWaitSemaphoreInfos: [{ semaphore, value: 3 }],
          pCommandBufferInfos: [{ commandBuffer: fill(2) }],
          pSignalSemaphoreInfos: [{ semaphore, value: 2n ** 60n }],
        },
      ],
      0n,
    );
    const values = {
      sType: vk.VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO,
      pWaitSemaphoreValues: [2],
      pSignalSemaphoreValues: [3],
    };
    api.vkQueueSubmit(
      other,
      [
        {
          pNext: [values],
          pWaitSemaphores: [semaphore],
          pWaitDstStageMask: [1],
          pCommandBuffers: [fill(1)],
          pSignalSemaphores: [semaphore],
        },
      ],
      0n,
    );
    const wait = { pSemaphores: [semaphore], pValues: [4] };
    assert.deepEqual([bytes[0], api.vkWaitSemaphores(device, wait, 0)], [0, vk.VK_TIMEOUT]);
    api.vkSignalSemaphore(device, { semaphore, value: 2 });
    assert.deepEqual([bytes[0], api.vkWaitSemaphores(device, wait, FOREVER)], [2, vk.VK_SUCCESS]);
    assert.equal(api.vkGetSemaphoreCounterValue(device, semaphore), 2n ** 60n);
  });

  test("an event stops a command buffer in the middle, and the work behind it", () => {
    const { rig, api, device, queue, buffer, bytes, fill } = setUp();
    const [go, done] = [rig.create("Event"), rig.create("Event")];
    const first = rig.record((commandBuffer) => {
      api.vkCmdFillBuffer(commandBuffer, buffer, 0, 4, 1);
      api.vkCmdWaitEvents(commandBuffer, [go], vk.VK_PIPELINE_STAGE_HOST_BIT, 1, [], [], []);
      api.vkCmdFillBuffer(commandBuffer, buffer, 4, 4, 2);
      api.vkCmdSetEvent2(commandBuffer, done, {});
      api.vkCmdResetEvent(commandBuffer, go, 1);
    });
    api.vkQueueSubmit(queue, [{ pCommandBuffers: [first] }, { pCommandBuffers: [fill(3)] }], 0n);
    const seen = () => [bytes[0], bytes[4], api.vkGetEventStatus(device, done), api.vkGetEventStatus(device, go)];
    assert.deepEqual(seen(), [1, 0, vk.VK_EVENT_RESET, vk.VK_EVENT_RESET]);
    api.vkSetEvent(device, go);
    assert.deepEqual(seen(), [3, 2, vk.VK_EVENT_SET, vk.VK_EVENT_RESET]);
  });

  test("a deadlock names what the host and each queue wait for", () => {
    const { rig, api, device, queue, other } = setUp();
    const [a, b, fence] = [timeline(rig), timeline(rig), rig.create("Fence")];
    assert.throws(
      () => api.vkWaitForFences(device, [fence], true, Number(FOREVER)),
      /^SimulatorError: vkWaitForFences: the wait for VkFence 0x\w+ to be signaled can never end. No submitted work is left/,
    );
    api.vkSetDebugUtilsObjectNameEXT(device, { objectHandle: a, pObjectName: "uploads" });
    const batch = (wait: bigint, signal: bigint) => [
      {
        pWaitSemaphoreInfos: [{ semaphore: wait, value: 5 }],
        pSignalSemaphoreInfos: [{ semaphore: signal, value: 5 }],
      },
    ];
    api.vkQueueSubmit2(queue, batch(a, b), fence);
    api.vkQueueSubmit2(other, batch(b, a), 0n);
    const message = /\("uploads"\) to reach 5 \(it is at 0\)\n.*VkQueue.*to reach 5/;
    assert.throws(() => api.vkWaitForFences(device, [fence], true, FOREVER), { kind: "deadlock", message });
    assert.throws(() => api.vkDeviceWaitIdle(device), { kind: "deadlock", message });
  });

  test("secondary command buffers run in their place", () => {
    const { rig, api, buffer, bytes } = setUp();
    const secondary = rig.record(
      (commandBuffer) => api.vkCmdFillBuffer(commandBuffer, buffer, 0, 8, 2),
      vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY,
    );
    rig.run((commandBuffer) => {
      api.vkCmdFillBuffer(commandBuffer, buffer, 0, 4, 1);
      api.vkCmdExecuteCommands(commandBuffer, [secondary]);
      api.vkCmdFillBuffer(commandBuffer, buffer, 4, 4, 3);
    });
    assert.deepEqual([bytes[0], bytes[4]], [2, 3]);
    assert.deepEqual(
      api
        .trace()
        .filter((call) => call.queue)
        .map(({ args }) => args.data),
      [1, undefined, 2, 3],
    );
  });

  test("work that cannot be carried out throws, and names its command", () => {
    const { rig, api, device, queue, buffer, bytes, fill } = setUp();
    const unbound = rig.create("Buffer", { size: 8, usage: 2 });
    const filling = (target: bigint, size: number) => () =>
      rig.run((commandBuffer) => api.vkCmdFillBuffer(commandBuffer, target, 4, size, 9));
    assert.throws(filling(buffer, 8), {
      kind: "invalidUsage",
      message: /^vkCmdFillBuffer: 8 bytes at offset 4 are outside VkBuffer/,
    });
    assert.equal(bytes[4], 0);
    assert.throws(filling(unbound, 4), /bound to no memory/);
    filling(buffer, 4)();
    assert.equal(bytes[4], 9);
    const stale = fill(1);
    api.vkDestroyBuffer(device, buffer);
    assert.throws(() => api.vkQueueSubmit(queue, [{ pCommandBuffers: [stale] }], 0n), /is in the invalid state/);
  });
});
