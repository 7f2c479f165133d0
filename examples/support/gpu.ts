import * as vk from "../sdk/bindings/index.js";
import { compileShader } from "./glsl.js";
import { withInstance, type Defer, type Options } from "./instance.js";

/** Runs `work` on the first device that has a queue family with `queueFlags`, and destroys all that it made. */
export function withGpu<T>(api: vk.Vulkan, options: Options, queueFlags: vk.VkQueueFlags, work: (gpu: Gpu) => T): T {
  return withInstance(api, options, (instance, defer) => {
    for (const physicalDevice of api.vkEnumeratePhysicalDevices(instance)) {
      const families = api.vkGetPhysicalDeviceQueueFamilyProperties(physicalDevice);
      const family = families.findIndex((each) => (each.queueFlags & queueFlags) === queueFlags);
      if (family >= 0) return work(new Gpu(api, physicalDevice, family, defer));
    }
    throw new Error("No device has a queue that can run this example.");
  });
}

/** A device with one queue, and the chores that both examples have. */
export class Gpu {
  readonly device: vk.VkDevice;

  constructor(
    readonly api: vk.Vulkan,
    readonly physicalDevice: vk.VkPhysicalDevice,
    readonly queueFamilyIndex: number,
    private readonly defer: Defer,
  ) {
    this.device = api.vkCreateDevice(physicalDevice, {
      pQueueCreateInfos: [{ queueFamilyIndex, pQueuePriorities: [1] }],
    });
    defer(() => api.vkDestroyDevice(this.device));
  }

  /** Has an object destroyed when the work ends. */
  own<Handle>(handle: Handle, destroy: (device: vk.VkDevice, handle: Handle) => void): Handle {
    this.defer(() => destroy.call(this.api, this.device, handle));
    return handle;
  }

  allocate({ size, memoryTypeBits }: vk.Filled<vk.VkMemoryRequirements>, flags: vk.VkMemoryPropertyFlags) {
    const { api, device } = this;
    const memoryTypeIndex = api
      .vkGetPhysicalDeviceMemoryProperties(this.physicalDevice)
      .memoryTypes.findIndex((type, index) => memoryTypeBits & (1 << index) && (type.propertyFlags & flags) === flags);
    if (memoryTypeIndex < 0) throw new Error("The device has no suitable type of memory.");
    return this.own(api.vkAllocateMemory(device, { allocationSize: size, memoryTypeIndex }), api.vkFreeMemory);
  }

  /** A buffer, and its memory, mapped until the work ends. */
  hostBuffer(size: number, usage: vk.VkBufferUsageFlags): { buffer: vk.VkBuffer; data: ArrayBuffer } {
    const { api, device } = this;
    const buffer = this.own(api.vkCreateBuffer(device, { size, usage }), api.vkDestroyBuffer);
    const memory = this.allocate(
      api.vkGetBufferMemoryRequirements(device, buffer),
      vk.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | vk.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    );
    api.vkBindBufferMemory(device, buffer, memory, 0);
    return { buffer, data: api.vkMapMemory(device, memory, 0, size, 0) };
  }

  stage(stage: vk.VkShaderStageFlagBits, file: string): vk.VkPipelineShaderStageCreateInfo {
    const { api, device } = this;
    const module = api.vkCreateShaderModule(device, { pCode: compileShader(file) });
    return { stage, module: this.own(module, api.vkDestroyShaderModule), pName: "main" };
  }

  /** Records commands, runs them, and returns once the host can read what they wrote. */
  run(record: (commandBuffer: vk.VkCommandBuffer) => void): void {
    const { api, device, queueFamilyIndex } = this;
    const commandPool = this.own(api.vkCreateCommandPool(device, { queueFamilyIndex }), api.vkDestroyCommandPool);
    const commandBuffer = only(api.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 }));
    api.vkBeginCommandBuffer(commandBuffer, { flags: vk.VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT });
    record(commandBuffer);
    api.vkCmdPipelineBarrier(commandBuffer, vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, vk.VK_PIPELINE_STAGE_HOST_BIT, 0, [
      { srcAccessMask: vk.VK_ACCESS_MEMORY_WRITE_BIT, dstAccessMask: vk.VK_ACCESS_HOST_READ_BIT },
    ]);
    api.vkEndCommandBuffer(commandBuffer);

    const fence = this.own(api.vkCreateFence(device, {}), api.vkDestroyFence);
    api.vkQueueSubmit(api.vkGetDeviceQueue(device, queueFamilyIndex, 0), [{ pCommandBuffers: [commandBuffer] }], fence);
    const result = api.vkWaitForFences(device, [fence], true, 60e9);
    if (result === vk.VK_TIMEOUT) throw new Error("The device did not finish in a minute.");
  }
}

export function only<T>([first]: readonly T[]): T {
  if (first === undefined) throw new Error("The driver returned nothing.");
  return first;
}
