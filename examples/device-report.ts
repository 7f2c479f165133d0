import * as vk from "./sdk/bindings/index.js";
import { withInstance, type Options } from "./support/instance.js";

const DEVICE_TYPES = new Map<vk.VkPhysicalDeviceType, string>([
  [vk.VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU, "integrated GPU"],
  [vk.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, "discrete GPU"],
  [vk.VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU, "virtual GPU"],
  [vk.VK_PHYSICAL_DEVICE_TYPE_CPU, "CPU"],
]);

const QUEUE_TYPES: readonly (readonly [vk.VkQueueFlags, string])[] = [
  [vk.VK_QUEUE_GRAPHICS_BIT, "graphics"],
  [vk.VK_QUEUE_COMPUTE_BIT, "compute"],
  [vk.VK_QUEUE_TRANSFER_BIT, "transfer"],
];

/** A few lines about each device. */
export function reportDevices(api: vk.Vulkan, options: Options = {}): string {
  return withInstance(api, options, (instance) =>
    api
      .vkEnumeratePhysicalDevices(instance)
      .map((gpu) => describe(api, gpu))
      .join("\n\n"),
  );
}

function describe(api: vk.Vulkan, gpu: vk.VkPhysicalDevice): string {
  // The chain that comes back is typed by the one that is asked for.
  const { properties, pNext } = api.vkGetPhysicalDeviceProperties2(gpu, {
    pNext: [
      { sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES },
      { sType: vk.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES },
    ],
  });
  const [driver, subgroup] = pNext;
  const { apiVersion, limits } = properties;
  const version = [vk.VK_API_VERSION_MAJOR, vk.VK_API_VERSION_MINOR, vk.VK_API_VERSION_PATCH].map((of) =>
    of(apiVersion),
  );
  const features = Object.values(api.vkGetPhysicalDeviceFeatures(gpu));
  const { memoryHeaps, memoryHeapCount } = api.vkGetPhysicalDeviceMemoryProperties(gpu);
  const heaps = memoryHeaps.slice(0, memoryHeapCount).map(({ size }) => `${size >> 20n} MiB`);
  const queues = api.vkGetPhysicalDeviceQueueFamilyProperties(gpu).map(({ queueCount, queueFlags }) => {
    const types = QUEUE_TYPES.filter(([bit]) => queueFlags & bit).map(([, name]) => name);
    return `${queueCount} for ${types.join(", ") || "other work"}`;
  });
  const rows = {
    Type: DEVICE_TYPES.get(properties.deviceType) ?? "other",
    Vulkan: version.join("."),
    Driver: `${driver.driverName}, ${driver.driverInfo}`,
    Queues: queues.join("; "),
    "Memory heaps": heaps.join(", "),
    "Largest 2D image": limits.maxImageDimension2D,
    "Largest workgroup": limits.maxComputeWorkGroupSize.join(" x "),
    "Subgroup size": subgroup.subgroupSize,
    "Sample counts": [1, 2, 4, 8, 16, 32, 64].filter((count) => limits.framebufferColorSampleCounts & count).join(", "),
    "1.0 features": `${features.filter(Boolean).length} of ${features.length}`,
    Extensions: api.vkEnumerateDeviceExtensionProperties(gpu).length,
  };
  const lines = Object.entries(rows).map(([label, value]) => `  ${label.padEnd(19)}${value}`);
  return [properties.deviceName, ...lines].join("\n");
}
