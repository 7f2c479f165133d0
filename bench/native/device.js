import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** A device with a command buffer, on the compiled SDK in a folder. */
export async function openDevice(folder, validated = false) {
  const vk = await import(pathToFileURL(join(folder, "bindings/index.js")));
  const { loadVulkan } = await import(pathToFileURL(join(folder, "native/index.js")));
  const validation = validated && (await import(pathToFileURL(join(folder, "validation/index.js"))));
  const api = validation ? validation.withValidation(loadVulkan()) : loadVulkan();
  const instance = api.vkCreateInstance({ ppEnabledExtensionNames: [vk.VK_EXT_DEBUG_UTILS_EXTENSION_NAME] });
  const [gpu] = api.vkEnumeratePhysicalDevices(instance);
  const device = api.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] });
  const commandPool = api.vkCreateCommandPool(device, {});
  const [commandBuffer] = api.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });

  const viewports = [{ x: 0, y: 0, width: 640, height: 480, minDepth: 0, maxDepth: 1 }];
  /** Records a batch of calls, and returns the nanoseconds that one took. */
  function recordViewports(calls) {
    api.vkBeginCommandBuffer(commandBuffer, {});
    const start = process.hrtime.bigint();
    for (let call = 0; call < calls; call++) api.vkCmdSetViewport(commandBuffer, 0, viewports);
    const time = Number(process.hrtime.bigint() - start) / calls;
    api.vkEndCommandBuffer(commandBuffer);
    api.vkResetCommandPool(device, commandPool, 0);
    return time;
  }

  /** Makes and destroys one of everything that the bindings keep a record of. */
  function cycle() {
    const buffer = api.vkCreateBuffer(device, { size: 256, usage: vk.VK_BUFFER_USAGE_TRANSFER_SRC_BIT });
    const memory = api.vkAllocateMemory(device, { allocationSize: 4096 });
    const pool = api.vkCreateCommandPool(device, {});
    api.vkAllocateCommandBuffers(device, { commandPool: pool, commandBufferCount: 2 });
    const messenger = api.vkCreateDebugUtilsMessengerEXT(instance, {
      messageSeverity: vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
      messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT,
      pfnUserCallback: () => false,
    });
    api.vkDestroyDebugUtilsMessengerEXT(instance, messenger);
    api.vkDestroyCommandPool(device, pool);
    api.vkDestroyBuffer(device, buffer);
    api.vkFreeMemory(device, memory);
  }

  function mapCycle() {
    const memory = api.vkAllocateMemory(device, { allocationSize: 4096 });
    new Uint8Array(api.vkMapMemory(device, memory, 0, vk.VK_WHOLE_SIZE, 0)).fill(1);
    api.vkFreeMemory(device, memory);
  }

  return { api, gpu, device, recordViewports, cycle, mapCycle };
}
