import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import koffi from "koffi";
import { enumeratorIndex, finalName } from "../../../src/ir/lookup.js";
import { scratch } from "../../support/cli.js";
import { needsCorpus } from "../../support/corpus.js";
import { needsAll, needsDriver, needsProgram } from "../../support/driver.js";
import { fullIr, nativeSdk, needsFullSpec } from "../../support/full-spec.js";
import { sdkFolder } from "../../support/sdk.js";

describe("on lavapipe", needsAll(needsDriver, needsFullSpec), () => {
  let ir, vk, native, api, instance, gpu, device, commandPool, commandBuffer;
  const DEVICE = { pQueueCreateInfos: [{ pQueuePriorities: [1] }] };
  before(async () => {
    ir = await fullIr();
    ({ bindings: vk, native } = await nativeSdk());
    api = native.loadVulkan();
    instance = api.vkCreateInstance({
      pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_3 },
      ppEnabledExtensionNames: ["VK_EXT_debug_utils"],
    });
    [gpu] = api.vkEnumeratePhysicalDevices(instance);
    device = api.vkCreateDevice(gpu, DEVICE);
    commandPool = api.vkCreateCommandPool(device, {});
    [commandBuffer] = api.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
    api.vkBeginCommandBuffer(commandBuffer, {});
  });
  after(() => {
    api.vkDestroyCommandPool(device, commandPool);
    api.vkDestroyDevice(device);
    api.vkDestroyInstance(instance);
  });
  const allocate = (on = device) => api.vkAllocateMemory(on, { allocationSize: 4096 });

  test("every command, under each of its names, is a method", () => {
    const aliases = Object.keys(ir.aliases).filter((name) => ir.commands[ir.aliases[name]]);
    assert.deepEqual(Object.keys(api).sort(), [...Object.keys(ir.commands), ...aliases].sort());
  });

  test("no command crashes when it is given nothing but its first handle", () => {
    const queue = api.vkGetDeviceQueue(device, 0, 0);
    const handles = {
      VkInstance: instance,
      VkPhysicalDevice: gpu,
      VkDevice: device,
      VkQueue: queue,
      VkCommandBuffer: commandBuffer,
    };
    const lacks = ({ optional, unchecked, selectedBy, direction, type }) =>
      !optional &&
      !unchecked &&
      !selectedBy &&
      direction === "in" &&
      (type.name in ir.handles || type.extent?.kind === "one");
    const commands = Object.values(ir.commands).filter(({ params }) => params.slice(1).some(lacks));
    for (const { name, params } of commands) {
      assert.throws(() => api[name](handles[params[0].type.name]), { name: /^(Type|Unavailable)Error$/ }, name);
    }
    assert.ok(commands.length > 250);
  });

  test("properties, limits and features equal vulkaninfo's", needsProgram("vulkaninfo"), (context) => {
    const file = join(scratch(), "profile.json");
    execFileSync("vulkaninfo", ["--json", "--output", file], { stdio: "ignore" });
    // Integers past 2^53 are kept as text.
    const json = readFileSync(file, "utf8").replace(/(?<=[:[,]\s*)\d{16,}(?=\s*[,\]}])/g, '"$&"');
    const { features, properties, extensions } = JSON.parse(json).capabilities.device;
    let compared = 0;
    const number = (value) => (typeof value === "string" ? (enumeratorIndex(ir).get(value)?.value ?? value) : value);
    function compare(ours, theirs, path) {
      if (typeof ours === "object")
        return Object.keys(theirs).forEach((key) => compare(ours[key], theirs[key], `${path}.${key}`));
      compared++;
      if (Array.isArray(theirs))
        return assert.equal(
          BigInt(ours),
          theirs.reduce((all, bit) => all | number(bit), 0n),
          path,
        );
      if (typeof ours === "string") return assert.equal(ours, theirs, path);
      // vulkaninfo prints floats to six digits.
      if (typeof theirs === "number" && ours !== theirs && typeof ours === "number") ours = Number(ours.toPrecision(6));
      assert.equal(String(ours), String(typeof theirs === "boolean" ? Number(theirs) : number(theirs)), path);
    }
    for (const [query, member, structs] of [
      [api.vkGetPhysicalDeviceFeatures2, "features", features],
      [api.vkGetPhysicalDeviceProperties2, "properties", properties],
    ]) {
      for (const [name, theirs] of Object.entries(structs)) {
        const { sType } = ir.structs[finalName(ir, name)];
        compare(sType ? query(gpu, { pNext: [{ sType: vk[sType] }] }).pNext[0] : query(gpu)[member], theirs, name);
      }
    }
    const ours = api.vkEnumerateDeviceExtensionProperties(gpu).map((each) => [each.extensionName, each.specVersion]);
    assert.deepEqual(Object.fromEntries(ours), extensions);
    assert.ok(compared > 400);
    context.diagnostic(`${compared} values`);
  });

  test("an error result throws, and a success code that matters is returned", () => {
    assert.throws(() => api.vkCreateDevice(gpu, { ...DEVICE, ppEnabledExtensionNames: ["VK_NO_such"] }), {
      name: "VulkanError",
      code: "VK_ERROR_EXTENSION_NOT_PRESENT",
      result: -7,
    });
    const fence = api.vkCreateFence(device, {});
    assert.equal(api.vkWaitForFences(device, [fence], true, 0), vk.VK_TIMEOUT);
    api.vkDestroyFence(device, fence);
  });

  test("a mistake throws an error that names the member", () => {
    const queues = (info) => () => api.vkCreateDevice(gpu, { pQueueCreateInfos: [info] });
    for (const [action, message] of [
      [
        queues({ queueCount: 2, pQueuePriorities: [1] }),
        /pCreateInfo.pQueueCreateInfos\[0\].pQueuePriorities has 1 element, but queueCount is 2/,
      ],
      [queues({ queueCount: 2 }), /pQueuePriorities is required, because queueCount is 2/],
      [queues({ queueCount: -1, pQueuePriorities: [1] }), /queueCount must be an integer/],
      [queues({ pQueuePriorities: ["1"] }), /pQueuePriorities\[0\] must be a number/],
      [() => api.vkCreateBuffer(device, { size: -1 }), /^vkCreateBuffer: pCreateInfo.size must be/],
      [() => api.vkCreateBuffer(device, { size: 1, sType: 1 }), /pCreateInfo.sType must be 12 or omitted/],
      [() => api.vkCreateBuffer(device, { size: 1, pNext: [{}] }), /pNext\[0\].sType must be given/],
      [() => api.vkCreateBuffer(device, { size: 1, pNext: [{ sType: 999 }] }), /pNext\[0\] has sType 999/],
      [() => api.vkCreateBuffer(device, { size: 1, pNext: { sType: 1 } }), /pNext must be an array/],
      [
        () => api.vkCreateShaderModule(device, { codeSize: 8, pCode: new Uint8Array(4) }),
        /pCode has 4 bytes, but codeSize is 8/,
      ],
      [() => api.vkCmdBindVertexBuffers(commandBuffer, 0, [1n, 2n], [0]), /pOffsets has 1 element/],
      [() => api.vkCmdDraw(commandBuffer, 2 ** 32, 1, 0, 0), /vertexCount must be/],
      [() => api.vkCmdSetBlendConstants(commandBuffer, [1, 2, 3, 4, 5]), /blendConstants has 5 elements/],
      [() => api.vkCmdBindPipeline(commandBuffer, 0, vk.VK_NULL_HANDLE), /pipeline is required/],
      [() => api.vkCmdDraw(device, 1, 1, 0, 0), /commandBuffer must be a VkCommandBuffer, not a VkDevice/],
      [() => api.vkCmdDraw(1234n, 1, 1, 0, 0), /commandBuffer is not a live VkCommandBuffer/],
      [
        () => api.vkGetPhysicalDeviceProperties2(gpu, { properties: { deviceName: "x".repeat(256) } }),
        /deviceName is 256 bytes long/,
      ],
      [
        () => api.vkCmdDrawMeshTasksNV(commandBuffer, 1, 0),
        /vkCmdDrawMeshTasksNV is not available: it needs VK_NV_mesh_shader/,
      ],
      [() => api.vkGetPhysicalDeviceCooperativeMatrixPropertiesNV(gpu), /needs VK_NV_cooperative_matrix/],
      [() => api.vkGetPhysicalDeviceSurfaceFormatsKHR(gpu, 1n), /needs VK_KHR_surface/],
    ]) {
      assert.throws(action, { message });
    }
  });

  // Only the pages say what selects these pointers.
  test("a pointer is required where its selector selects it, and not looked at elsewhere", needsCorpus, () => {
    const write = { dstSet: 1n, descriptorType: vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, descriptorCount: 1 };
    assert.throws(
      () => api.vkUpdateDescriptorSets(device, [{ ...write, pImageInfo: [{}] }]),
      /\[0\].pBufferInfo is required/,
    );
    const info = { size: 1, usage: 1, queueFamilyIndexCount: 99, pQueueFamilyIndices: "ignored" };
    api.vkDestroyBuffer(device, api.vkCreateBuffer(device, info));
    const shared = { ...info, sharingMode: vk.VK_SHARING_MODE_CONCURRENT };
    assert.throws(() => api.vkCreateBuffer(device, shared), /pQueueFamilyIndices must be an array/);
  });

  test("dispatchable handles die with their pool and their device", () => {
    const own = api.vkCreateDevice(gpu, DEVICE);
    const queue = api.vkGetDeviceQueue(own, 0, 0);
    const pool = api.vkCreateCommandPool(own, {});
    const [freed, kept] = api.vkAllocateCommandBuffers(own, { commandPool: pool, commandBufferCount: 2 });
    api.vkFreeCommandBuffers(own, pool, [freed, null]);
    assert.throws(() => api.vkQueueSubmit(queue, [{ pCommandBuffers: [freed] }]), /pCommandBuffers\[0\] is not a live/);
    api.vkBeginCommandBuffer(kept, {});
    api.vkDestroyCommandPool(own, pool);
    assert.throws(() => api.vkEndCommandBuffer(kept), /not a live VkCommandBuffer/);
    api.vkDestroyDevice(own);
    assert.throws(() => api.vkQueueWaitIdle(queue), /not a live VkQueue/);
    assert.throws(() => api.vkDestroyDevice(own), /not a live VkDevice/);
    api.vkDestroyDevice(vk.VK_NULL_HANDLE);
  });

  test("a device's command of a later version than the instance asked for is not called", () => {
    const own = api.vkCreateInstance({});
    const old = api.vkCreateDevice(api.vkEnumeratePhysicalDevices(own)[0], DEVICE);
    assert.throws(() => api.vkGetDeviceQueue2(old, {}), /needs VK_VERSION_1_1/);
    assert.equal(api.vkGetDeviceQueue2(device, {}), api.vkGetDeviceQueue(device, 0, 0));
    api.vkDestroyDevice(old);
    api.vkDestroyInstance(own);
  });

  test("a push descriptor needs no set, and a promoted command answers to both names", () => {
    const own = api.vkCreateDevice(gpu, { ...DEVICE, ppEnabledExtensionNames: ["VK_KHR_push_descriptor"] });
    const descriptorType = vk.VK_DESCRIPTOR_TYPE_SAMPLER;
    const setLayout = api.vkCreateDescriptorSetLayout(own, {
      flags: vk.VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR,
      pBindings: [{ descriptorType, descriptorCount: 1, stageFlags: 1 }],
    });
    const layout = api.vkCreatePipelineLayout(own, { pSetLayouts: [setLayout] });
    const [commands] = api.vkAllocateCommandBuffers(own, {
      commandPool: api.vkCreateCommandPool(own, {}),
      commandBufferCount: 1,
    });
    api.vkBeginCommandBuffer(commands, {});
    const pImageInfo = [{ sampler: api.vkCreateSampler(own, {}) }];
    assert.doesNotThrow(() => api.vkCmdPushDescriptorSetKHR(commands, 0, layout, 0, [{ descriptorType, pImageInfo }]));
    assert.doesNotThrow(() => api.vkCmdSetCullModeEXT(commands, 0));
    assert.throws(() => api.vkCmdPushDescriptorSetKHR(commandBuffer, 0, layout, 0, []), /needs VK_KHR_push_descriptor/);
    api.vkDestroyDevice(own);
  });

  test("a physical device from inside a struct can be used", () => {
    const own = api.vkCreateInstance({ pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_1 } });
    const [{ physicalDevices }] = api.vkEnumeratePhysicalDeviceGroups(own);
    // An old vk.xml does not say how much of the array is in use.
    assert.equal(physicalDevices.length, ir.structs.VkPhysicalDeviceGroupProperties.members[3].type.extent ? 1 : 32);
    assert.match(api.vkGetPhysicalDeviceProperties(physicalDevices[0]).deviceName, /llvmpipe/);
    api.vkDestroyInstance(own);
  });

  test("mapped memory is the driver's own, and is out of reach once unmapped, freed or orphaned", () => {
    const own = api.vkCreateDevice(gpu, DEVICE);
    const memory = allocate(own);
    const whole = new Uint8Array(api.vkMapMemory(own, memory, 0, vk.VK_WHOLE_SIZE, 0));
    assert.equal(whole.length, 4096);
    whole[100] = 42;
    assert.throws(() => api.vkMapMemory(own, memory, 0, 1, 0), /memory is already mapped/);
    api.vkUnmapMemory(own, memory);
    assert.deepEqual([whole.length, whole[100]], [0, undefined]);

    assert.throws(() => api.vkMapMemory(own, memory, 100, 4000, 0), /size must be from 1 to 3996/);
    assert.throws(() => api.vkMapMemory(own, memory, 4096, 1, 0), /offset must be less than/);
    const rest = new Uint8Array(api.vkMapMemory(own, memory, 100, vk.VK_WHOLE_SIZE, 0));
    assert.deepEqual([rest.length, rest[0]], [3996, 42]);
    api.vkFreeMemory(own, memory);
    assert.equal(rest.length, 0);
    assert.throws(() => api.vkMapMemory(own, memory, 0, 1, 0), /memory is not live/);

    const orphan = api.vkMapMemory(own, allocate(own), 0, 16, 0);
    api.vkDestroyDevice(own);
    assert.equal(orphan.byteLength, 0);
  });

  const MESSENGER = { messageSeverity: 0x1000, messageType: 1 };
  const submit = (data) => api.vkSubmitDebugUtilsMessageEXT(instance, 0x1000, 1, data);

  test("a callback gets what was sent, and lives exactly as long as its object", () => {
    const slots = koffi.stats().callbacks;
    const heard = [];
    const pfnUserCallback = (severity, types, data, pUserData) => void heard.push({ severity, types, data, pUserData });
    const [first, second] = [1n, 2n ** 63n].map((pUserData) =>
      api.vkCreateDebugUtilsMessengerEXT(instance, { ...MESSENGER, pfnUserCallback, pUserData }),
    );
    api.vkDestroyDebugUtilsMessengerEXT(instance, first);
    // The message makes the arena grow after pointers into it were written.
    const pMessage = "é".repeat(3_000_000);
    submit({ pMessageIdName: "id", pMessage, pQueueLabels: [{ pLabelName: "label", color: [1, 0.5, 0, 1] }] });
    const [{ severity, types, data, pUserData }, ...others] = heard;
    assert.deepEqual([severity, types, pUserData, others], [0x1000, 1, 2n ** 63n, []]);
    assert.ok(data.pMessage === pMessage);
    assert.deepEqual([data.pMessageIdName, data.pQueueLabels[0].color, data.pObjects], ["id", [1, 0.5, 0, 1], []]);
    api.vkDestroyDebugUtilsMessengerEXT(instance, second);
    assert.equal(koffi.stats().callbacks, slots);

    const pNext = [
      { sType: vk.VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT, ...MESSENGER, pfnUserCallback },
    ];
    assert.throws(() => api.vkCreateInstance({ pNext, ppEnabledLayerNames: ["VK_LAYER_none"] }), /not installed/);
    assert.equal(koffi.stats().callbacks, slots);
    const own = api.vkCreateInstance({ pNext, ppEnabledExtensionNames: ["VK_EXT_debug_utils"] });
    assert.equal(koffi.stats().callbacks, slots + 1);
    api.vkDestroyInstance(own);
    assert.equal(koffi.stats().callbacks, slots);
  });

  test("what a callback throws is thrown by the command, once the driver has returned", () => {
    const error = new Error("from the callback");
    const pfnUserCallback = () => assert.fail(error);
    const messenger = api.vkCreateDebugUtilsMessengerEXT(instance, { ...MESSENGER, pfnUserCallback });
    assert.throws(() => submit({ pMessage: "" }), error);
    api.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    submit({ pMessage: "" });
  });

  test("allocation callbacks can be written in JavaScript", () => {
    const blocks = new Map();
    const pAllocator = {
      pfnAllocation(_user, size) {
        const block = new Uint8Array(Number(size));
        blocks.set(koffi.address(block), block);
        return block;
      },
      pfnReallocation: () => 0,
      pfnFree: (_user, address) => void blocks.delete(address),
    };
    const buffer = api.vkCreateBuffer(device, { size: 1, usage: 1 }, pAllocator);
    assert.equal(blocks.size, 1);
    api.vkDestroyBuffer(device, buffer, pAllocator);
    assert.equal(blocks.size, 0);
  });

  test("with no loader, or no driver, the error says what to install", async () => {
    assert.throws(
      () => native.loadVulkan({ path: join(scratch(), "none.so") }),
      /No Vulkan loader.*Install libvulkan1/,
    );
    const none = join(scratch(), "none.json");
    const script = `require(process.argv[1]).native.loadVulkan().vkCreateInstance({})`;
    const { stderr } = spawnSync(process.execPath, ["-e", script, join(await sdkFolder(ir, ["native"]), "sdk.cjs")], {
      env: { ...process.env, VK_DRIVER_FILES: none, VK_ICD_FILENAMES: none },
      encoding: "utf8",
    });
    assert.match(stderr, /VK_ERROR_INCOMPATIBLE_DRIVER: no usable Vulkan driver.*mesa-vulkan-drivers/);
  });
});
