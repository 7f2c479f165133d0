import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { needsFullSpec } from "../../support/full-spec.js";
import { program } from "./program.js";
import { REMEMBERED_HANDLES } from "../../../src/runtime/state/objects.js";

describe("objects", needsFullSpec, () => {
  test("an object is live, then dead, and one that was never seen is unknown", async () => {
    const { state, call, create, device } = await program();
    const buffer = create("Buffer", { size: 64 });
    assert.equal(state.isLive("VkBuffer", buffer), true);
    assert.equal(state.isLive("VkImage", buffer), false);
    call("vkDestroyBuffer", { device, buffer });
    assert.equal(state.isLive("VkBuffer", buffer), false);
    assert.equal(state.isLive("VkBuffer", 0xabcdn), undefined);
  });

  test("a create info is a copy, whatever kind of object the caller gave", async () => {
    const { state, create } = await program();
    class Info {
      pQueueFamilyIndices = new Uint32Array([1, 2]);
      get size() {
        return 64;
      }
    }
    const info = new Info();
    const buffer = create("Buffer", info);
    info.pQueueFamilyIndices[0] = 9;
    assert.deepEqual(state.createInfo("VkBufferCreateInfo", buffer), {
      pQueueFamilyIndices: new Uint32Array([1, 2]),
      size: 64,
    });
    assert.equal(state.createInfo("VkImageCreateInfo", buffer), undefined);
  });

  test("a cycle behind an ignored pointer does no harm", async () => {
    const { state, create } = await program();
    const garbage = { a: {}, b: {}, c: {}, d: {}, e: {}, f: {}, g: {} };
    for (const key of Object.keys(garbage)) garbage[key] = garbage;
    assert.equal(state.object("VkBuffer", create("Buffer", { size: 8, pQueueFamilyIndices: garbage })).size, 8n);
  });

  test("a failed call creates nothing, but the pipelines that did not fail exist", async () => {
    const { vk, state, call, device } = await program();
    call("vkCreateBuffer", { device, pCreateInfo: {}, pBuffer: 7n }, vk.VK_ERROR_OUT_OF_HOST_MEMORY);
    call(
      "vkCreateComputePipelines",
      { device, pCreateInfos: [{}, {}], pPipelines: [0n, 8n] },
      vk.VK_ERROR_OUT_OF_HOST_MEMORY,
    );
    assert.deepEqual([state.isLive("VkBuffer", 7n), state.isLive("VkPipeline", 8n)], [undefined, true]);
  });

  test("a handle that was returned twice lives until it is destroyed twice, and says nothing of its create info", async () => {
    const { state, call, create, device } = await program();
    const sampler = create("Sampler", { maxLod: 1 }, 5n);
    create("Sampler", { maxLod: 2 }, 5n);
    assert.equal(state.createInfo("VkSamplerCreateInfo", sampler), undefined);
    call("vkDestroySampler", { device, sampler });
    assert.notEqual(state.isLive("VkSampler", sampler), false);
    call("vkDestroySampler", { device, sampler });
    assert.equal(state.isLive("VkSampler", sampler), false);
  });

  test("a create info still leads to its own render pass after the handle is reused", async () => {
    const { state, call, create, device } = await program();
    const renderPass = create("RenderPass", { subpassCount: 1 }, 5n);
    const framebuffer = create("Framebuffer", { renderPass });
    call("vkDestroyRenderPass", { device, renderPass });
    assert.equal(state.isLive("VkRenderPass", 5n), false);
    create("RenderPass", { subpassCount: 2 }, 5n);
    const named = state.createInfo("VkFramebufferCreateInfo", framebuffer).renderPass;
    assert.equal(state.createInfo("VkRenderPassCreateInfo", named).subpassCount, 1);
    assert.equal(state.createInfo("VkRenderPassCreateInfo", 5n).subpassCount, 2);
    call("vkDestroyFramebuffer", { device, framebuffer });
    assert.equal(state.object("VkRenderPass", named), undefined);
  });

  test("only a bounded number of destroyed handles is remembered, and old swapchains are let go", async () => {
    const { state, call, create, device } = await program();
    const first = create("SwapchainKHR");
    let swapchain = first;
    for (let index = 0; index <= 2 * REMEMBERED_HANDLES; index++) {
      const next = create("SwapchainKHR", { oldSwapchain: swapchain });
      call("vkDestroySwapchainKHR", { device, swapchain });
      swapchain = next;
    }
    assert.deepEqual(
      [state.isLive("VkSwapchainKHR", first), state.object("VkSwapchainKHR", first)],
      [undefined, undefined],
    );
    assert.equal(state.isLive("VkSwapchainKHR", swapchain - 1n), false);
  });

  test("a pool's objects end with it, or when it is reset", async () => {
    const { state, call, make, create, allocate, device, commandPool } = await program();
    const descriptorPool = create("DescriptorPool");
    const layout = create("DescriptorSetLayout");
    const set = make("vkAllocateDescriptorSets", { device, pAllocateInfo: { descriptorPool, pSetLayouts: [layout] } });
    const commandBuffer = allocate();
    assert.equal(state.object("VkDescriptorSet", set).layout.handle, layout);
    assert.equal(state.isChildOf("VkCommandBuffer", commandBuffer, "VkDevice", device), true);
    assert.equal(state.isChildOf("VkCommandBuffer", commandBuffer, "VkCommandPool", create("CommandPool")), false);
    call("vkResetDescriptorPool", { device, descriptorPool });
    call("vkDestroyCommandPool", { device, commandPool });
    assert.deepEqual(
      [state.isLive("VkDescriptorSet", set), state.isLive("VkCommandBuffer", commandBuffer)],
      [false, false],
    );
  });

  test("queues are not children that the caller must destroy", async () => {
    const { state, call, make, device, commandPool } = await program();
    make("vkGetDeviceQueue", { device });
    assert.equal(state.object("VkDevice", device).remainingChildren.length, 1);
    call("vkDestroyCommandPool", { device, commandPool });
    assert.equal(state.object("VkDevice", device).remainingChildren.length, 0);
  });

  test("a swapchain's image has the equivalent create info, and memory", async () => {
    const { state, make, create, device } = await program();
    const swapchain = create("SwapchainKHR", { imageExtent: { width: 3, height: 2 }, imageUsage: 16 });
    const image = make("vkGetSwapchainImagesKHR", { device, swapchain });
    make("vkGetSwapchainImagesKHR", { device, swapchain }, image);
    assert.deepEqual(state.createInfo("VkImageCreateInfo", image).extent, { width: 3, height: 2, depth: 1 });
    assert.equal(state.object("VkImage", image).isBound, true);
    assert.equal(state.createFlags("VkImageView", create("ImageView", { image }), "usage"), 16n);
  });

  test("a view's usage is its own where its chain gives one", async () => {
    const { vk, state, create } = await program();
    const pNext = [{ sType: vk.VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO, usage: 4 }];
    const view = create("ImageView", { image: create("Image", { usage: 20 }), pNext });
    assert.equal(state.createFlags("VkImageView", view, "usage"), 4n);
  });

  test("memory is bound, mapped and freed", async () => {
    const { vk, state, call, make, create, device } = await program();
    const buffer = create("Buffer", { size: 64 });
    const sparse = create("Buffer", { size: 64, flags: vk.VK_BUFFER_CREATE_SPARSE_BINDING_BIT });
    const memory = make("vkAllocateMemory", { device, pAllocateInfo: { allocationSize: 256 } });
    const isBound = (handle: bigint) => state.object("VkBuffer", handle).isBound;
    assert.deepEqual([isBound(buffer), isBound(sparse)], [false, undefined]);
    call("vkBindBufferMemory2", { device, pBindInfos: [{ buffer, memory, memoryOffset: 32 }] });
    assert.deepEqual([isBound(buffer), state.object("VkBuffer", buffer).memory.offset], [true, 32n]);
    call("vkMapMemory", { device, memory, offset: 56, size: vk.VK_WHOLE_SIZE });
    assert.deepEqual(state.object("VkDeviceMemory", memory).mapping, { offset: 56n, size: 200n });
    call("vkUnmapMemory", { device, memory });
    assert.equal(state.object("VkDeviceMemory", memory).mapping, null);
    call("vkFreeMemory", { device, memory });
    assert.equal(isBound(buffer), false);
  });

  test("a lost call makes unknown what it may have changed, and no more", async () => {
    const { state, call, create, begin, device } = await program();
    const [buffer, gone] = [create("Buffer", { size: 64 }), create("Buffer")];
    const [one, other] = [begin(), begin()];
    call("vkDestroyBuffer", { device, buffer: gone });
    state.forget("vkCmdBeginRenderPass", { commandBuffer: one.handle });
    assert.deepEqual(
      [one.recording.insideRenderPass, one.lifecycle, other.recording.insideRenderPass],
      [undefined, "recording", false],
    );
    state.forget("vkCreateBuffer");
    assert.deepEqual([state.isLive("VkBuffer", gone), state.object("VkBuffer", buffer).isBound], [undefined, false]);
    state.forget();
    const { isBound, size } = state.object("VkBuffer", buffer);
    assert.deepEqual([isBound, other.lifecycle, size], [undefined, undefined, 64n]);
  });
});
