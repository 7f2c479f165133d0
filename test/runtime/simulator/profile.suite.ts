import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { readProfile } from "../../../src/runtime/simulator/profile/read.js";
import { scratch } from "../../support/cli.js";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { needsWholeApi, sdk, vk } from "./support/sdk.js";

const limits = (values: object) => ({ VkPhysicalDeviceProperties: { limits: values } });
const FILE = {
  capabilities: {
    base: {
      extensions: { VK_EXT_sample_locations: 1 },
      properties: limits({ maxViewports: 8, framebufferColorSampleCounts: ["VK_SAMPLE_COUNT_1_BIT"] }),
    },
    more: { properties: limits({ maxViewports: 4, framebufferColorSampleCounts: ["VK_SAMPLE_COUNT_8_BIT"] }) },
    wide: { features: { VkPhysicalDeviceFeatures: { wideLines: true } } },
    large: { features: { VkPhysicalDeviceFeatures: { largePoints: true } } },
  },
  profiles: {
    VP_new_é: {
      "api-version": "1.3.10",
      profiles: ["VP_old"],
      capabilities: ["more", ["wide", "large"]],
      optionals: ["large"],
    },
    VP_old: { "api-version": "1.1.0", capabilities: ["base"] },
  },
};
const TEXT = JSON.stringify(FILE);

function gpuOf(options: object) {
  const api = sdk.simulator.createSimulator(options);
  const [gpu] = api.vkEnumeratePhysicalDevices(api.vkCreateInstance({}));
  const link = (query: string, sType: string) =>
    api[query](gpu, { pNext: [{ sType: vk[`VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_${sType}`] }] }).pNext[0];
  return {
    api,
    gpu,
    properties: (sType: string) => link("vkGetPhysicalDeviceProperties2", sType),
    features: (sType: string) => link("vkGetPhysicalDeviceFeatures2", sType),
  };
}

test("a profile adds to those that it requires, with the first of its alternatives and none of its optionals", () => {
  const profile = readProfile(FILE);
  assert.equal(profile.name, "VP_new_é");
  assert.deepEqual(profile.features, { VkPhysicalDeviceFeatures: { wideLines: true } });
  assert.deepEqual(
    profile.properties,
    limits({ maxViewports: 8, framebufferColorSampleCounts: ["VK_SAMPLE_COUNT_1_BIT", "VK_SAMPLE_COUNT_8_BIT"] }),
  );
  assert.deepEqual(readProfile(FILE, "VP_old").features, {});
});

test("a profile may be text, bytes in any encoding, a path or a URL", () => {
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)!).buffer);
  const path = join(scratch({ "device.json": TEXT }), "device.json");
  const encoded = [TEXT, `\ufeff${TEXT}`].flatMap((text) => [
    text,
    Buffer.from(text),
    utf16(text),
    utf16(text).swap16(),
    utf32(text),
    utf32(text).swap32(),
  ]);
  for (const source of [
    ...encoded,
    Buffer.from(TEXT, "latin1"),
    new TextEncoder().encode(TEXT).buffer,
    path,
    pathToFileURL(path),
  ]) {
    assert.deepEqual(readProfile(source), readProfile(FILE));
  }
});

test("a profile that cannot be used says why", () => {
  assert.throws(() => readProfile(TEXT.slice(0, 90)), /is not JSON.*cut off/);
  assert.throws(() => readProfile(""), /is not JSON/);
  assert.throws(() => readProfile({ name: "package" }), /has no "profiles" and "capabilities"/);
  assert.throws(() => readProfile(join(scratch(), "absent.json")), /absent\.json cannot be read/);
  assert.throws(() => readProfile(FILE, "constructor"), /no profile "constructor". It has: VP_new_é, VP_old/);
  assert.throws(
    () => readProfile({ capabilities: {}, profiles: { a: { capabilities: ["toString"] } } }),
    /lacks the capabilities "toString"/,
  );
});

test("profiles that require each other, and a member named __proto__, do no harm", () => {
  const text =
    '{"capabilities":{"c":{"features":{"__proto__":{"x":1}}}},"profiles":{"a":{"profiles":["a"],"capabilities":["c"]}}}';
  assert.deepEqual(Object.keys(readProfile(text).features), ["__proto__"]);
});

test("queries answer from the profile, and from the required limits where it is silent", needsWholeApi, () => {
  const { api, gpu, properties } = gpuOf({ profile: FILE });
  const { apiVersion, deviceName, limits } = api.vkGetPhysicalDeviceProperties(gpu);
  assert.deepEqual([apiVersion, deviceName], [vk.VK_MAKE_API_VERSION(0, 1, 3, 10), "VP_new_é"]);
  assert.deepEqual(
    [limits.maxViewports, limits.framebufferColorSampleCounts, limits.maxImageDimension2D],
    [8, 9, 4096],
  );
  assert.equal(limits.nonCoherentAtomSize, 256n);
  const { wideLines, largePoints } = api.vkGetPhysicalDeviceFeatures(gpu);
  assert.deepEqual([wideLines, largePoints], [1, 0]);
  assert.equal(properties("SAMPLE_LOCATIONS_PROPERTIES_EXT").sampleLocationSampleCounts, 4);
  assert.equal(properties("MESH_SHADER_PROPERTIES_EXT").maxMeshOutputVertices, 0);
});

test("a property that nothing gives is not invented", needsWholeApi, () => {
  const options = { extensions: ["VK_EXT_discard_rectangles"] };
  assert.throws(() => gpuOf(options).properties("DISCARD_RECTANGLE_PROPERTIES_EXT"), {
    kind: "unanswerable",
    message: /lacks \w+\.maxDiscardRectangles/,
  });
  const given = gpuOf({ ...options, properties: { maxDiscardRectangles: 6 } });
  assert.equal(given.properties("DISCARD_RECTANGLE_PROPERTIES_EXT").maxDiscardRectangles, 6);
});

test("options change features and limits, and a misspelt one is refused", needsWholeApi, () => {
  const { api, gpu } = gpuOf({ features: { wideLines: false }, properties: { maxViewports: 1 } });
  assert.equal(api.vkGetPhysicalDeviceProperties(gpu).limits.maxViewports, 1);
  const info = { pQueueCreateInfos: [{ pQueuePriorities: [1] }] };
  const refused = (more: object, code: string) =>
    assert.throws(() => api.vkCreateDevice(gpu, { ...info, ...more }), { name: "VulkanError", code });
  refused({ pEnabledFeatures: { wideLines: true } }, "VK_ERROR_FEATURE_NOT_PRESENT");
  refused(
    { pNext: [{ sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_FEATURES_EXT, meshShader: 1 }] },
    "VK_ERROR_FEATURE_NOT_PRESENT",
  );
  refused({ ppEnabledExtensionNames: ["VK_EXT_mesh_shader"] }, "VK_ERROR_EXTENSION_NOT_PRESENT");
  assert.ok(api.vkCreateDevice(gpu, { ...info, pEnabledFeatures: { largePoints: true } }));
  assert.throws(() => gpuOf({ properties: { maxViewport: 1 } }), /property named "maxViewport"/);
});

test(
  "the built-in device has sample locations and coarse orders, and fills in every struct that it knows",
  needsWholeApi,
  () => {
    const { api, gpu, features } = gpuOf({});
    assert.equal(features("SHADING_RATE_IMAGE_FEATURES_NV").shadingRateCoarseSampleOrder, 1);
    const grid = (samples: number) =>
      api.vkGetPhysicalDeviceMultisamplePropertiesEXT(gpu, samples).maxSampleLocationGridSize;
    assert.deepEqual(
      [grid(4), grid(16)],
      [
        { width: 4, height: 4 },
        { width: 0, height: 0 },
      ],
    );
    const pNext = Object.entries(sdk.model.model.facts.links).flatMap(([name, sType]) =>
      /^VkPhysicalDevice.+Properties[A-Z]*$/.test(name) && !/Memory(Budget)?Prop|LayeredApiVulkan/.test(name)
        ? { sType }
        : [],
    );
    assert.equal(api.vkGetPhysicalDeviceProperties2(gpu, { pNext }).pNext.length, pNext.length);
  },
);

test("image formats follow from the format's features", needsWholeApi, () => {
  const { api, gpu } = gpuOf({});
  const ask = (format: number, usage: number) =>
    api.vkGetPhysicalDeviceImageFormatProperties(gpu, format, vk.VK_IMAGE_TYPE_2D, 0, usage, 0);
  const { maxExtent, maxMipLevels, sampleCounts } = ask(
    vk.VK_FORMAT_D32_SFLOAT,
    vk.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
  );
  assert.deepEqual([maxExtent, maxMipLevels, sampleCounts], [{ width: 16384, height: 16384, depth: 1 }, 15, 31]);
  assert.throws(() => ask(vk.VK_FORMAT_D32_SFLOAT, vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT), {
    code: "VK_ERROR_FORMAT_NOT_SUPPORTED",
  });
});

test("each roadmap profile is a device of its own", needsCorpus, () => {
  const profile = corpusPath("profiles", "VP_KHR_roadmap.json");
  const facts = ["VP_KHR_roadmap_2022", "VP_KHR_roadmap_2024", undefined].map((profileName) => {
    const { api, gpu, features } = gpuOf({ profile, profileName });
    const { deviceName, limits } = api.vkGetPhysicalDeviceProperties(gpu);
    return [
      deviceName.slice(-4),
      limits.maxColorAttachments,
      features("MULTIVIEW_FEATURES").multiview,
      features("VULKAN_1_2_FEATURES").shaderInt8,
    ];
  });
  assert.deepEqual(facts, [
    ["2022", 7, 1, 0],
    ["2024", 8, 1, 1],
    ["2026", 8, 1, 1],
  ]);
});
