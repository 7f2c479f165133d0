import * as vk from "../sdk/bindings/index.js";

export const KHRONOS_LAYER = "VK_LAYER_KHRONOS_validation";

export interface Options {
  /** Turns the Khronos validation layers on, and takes their warnings and errors. */
  readonly onMessage?: (message: string) => void;
}

/** Registers what to do when the work ends. The last to be registered is done first. */
export type Defer = (cleanup: () => void) => void;

export function withInstance<T>(
  api: vk.Vulkan,
  { onMessage }: Options,
  work: (instance: vk.VkInstance, defer: Defer) => T,
): T {
  const messengerInfo = onMessage && messengerFor(onMessage);
  const instance = api.vkCreateInstance({
    pApplicationInfo: { pApplicationName: "vkrefgen example", apiVersion: vk.VK_API_VERSION_1_2 },
    // In the chain, it hears of creating and destroying the instance itself.
    ...(messengerInfo && {
      pNext: [messengerInfo],
      ppEnabledLayerNames: [KHRONOS_LAYER],
      ppEnabledExtensionNames: [vk.VK_EXT_DEBUG_UTILS_EXTENSION_NAME],
    }),
  });
  const cleanups = [() => api.vkDestroyInstance(instance)];
  try {
    if (messengerInfo) {
      const messenger = api.vkCreateDebugUtilsMessengerEXT(instance, messengerInfo);
      cleanups.push(() => api.vkDestroyDebugUtilsMessengerEXT(instance, messenger));
    }
    return work(instance, (cleanup) => cleanups.push(cleanup));
  } finally {
    for (const cleanup of cleanups.reverse()) cleanup();
  }
}

function messengerFor(onMessage: (message: string) => void): vk.Link<vk.VkDebugUtilsMessengerCreateInfoEXT> {
  return {
    sType: vk.VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
    messageSeverity:
      vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
    messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT | vk.VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
    pfnUserCallback(_severity, _types, data) {
      onMessage(data?.pMessage ?? "");
      return false;
    },
  };
}
