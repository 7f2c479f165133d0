import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { packagePath } from "../../../src/support/package.js";
import { scratch } from "../../support/cli.js";
import { needsAll, needsProgram } from "../../support/driver.js";
import { nativeSdk, needsSystemRegistry } from "../../support/full-spec.js";

// The package that has the registry has the headers too.
describe("on a loader of our own", needsAll(needsSystemRegistry, needsProgram("cc")), () => {
  let vk, api, instance, gpu;
  before(async () => {
    const path = join(scratch(), "loader.so");
    execFileSync("cc", ["-shared", "-fPIC", "-pthread", packagePath("test/fixtures/native/loader.c"), "-o", path]);
    const sdk = await nativeSdk();
    vk = sdk.bindings;
    api = sdk.native.loadVulkan({ path });
    instance = api.vkCreateInstance({ pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_2 } });
    [gpu] = api.vkEnumeratePhysicalDevices(instance);
  });
  const createDevice = (...ppEnabledExtensionNames) =>
    api.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }], ppEnabledExtensionNames });
  const listen = (pfnUserCallback) =>
    api.vkCreateDebugUtilsMessengerEXT(instance, { messageSeverity: 1, messageType: 1, pfnUserCallback, pUserData: 9 });

  test("an enumeration starts again while the list grows", () => {
    assert.deepEqual(
      api.vkEnumerateInstanceLayerProperties().map(({ specVersion }) => specVersion),
      [1, 2, 3],
    );
  });

  test("an enumeration that never completes is an error", () => {
    assert.throws(() => api.vkGetPhysicalDeviceFragmentShadingRatesKHR(gpu), { code: "VK_INCOMPLETE" });
  });

  test("an array inside an output chain is sized and filled", () => {
    const sType = vk.VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT;
    const modifiers = (link) =>
      api
        .vkGetPhysicalDeviceFormatProperties2(gpu, 1, { pNext: [link] })
        .pNext[0].pDrmFormatModifierProperties.map(({ drmFormatModifier }) => drmFormatModifier);
    assert.deepEqual(modifiers({ sType }), [70n, 71n]);
    assert.deepEqual(modifiers({ sType, drmFormatModifierCount: 1 }), [70n]);
  });

  test("a command falls back to its other names, and a reused handle gets its own entry points", () => {
    const first = createDevice();
    assert.equal(api.vkGetBufferDeviceAddressKHR(first, { buffer: 1n }), 1n);
    assert.equal(api.vkGetBufferDeviceAddress(first, { buffer: 1n }), 1n);
    api.vkDestroyDevice(first);
    const second = createDevice("VK_KHR_buffer_device_address");
    assert.equal(second, first);
    assert.equal(api.vkGetBufferDeviceAddress(second, { buffer: 1n }), 0xfffffffffffffff2n);
    api.vkDestroyDevice(second);
  });

  test("a physical device's command is not called unless the device has the extension", () => {
    assert.throws(() => api.vkGetPhysicalDeviceMultisamplePropertiesEXT(gpu, 1), /needs VK_EXT_sample_locations/);
  });

  test("what the driver writes through a pointer of an input reaches the caller's array", () => {
    const device = createDevice();
    const pResults = [9, 9];
    const info = { pSwapchains: [1n, 2n], pImageIndices: [0, 0], pResults };
    assert.equal(api.vkQueuePresentKHR(api.vkGetDeviceQueue(device, 0, 0), info), vk.VK_SUBOPTIMAL_KHR);
    assert.deepEqual(pResults, [vk.VK_SUCCESS, vk.VK_SUBOPTIMAL_KHR]);
    api.vkDestroyDevice(device);
  });

  test("a command made by a callback leaves the arguments of the command in progress alone", () => {
    const device = createDevice();
    let nested = 0;
    listen(() => {
      nested += Number(api.vkGetBufferDeviceAddress(device, { buffer: 1n }));
      // Far more than an arena starts with.
      nested += api.vkQueuePresentKHR(api.vkGetDeviceQueue(device, 0, 0), {
        pSwapchains: Array(20_000).fill(1n),
        pImageIndices: new Uint32Array(20_000),
        pResults: [],
      });
    });
    api.vkSetDebugUtilsObjectNameEXT(device, { objectType: 1, objectHandle: 1n, pObjectName: "outer" });
    assert.equal(nested, 1 + vk.VK_SUBOPTIMAL_KHR);
    api.vkDestroyDevice(device);
  });

  test("a callback from a thread of the driver's runs on the event loop", async () => {
    const heard = [];
    listen((_severity, _types, { pMessage }, pUserData) => void heard.push([pMessage, pUserData]));
    api.vkSubmitDebugUtilsMessageEXT(instance, 1, 1, { pMessage: "" });
    assert.deepEqual(heard, []);
    for (let tries = 0; heard.length === 0 && tries < 3000; tries++) await setTimeout(10);
    assert.deepEqual(heard, [["from a thread", 9n]]);
  });
});
