import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { Decoder } from "../../src/capture/decoder.js";
import { fullIr, needsFullSpec } from "../support/full-spec.js";

const decode = async (name: string, args: object, returned?: unknown) =>
  new Decoder(await fullIr()).decode(name, args, returned)!;

const FILL = { commandBuffer: 3, dstBuffer: "VK_NULL_HANDLE", dstOffset: 4, size: "18446744073709551615", data: 9 };
const semaphore = (pNext: unknown) => ({
  device: 1,
  pCreateInfo: { sType: "VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO", pNext, flags: "0x00000000" },
  pAllocator: null,
  pSemaphore: 2,
});

describe("decoding a call", needsFullSpec, () => {
  test("handles and 64-bit integers are bigints", async () => {
    const args = { commandBuffer: 3n, dstBuffer: 0n, dstOffset: 4n, size: 2n ** 64n - 1n, data: 9 };
    assert.deepEqual(await decode("vkCmdFillBuffer", FILL), { args, result: 0, problem: undefined });
  });

  test("names of bits are joined, under a command's alias too", async () => {
    const stage = "VK_PIPELINE_STAGE_2_TOP_OF_PIPE_BIT|VK_PIPELINE_STAGE_2_COPY_BIT_KHR";
    const { args } = await decode("vkCmdWriteTimestamp2KHR", { commandBuffer: 3, stage, queryPool: 4, query: 0 });
    assert.equal(args.stage, 0x100000001n);
  });

  test("a nested chain becomes an array, and the result a number", async () => {
    const last = { sType: "VK_STRUCTURE_TYPE_EXPORT_SEMAPHORE_CREATE_INFO", pNext: null, handleTypes: 1 };
    const first = {
      sType: "VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO",
      pNext: last,
      semaphoreType: "VK_SEMAPHORE_TYPE_TIMELINE",
      initialValue: 5,
    };
    const { args, result } = await decode("vkCreateSemaphore", semaphore(first), "VK_ERROR_OUT_OF_HOST_MEMORY");
    assert.deepEqual(args.pCreateInfo.pNext, [
      { sType: 1000207002, pNext: null, semaphoreType: 1, initialValue: 5n },
      { sType: 1000077000, pNext: null, handleTypes: 1 },
    ]);
    assert.equal(result, -1);
  });

  test("an input that cannot be read is a problem that names it", async () => {
    const problems = await Promise.all([
      decode("vkCmdFillBuffer", { ...FILL, data: -1 }),
      decode("vkCmdFillBuffer", { commandBuffer: 3, dstBuffer: 4, renamedOffset: 4, size: 4, data: 0 }),
      decode("vkCreateSemaphore", semaphore({ sType: "VK_STRUCTURE_TYPE_OF_THE_FUTURE", pNext: null })),
      decode("vkCmdBindIndexBuffer", { commandBuffer: 3, buffer: 4, offset: 0, indexType: "Unhandled VkIndexType" }),
    ]);
    assert.deepEqual(
      problems.map(({ problem }) => problem),
      [
        "vkCmdFillBuffer::data is -1",
        "vkCmdFillBuffer lacks dstOffset",
        'a pNext chain has "VK_STRUCTURE_TYPE_OF_THE_FUTURE"',
        'vkCmdBindIndexBuffer::indexType is "Unhandled VkIndexType"',
      ],
    );
  });

  test("a nameless value of an enumeration that was never extended is certainly none of its values", async () => {
    const { args, problem } = await decode("vkCmdSetFrontFace", {
      commandBuffer: 3,
      frontFace: "Unhandled VkFrontFace",
    });
    assert.deepEqual([args.frontFace, problem], [0x7fffffff, undefined]);
  });

  test("an output that cannot be read is left out", async () => {
    const pProperties = { deviceType: "Unhandled VkPhysicalDeviceType!", vendorID: "?", pipelineCacheUUID: "1-2-255" };
    const { args, problem } = await decode("vkGetPhysicalDeviceProperties", { physicalDevice: 1, pProperties });
    assert.deepEqual(
      [args.pProperties.vendorID, args.pProperties.pipelineCacheUUID, problem],
      [undefined, [1, 2, 255], undefined],
    );
  });

  test("opaque data is its address, or null", async () => {
    const push = (pValues: string) =>
      decode("vkCmdPushConstants", { commandBuffer: 3, layout: 4, stageFlags: 1, offset: 0, size: 4, pValues });
    assert.deepEqual([(await push("0x7f00")).args.pValues, (await push("0x0")).args.pValues], [0x7f00n, null]);
  });
});
