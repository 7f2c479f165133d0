import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { needsCorpus } from "../../support/corpus.js";
import { Random } from "./support/random.js";
import { everything, simulated } from "./support/rig.js";
import { needsWholeApi, sdk, vk } from "./support/sdk.js";

const GENERAL = 1;

describe("commands", needsWholeApi, () => {
  test("every command and alias is a method, and a query with no answer throws", () => {
    const api = sdk.simulator.createSimulator();
    for (const command of sdk.model.model.commands) {
      const { name, aliases = [], outputs = [] } = command;
      for (const alias of aliases) assert.equal(api[alias], api[name]);
      if (api.support(name) === "throws") assert.throws(() => api[name](), { kind: "unanswerable", command: name });
      // Sparse binding does wait for and signal its semaphores, so it needs a queue.
      if (api.support(name) !== "recorded" || name === "vkQueueBindSparse") continue;
      assert.deepEqual(outputs, [], name);
      assert.ok(!api[name](), name);
    }
    assert.deepEqual(["vkCmdCopyBuffer", "vkCmdDraw", "vkGetQueryPoolResults"].map(api.support), [
      "executed",
      "recorded",
      "throws",
    ]);
  });

  test("no command fails with anything but the SDK's own errors, even with no arguments", () => {
    const api = sdk.simulator.createSimulator();
    const isOurs = (error: Error) => error instanceof sdk.simulator.SimulatorError || error.name === "VulkanError";
    const attempt = (name: string, call: () => void) => {
      try {
        call();
      } catch (error) {
        assert.ok(isOurs(error), `${name}: ${error.stack}`);
      }
    };
    for (const { name } of sdk.model.model.commands) {
      attempt(name, () => {
        if (!name.startsWith("vkCmd")) return api[name]();
        const commandBuffer = api.beginCommandBuffer();
        api[name](commandBuffer);
        assert.equal(api.recorded(commandBuffer)[0].command, name);
        api.submit(commandBuffer);
      });
    }
  });

  test("two runs make the same handles and the same trace", () => {
    const [first, second] = [0, 1].map(() => {
      const rig = simulated();
      rig.run((commandBuffer) => rig.api.vkCmdFillBuffer(commandBuffer, rig.buffer(16).buffer, 0, 16, 1));
      return rig.api.trace();
    });
    assert.ok(first.length > 10);
    assert.deepEqual(first, second);
  });

  test("a mapping at an offset is the memory of every buffer that is bound there", () => {
    const rig = simulated();
    const { api, device } = rig;
    const memory = api.vkAllocateMemory(device, { allocationSize: 2 ** 31 });
    const [a, b] = [0, 16].map((offset) => {
      const buffer = rig.create("Buffer", { size: 32, usage: 3 });
      api.vkBindBufferMemory(device, buffer, memory, 2 ** 31 - 48 + offset);
      return buffer;
    });
    const mapped = new Uint8Array(api.vkMapMemory(device, memory, 2 ** 31 - 31, vk.VK_WHOLE_SIZE, 0));
    mapped[0] = 5;
    rig.run((commandBuffer) => api.vkCmdCopyBuffer(commandBuffer, a, b, [{ srcOffset: 17, dstOffset: 31, size: 1 }]));
    assert.deepEqual([mapped.length, mapped[30]], [31, 5]);
    assert.throws(() => api.vkMapMemory(device, memory, 0, 1, 0), { code: "VK_ERROR_MEMORY_MAP_FAILED" });
    api.vkUnmapMemory(device, memory);
    assert.deepEqual([api.readBuffer(a)[17], api.readBuffer(b)[1]], [5, 5]);
    assert.throws(() => api.vkAllocateMemory(device, { allocationSize: 2n ** 40n }), {
      code: "VK_ERROR_OUT_OF_DEVICE_MEMORY",
    });
  });

  test("a linear image is where its subresource layout says", () => {
    const rig = simulated();
    const { api, device } = rig;
    const image = rig.create("Image", {
      imageType: 1,
      format: vk.VK_FORMAT_R8_UINT,
      extent: { width: 3, height: 2, depth: 1 },
      mipLevels: 1,
      arrayLayers: 2,
      samples: 1,
      tiling: vk.VK_IMAGE_TILING_LINEAR,
      usage: 3,
    });
    const mapped = new Uint8Array(api.vkMapMemory(device, rig.bind("Image", image), 0, vk.VK_WHOLE_SIZE, 0));
    const { offset, rowPitch } = api.vkGetImageSubresourceLayout(device, image, { aspectMask: 1, arrayLayer: 1 });
    mapped[Number(offset + rowPitch) + 2] = 9;
    assert.deepEqual([...api.readImage(image, { arrayLayer: 1 })], [0, 0, 0, 0, 0, 9]);
  });

  test("compressed blocks and planes are copied whole", () => {
    const rig = simulated();
    const { api } = rig;
    const { buffer, bytes } = rig.buffer(64);
    bytes.set(new Random(3).bytes(64));
    const blocks = rig.image(vk.VK_FORMAT_BC1_RGB_UNORM_BLOCK, [6, 6]);
    const planar = rig.image(vk.VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, [4, 4]);
    const plane = vk.VK_IMAGE_ASPECT_PLANE_1_BIT;
    const region = (aspectMask: number, side: number) => [
      { imageSubresource: { aspectMask, layerCount: 1 }, imageExtent: { width: side, height: side, depth: 1 } },
    ];
    rig.run((commandBuffer) => {
      api.vkCmdCopyBufferToImage(commandBuffer, buffer, blocks, GENERAL, region(1, 6));
      api.vkCmdCopyBufferToImage(commandBuffer, buffer, planar, GENERAL, region(plane, 2));
    });
    assert.deepEqual(api.readImage(blocks), bytes.slice(0, 32));
    assert.deepEqual(api.readImage(planar, { aspectMask: plane }), bytes.slice(0, 8));
    assert.deepEqual(api.readImage(planar), new Uint8Array(16));
  });

  test("a clear value is a union: the format picks the member that is read", () => {
    const rig = simulated();
    const image = rig.image(vk.VK_FORMAT_R32_UINT, [1, 1]);
    rig.run((commandBuffer) =>
      rig.api.vkCmdClearColorImage(commandBuffer, image, GENERAL, { float32: [1, 0, 0, 0] }, [everything(1)]),
    );
    assert.equal(new Uint32Array(rig.api.readImage(image).buffer)[0], 0x3f800000);
  });

  test("conditional rendering discards draws while its word is zero", () => {
    const rig = simulated();
    const { api } = rig;
    const { buffer, bytes } = rig.buffer(8);
    bytes[5] = 1;
    rig.run((commandBuffer) => {
      [{ offset: 0 }, { offset: 4 }, { offset: 0, flags: 1 }].forEach((condition, index) => {
        api.vkCmdBeginConditionalRenderingEXT(commandBuffer, { buffer, ...condition });
        api.vkCmdDraw(commandBuffer, index, 1, 0, 0);
        api.vkCmdEndConditionalRenderingEXT(commandBuffer);
      });
    });
    assert.deepEqual(
      api.draws().map(({ args }) => args.vertexCount),
      [1, 2],
    );
    assert.equal(api.trace().find(({ command }) => command === "vkCmdDraw").status, "discarded");
  });

  test("the host, and device addresses, reach the same bytes", needsCorpus, () => {
    const rig = simulated();
    const { api, device } = rig;
    const image = rig.image(vk.VK_FORMAT_R8_UINT, [2, 2]);
    const { buffer, bytes } = rig.buffer(16);
    const address = api.vkGetBufferDeviceAddress(device, { buffer });
    const whole = {
      imageSubresource: { aspectMask: 1, layerCount: 1 },
      imageExtent: { width: 2, height: 2, depth: 1 },
    };
    api.vkCopyMemoryToImage(device, {
      dstImage: image,
      pRegions: [{ ...whole, pHostPointer: Uint8Array.of(1, 2, 0, 3, 4), memoryRowLength: 3 }],
    });
    const range = (offset: bigint) => ({ address: address + offset, size: 4 });
    rig.run((commandBuffer) => {
      api.vkCmdCopyImageToMemoryKHR(commandBuffer, { image, pRegions: [{ ...whole, addressRange: range(0n) }] });
      api.vkCmdFillMemoryKHR(commandBuffer, range(4n), 0, 0x05050505);
      api.vkCmdUpdateMemoryKHR(commandBuffer, range(8n), 0, Uint8Array.of(6, 7, 8, 9));
      api.vkCmdCopyMemoryKHR(commandBuffer, { pRegions: [{ srcRange: range(0n), dstRange: range(12n) }] });
    });
    assert.equal(bytes.join(""), "1234555567891234");
    const pHostPointer = new Uint8Array(4);
    api.vkCopyImageToMemory(device, { srcImage: image, pRegions: [{ ...whole, pHostPointer }] });
    assert.equal(pHostPointer.join(""), "1234");
  });
});
