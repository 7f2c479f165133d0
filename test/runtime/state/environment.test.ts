import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { needsFullSpec } from "../../support/full-spec.js";
import { needsCorpus } from "../../support/corpus.js";
import { program } from "./program.js";

describe("the environment of a call", needsFullSpec, () => {
  test("a feature is enabled by any struct that has its name", async () => {
    const { vk, state, makeDevice, device } = await program();
    const core = { sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, timelineSemaphore: true };
    const own = { sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES, timelineSemaphore: 1 };
    const nested = { sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, features: { wideLines: 1 }, pNext: [own] };
    const features = (handle: bigint) =>
      ["timelineSemaphore", "wideLines"].map((name) => state.environment("VkDevice", handle).feature(name));
    assert.deepEqual(features(makeDevice({ pNext: [core] })), [true, false]);
    assert.deepEqual(features(makeDevice({ pNext: [nested] })), [true, true]);
    assert.deepEqual(features(makeDevice({ pEnabledFeatures: { wideLines: true } })), [false, true]);
    assert.deepEqual(features(device), [false, false]);
    assert.deepEqual(features(0xabcdn), [undefined, undefined]);
  });

  test("an extension that predates its feature enables it, and so does its forerunner", needsCorpus, async () => {
    const { state, makeDevice } = await program();
    for (const name of ["VK_KHR_draw_indirect_count", "VK_AMD_draw_indirect_count"]) {
      const device = makeDevice({ ppEnabledExtensionNames: [name] });
      assert.equal(state.environment("VkDevice", device).feature("drawIndirectCount"), true);
    }
  });

  test("the version is the lower of the application's and the device's, and brings what it took in", async () => {
    const { vk, state, call, physicalDevice, device } = await program();
    const environment = state.environment("VkDevice", device);
    const provided = () =>
      ["VK_VERSION_1_1", "VK_VERSION_1_2", "VK_VERSION_1_3", "VK_KHR_maintenance1"].map((name) =>
        environment.provides(name),
      );
    assert.deepEqual(provided(), [undefined, undefined, false, undefined]);
    call("vkGetPhysicalDeviceProperties", { physicalDevice, pProperties: { apiVersion: vk.VK_API_VERSION_1_1 + 77 } });
    assert.deepEqual(provided(), [true, false, false, true]);
    assert.equal(environment.apiVersion, vk.VK_API_VERSION_1_1);
    assert.equal(environment.extension("VK_KHR_maintenance1"), false);
  });

  test("a device extension is unknown before there is a device", async () => {
    const { state, makeDevice, physicalDevice } = await program();
    const device = makeDevice({ ppEnabledExtensionNames: ["VK_KHR_swapchain"] });
    assert.equal(state.environment("VkDevice", device).extension("VK_KHR_swapchain"), true);
    assert.equal(state.environment("VkPhysicalDevice", physicalDevice).extension("VK_KHR_swapchain"), undefined);
    assert.equal(state.environment("VkPhysicalDevice", physicalDevice).extension("VK_KHR_surface"), false);
  });

  test("a limit is known once it is queried, under its own struct or its version's, but not another vendor's", async () => {
    const { vk, state, call, physicalDevice, device } = await program();
    const environment = state.environment("VkDevice", device);
    assert.equal(environment.limit("maxViewports"), undefined);
    const pNext = [
      { sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES, maxMultiviewViewCount: 6 },
      { sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_PROPERTIES_NV, maxMeshOutputVertices: 9 },
    ];
    call("vkGetPhysicalDeviceProperties2", {
      physicalDevice,
      pProperties: { pNext, properties: { limits: { maxViewports: 4 } } },
    });
    assert.equal(environment.limit("maxViewports", "VkPhysicalDeviceLimits"), 4);
    assert.equal(environment.limit("maxMultiviewViewCount", "VkPhysicalDeviceMultiviewProperties"), 6);
    assert.equal(environment.limit("maxMeshOutputVertices", "VkPhysicalDeviceMeshShaderPropertiesEXT"), undefined);
  });

  test("a struct of properties that the driver left untouched gives no limits", async () => {
    const { vk, state, call, physicalDevice, device } = await program();
    const pNext = [{ sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES, maxBufferSize: 0n }];
    call("vkGetPhysicalDeviceProperties2", { physicalDevice, pProperties: { pNext } });
    assert.equal(state.environment("VkDevice", device).limit("maxBufferSize"), undefined);
  });

  test("a compute family can transfer, and a list that was cut short is not the whole", async () => {
    const { vk, state, call, allocate, physicalDevice, device } = await program();
    const query = (args: object) => call("vkGetPhysicalDeviceQueueFamilyProperties", { physicalDevice, ...args });
    query({ pQueueFamilyPropertyCount: 2, pQueueFamilyProperties: null });
    query({ pQueueFamilyPropertyCount: 1, pQueueFamilyProperties: [{ queueFlags: vk.VK_QUEUE_COMPUTE_BIT }] });
    assert.equal(state.commandBuffer(allocate()).queueFlags, vk.VK_QUEUE_COMPUTE_BIT | vk.VK_QUEUE_TRANSFER_BIT);
    assert.equal(state.environment("VkDevice", device).queueFamilies, undefined);
  });

  test("the 32-bit query of a format leaves the higher features unknown", async () => {
    const { vk, state, call, create, physicalDevice } = await program();
    const format = vk.VK_FORMAT_R8_UNORM;
    const view = create("ImageView", {
      format,
      image: create("Image", { format, tiling: vk.VK_IMAGE_TILING_OPTIMAL }),
    });
    const features = () => [1n, 2n, 1n << 33n].map((bits) => state.hasFormatFeatures("VkImageView", view, bits));
    assert.deepEqual(features(), [undefined, undefined, undefined]);
    call("vkGetPhysicalDeviceFormatProperties", {
      physicalDevice,
      format,
      pFormatProperties: { linearTilingFeatures: 2, optimalTilingFeatures: 1 },
    });
    assert.deepEqual(features(), [true, false, undefined]);
    const pNext = [{ sType: vk.VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3, optimalTilingFeatures: 1n }];
    call("vkGetPhysicalDeviceFormatProperties2", { physicalDevice, format, pFormatProperties: { pNext } });
    assert.deepEqual(features(), [true, false, false]);
  });

  test("video capabilities belong to the profile that they were queried for", async () => {
    const { vk, state, call, physicalDevice, device } = await program();
    const profile = (stdProfileIdc: number) => ({
      videoCodecOperation: 1,
      pNext: [{ sType: vk.VK_STRUCTURE_TYPE_VIDEO_DECODE_H264_PROFILE_INFO_KHR, stdProfileIdc }],
    });
    call("vkGetPhysicalDeviceVideoCapabilitiesKHR", {
      physicalDevice,
      pVideoProfile: profile(66),
      pCapabilities: { maxDpbSlots: 4 },
    });
    const { capabilities } = state.environment("VkDevice", device);
    assert.equal(capabilities.video({ lumaBitDepth: 0, ...profile(66) }, "VkVideoCapabilitiesKHR").maxDpbSlots, 4);
    assert.equal(capabilities.video(profile(77), "VkVideoCapabilitiesKHR"), undefined);
  });

  test("the memory requirements of one plane are not those of the image", async () => {
    const { vk, state, call, create, device } = await program();
    const image = create("Image");
    const query = (pNext: object[], size: bigint) =>
      call("vkGetImageMemoryRequirements2", {
        device,
        pInfo: { image, pNext },
        pMemoryRequirements: { memoryRequirements: { size } },
      });
    query([], 96n);
    query([{ sType: vk.VK_STRUCTURE_TYPE_IMAGE_PLANE_MEMORY_REQUIREMENTS_INFO }], 32n);
    assert.equal(state.object("VkImage", image).requirements.size, 96n);
  });
});
