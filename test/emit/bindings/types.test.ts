import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { corpusIr } from "../../support/ir.js";
import { loadSdk, sdkFolder, typeErrors } from "../../support/sdk.js";

const PRELUDE = `
import * as vk from "./sdk/bindings/index.js";
declare const api: vk.Vulkan;
declare const gpu: vk.VkPhysicalDevice, device: vk.VkDevice, cb: vk.VkCommandBuffer;
declare const buffer: vk.VkBuffer, image: vk.VkImage, fence: vk.VkFence, memory: vk.VkDeviceMemory;
declare const layout: vk.VkPipelineLayout, module: vk.VkShaderModule, swapchain: vk.VkSwapchainKHR;
`;

const COMPILES = `
const instance: vk.VkInstance = api.vkCreateInstance({ pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_3 } });
const gpus: vk.VkPhysicalDevice[] = api.vkEnumeratePhysicalDevices(instance);
api.vkCmdSetSampleLocationsEXT(cb, {
  sampleLocationsPerPixel: vk.VK_SAMPLE_COUNT_2_BIT,
  sampleLocationGridSize: { width: 1, height: 1 },
  pSampleLocations: [{ x: 0.25, y: 0.25 }, { x: 0.75, y: 0.75 }],
});
api.vkCreateBuffer(device, { size: 16n, usage: vk.VK_BUFFER_USAGE_TRANSFER_SRC_BIT | vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT });
api.vkCreateDevice(gpu, {
  pQueueCreateInfos: [{ pQueuePriorities: [1] }],
  pNext: [{ sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, dynamicRendering: true }],
});
api.vkCmdFillBuffer(cb, buffer, 0, vk.VK_WHOLE_SIZE, 7);
api.vkCmdWriteTimestamp2(cb, vk.VK_PIPELINE_STAGE_2_COPY_BIT | vk.VK_PIPELINE_STAGE_2_BLIT_BIT, api.vkCreateQueryPool(device, { queryCount: 1 }), 0);
api.vkCmdSetCullModeEXT(cb, vk.VK_CULL_MODE_BACK_BIT);
api.vkDestroyBuffer(device, vk.VK_NULL_HANDLE);
api.vkCreateShaderModule(device, { pCode: new Uint32Array(5) });
const timedOut: boolean = api.vkWaitForFences(device, [fence], true, 1000) === vk.VK_TIMEOUT;
const { result, value }: { result: vk.VkResult; value: number } = api.vkAcquireNextImageKHR(device, swapchain, 0, null, fence);
const mapped: ArrayBuffer = api.vkMapMemory(device, memory, 0, 16, 0);
const size: bigint = api.vkGetBufferMemoryRequirements(device, buffer).size;
const { deviceName, limits } = api.vkGetPhysicalDeviceProperties(gpu);
const facts: [string, number[], number] = [deviceName, limits.maxViewportDimensions, limits.strictLines];
const features = api.vkGetPhysicalDeviceFeatures2(gpu, { pNext: [{ sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES }] });
const timeline: number = features.pNext[0].timelineSemaphore + features.features.wideLines;
const stage = { stage: vk.VK_SHADER_STAGE_COMPUTE_BIT, module, pName: "main" };
const pipelines: vk.VkPipeline[] = api.vkCreateComputePipelines(device, null, [{ stage, layout }]);
`;

const REFUSED = {
  "a wrong handle": `api.vkDestroyBuffer(device, image);`,
  "a number for a handle": `api.vkDestroyBuffer(device, 1n);`,
  "a wrong enum": `api.vkCreateSampler(device, { magFilter: vk.VK_FORMAT_R8_UNORM });`,
  "a number for an enum": `api.vkCreateSampler(device, { magFilter: 77 });`,
  "the bits of other flags": `api.vkCreateBuffer(device, { size: 1, usage: vk.VK_IMAGE_USAGE_SAMPLED_BIT });`,
  "the bits of other 64-bit flags": `const stages: vk.VkPipelineStageFlags2 = vk.VK_ACCESS_2_NONE;`,
  "a struct that cannot extend its parent": `api.vkCreateFence(device, { pNext: [{ sType: vk.VK_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT }] });`,
  "a typed struct that cannot extend its parent": `declare const other: vk.Link<vk.VkPhysicalDeviceVulkan13Features>; api.vkCreateFence(device, { pNext: [other] });`,
  "a chained struct with no sType": `api.vkCreateFence(device, { pNext: [{ handleTypes: 1 }] });`,
  "another struct's sType": `api.vkCreateFence(device, { sType: vk.VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO });`,
  "a missing member that cannot be zero": `api.vkCreateBuffer(device, { usage: 1 });`,
  "a null pointer that is required": `api.vkCmdSetSampleLocationsEXT(cb, null);`,
  "an output chain that was not asked for": `api.vkGetPhysicalDeviceFeatures2(gpu).pNext[0].timelineSemaphore;`,
};

test(
  "the whole SDK passes tsc --strict, accepts valid calls, and refuses each kind of mistake",
  needsCorpus,
  async () => {
    const refused = Object.entries(REFUSED).map(([mistake, code]) => `// @ts-expect-error ${mistake}\n${code}`);
    const files = { "valid.ts": PRELUDE + COMPILES, "refused.ts": PRELUDE + refused.join("\n") };
    assert.equal(typeErrors(await sdkFolder(await corpusIr()), files), "");
  },
);

test("constants have the values that gcc reads from the Khronos header", needsCorpus, async () => {
  const { bindings } = await loadSdk(await corpusIr());
  const { enums } = JSON.parse(readFileSync(corpusPath("expected", "abi-1.4.357.json"), "utf8"));
  const expected = Object.values(enums).flatMap((values) => Object.entries(values));
  assert.ok(expected.length > 3000);
  assert.deepEqual(
    expected.filter(([name, value]) => String(bindings[name]) !== String(value)),
    [],
  );
  assert.equal(bindings.VK_API_VERSION_1_3, 4206592);
  assert.equal(bindings.VK_MAKE_API_VERSION(7, 1, 3, 230), 0xe04030e6);
  assert.equal(bindings.VK_API_VERSION_PATCH(4206822), 230);
  assert.equal(bindings.VK_WHOLE_SIZE, 2n ** 64n - 1n);
  assert.equal(bindings.VK_KHR_SWAPCHAIN_EXTENSION_NAME, "VK_KHR_swapchain");
});
