/** What must be over, or gone, before an object is destroyed, and which queues a device has. */
import { lengthOf, numberOf, structs } from "../model/values.js";
import type { VulkanObject } from "../state/object.js";
import type { CheckContext, Fields } from "../validation/context.js";
import { defineRule, type Implementation } from "../validation/implementation.js";
import { forbid } from "./verdicts.js";

function noChildren(rule: string, hash: string, type: string, member: string): Implementation {
  return defineRule<Fields>({
    rule,
    hashes: [hash],
    check(args, { state }) {
      const remaining = state.object(type, args[member])?.remainingChildren;
      return remaining && forbid(remaining.length > 0, `${census(remaining)} not destroyed`, member);
    },
  });
}

/** `2 VkBuffer, 1 VkFence` */
function census(objects: readonly VulkanObject[]): string {
  const counts = new Map<string, number>();
  for (const { type } of objects) counts.set(type, (counts.get(type) ?? 0) + 1);
  return [...counts].map(([type, count]) => `${count} ${type}`).join(", ");
}

function notInUse(rule: string, hash: string, type: string, member: string): Implementation {
  return defineRule<Fields>({
    rule,
    hashes: [hash],
    check: (args, { state }) =>
      forbid(state.object(type, args[member])?.inUse, "submitted work has not been waited for", member),
  });
}

/** The device's `VkDeviceQueueCreateInfo`s for the family that is asked for. */
function queueInfos(args: Fields, { state }: CheckContext): Fields[] | undefined {
  const info = state.object("VkDevice", args.device)?.info;
  const all = info && structs(info.pQueueCreateInfos, info.queueCreateInfoCount);
  return all?.filter(({ queueFamilyIndex }) => numberOf(queueFamilyIndex) === numberOf(args.queueFamilyIndex));
}

export const lifetimeRules: readonly Implementation[] = [
  noChildren("VUID-vkDestroyDevice-device-05137", "0c6e6d35a7a5", "VkDevice", "device"),
  noChildren("VUID-vkDestroyInstance-instance-00629", "a71b0fe1c6b4", "VkInstance", "instance"),
  notInUse("VUID-vkResetCommandPool-commandPool-00040", "4fa1d313a62f", "VkCommandPool", "commandPool"),
  notInUse("VUID-vkDestroyCommandPool-commandPool-00041", "4fa1d313a62f", "VkCommandPool", "commandPool"),
  notInUse("VUID-vkDestroyFence-fence-01120", "cab9aabe05cb", "VkFence", "fence"),
  notInUse("VUID-vkFreeMemory-memory-00677", "bb1cab11a960", "VkDeviceMemory", "memory"),
  defineRule<Fields>({
    rule: "VUID-vkDestroyImage-image-04882",
    hashes: ["b63979a8dba6"],
    check: ({ image }, { state }) => forbid(state.object("VkImage", image)?.origin.retrieved, "it is a swapchain's"),
  }),
  defineRule<Fields>({
    rule: "VUID-vkDestroySurfaceKHR-surface-01266",
    hashes: ["882ad2b9b90f"],
    check({ surface }, { state }) {
      const remains = ({ info, known }: VulkanObject) => known.alive && surface && info?.surface === surface;
      return forbid([...state.objects.all("VkSwapchainKHR")].some(remains), "it still has a swapchain");
    },
  }),
  defineRule<Fields>({
    rule: "VUID-vkGetDeviceQueue-queueFamilyIndex-00384",
    hashes: ["cae07f79b67f"],
    check(args, context) {
      const infos = queueInfos(args, context);
      return infos && infos.length > 0;
    },
  }),
  defineRule<Fields>({
    rule: "VUID-vkGetDeviceQueue-queueIndex-00385",
    hashes: ["a2d8c22c712e"],
    check(args, context) {
      const counts = queueInfos(args, context)?.map(
        (info) => numberOf(info.queueCount ?? lengthOf(info.pQueuePriorities)) ?? Infinity,
      );
      return counts?.length ? (numberOf(args.queueIndex) ?? 0) < Math.max(...counts) : undefined;
    },
  }),
  defineRule<Fields>({
    rule: "VUID-vkGetDeviceQueue-flags-01841",
    hashes: ["4b56c3bfa556"],
    check(args, context) {
      const infos = queueInfos(args, context);
      return infos?.length ? infos.some(({ flags }) => !flags) : undefined;
    },
  }),
];
