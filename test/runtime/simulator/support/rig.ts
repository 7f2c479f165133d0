import { sdk, vk } from "./sdk.js";

export const FOREVER = 2n ** 64n - 1n;

/** A device on either backend, made with the API alone. Images stay in the general layout. */
export class Rig {
  readonly instance;
  readonly physicalDevice;
  readonly device;
  readonly queue;
  readonly pool;
  readonly #cleanups: (() => void)[] = [];

  constructor(
    readonly api,
    deviceInfo = {},
  ) {
    this.instance = api.vkCreateInstance({ pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_3 } });
    [this.physicalDevice] = api.vkEnumeratePhysicalDevices(this.instance);
    const [{ queueCount }] = api.vkGetPhysicalDeviceQueueFamilyProperties(this.physicalDevice);
    this.device = api.vkCreateDevice(this.physicalDevice, {
      pNext: [
        {
          sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
          timelineSemaphore: 1,
          bufferDeviceAddress: 1,
        },
        { sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, dynamicRendering: 1, synchronization2: 1 },
      ],
      pEnabledFeatures: { fragmentStoresAndAtomics: 1 },
      pQueueCreateInfos: [{ queueFamilyIndex: 0, pQueuePriorities: Array(queueCount).fill(1) }],
      ...deviceInfo,
    });
    this.queue = api.vkGetDeviceQueue(this.device, 0, 0);
    this.pool = this.create("CommandPool", { flags: vk.VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT });
  }

  /** `create("Fence", info)` calls `vkCreateFence`, and `close` destroys the fence. */
  create(type: string, info = {}) {
    return this.own(`vkDestroy${type}`, this.api[`vkCreate${type}`](this.device, info));
  }

  own(destroy: string, handle: bigint) {
    this.#cleanups.push(() => this.api[destroy](this.device, handle));
    return handle;
  }

  bind(type: "Buffer" | "Image", handle: bigint, offset = 0) {
    const { size } = this.api[`vkGet${type}MemoryRequirements`](this.device, handle);
    const info = { allocationSize: size + BigInt(offset), memoryTypeIndex: 0 };
    const memory = this.own("vkFreeMemory", this.api.vkAllocateMemory(this.device, info));
    this.api[`vkBind${type}Memory`](this.device, handle, memory, offset);
    return memory;
  }

  /** A buffer, with its memory mapped. */
  buffer(size: number, usage = 0, offset = 0) {
    usage |= vk.VK_BUFFER_USAGE_TRANSFER_SRC_BIT | vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    const buffer = this.create("Buffer", { size, usage });
    const memory = this.bind("Buffer", buffer, offset);
    return {
      buffer,
      memory,
      bytes: new Uint8Array(this.api.vkMapMemory(this.device, memory, offset, size, 0)).fill(0),
    };
  }

  image(format: number, [width, height = 1, depth = 1]: readonly number[], info = {}) {
    const { usage = 0, ...rest } = { usage: 0, ...info };
    const image = this.create("Image", {
      imageType: vk.VK_IMAGE_TYPE_2D,
      format,
      extent: { width, height, depth },
      mipLevels: 1,
      arrayLayers: 1,
      samples: 1,
      usage: usage | vk.VK_IMAGE_USAGE_TRANSFER_SRC_BIT | vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
      ...rest,
    });
    this.bind("Image", image);
    return image;
  }

  view(image: bigint, format: number, aspectMask: number) {
    const viewType = vk.VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    return this.create("ImageView", { image, viewType, format, subresourceRange: everything(aspectMask) });
  }

  /** A command buffer that holds what `record` records. */
  record(record: (commandBuffer: bigint) => void, level = 0, beginInfo = {}) {
    const info = { commandPool: this.pool, level, commandBufferCount: 1 };
    const [commandBuffer] = this.api.vkAllocateCommandBuffers(this.device, info);
    this.api.vkBeginCommandBuffer(commandBuffer, { pInheritanceInfo: {}, ...beginInfo });
    record(commandBuffer);
    this.api.vkEndCommandBuffer(commandBuffer);
    return commandBuffer;
  }

  run(record: (commandBuffer: bigint) => void) {
    this.api.vkQueueSubmit(this.queue, [{ pCommandBuffers: [this.record(record)] }], vk.VK_NULL_HANDLE);
    this.api.vkQueueWaitIdle(this.queue);
  }

  /** Orders all that came before it ahead of all that follows, the host's reads included. */
  barrier(commandBuffer: bigint, imageBarriers: object[] = []) {
    const all = vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    const dstAccessMask = vk.VK_ACCESS_MEMORY_READ_BIT | vk.VK_ACCESS_MEMORY_WRITE_BIT;
    const memory = [{ srcAccessMask: vk.VK_ACCESS_MEMORY_WRITE_BIT, dstAccessMask }];
    this.api.vkCmdPipelineBarrier(
      commandBuffer,
      all,
      all | vk.VK_PIPELINE_STAGE_HOST_BIT,
      0,
      memory,
      [],
      imageBarriers,
    );
  }

  toGeneral(commandBuffer: bigint, image: bigint, aspectMask: number) {
    this.barrier(commandBuffer, [
      { image, newLayout: vk.VK_IMAGE_LAYOUT_GENERAL, subresourceRange: everything(aspectMask) },
    ]);
  }

  close() {
    for (const cleanup of this.#cleanups.reverse()) cleanup();
    this.api.vkDestroyDevice(this.device);
    this.api.vkDestroyInstance(this.instance);
  }
}

export function everything(aspectMask: number) {
  return { aspectMask, levelCount: vk.VK_REMAINING_MIP_LEVELS, layerCount: vk.VK_REMAINING_ARRAY_LAYERS };
}

export function simulated(options = {}, deviceInfo = {}) {
  return new Rig(sdk.simulator.createSimulator(options), deviceInfo);
}

/** What `work` gives on the simulator, and on the real driver. */
export function onBoth<T>(work: (rig: Rig) => T): [simulator: T, driver: T] {
  return [work(simulated()), onDriver(work)];
}

export function onDriver<T>(work: (rig: Rig) => T): T {
  const rig = new Rig(sdk.native.loadVulkan());
  try {
    return work(rig);
  } finally {
    rig.close();
  }
}
