/** The devices that scenes run on, and the queries that tell validation about them. */
import { extendersIndex } from "../../src/ir/lookup.js";
import type { Ir, Provider } from "../../src/ir/types.js";
import { providersOf, structsBySType } from "./spell.js";

const NEEDED = [
  // Whole families of commands need these.
  ...["synchronization2", "dynamicRendering"],
  // These must be enabled with their extensions.
  ...["drawIndirectCount", "samplerMirrorClampToEdge", "samplerFilterMinmax", "shaderDrawParameters"],
  ...["shaderOutputViewportIndex", "shaderOutputLayer"],
];

export const PROFILES = {
  /** Every extension and feature that the driver has. */
  full: { minor: 3, extensions: true, features: () => true },
  /** Every extension, and few features. */
  bare: { minor: 3, extensions: true, features: (name: string) => NEEDED.includes(name) },
  /** Vulkan 1.0, with nothing enabled. */
  old: { minor: 0, extensions: false, features: () => false },
};

export type Profile = keyof typeof PROFILES;

/** It lifts rules, which are of more use here. */
const LEFT_OUT = "VK_EXT_depth_range_unrestricted";

export function openDevice(ir: Ir, api, profile: Profile) {
  const { minor, extensions: hasExtensions, features: wants } = PROFILES[profile];
  const instance = api.vkCreateInstance({
    pApplicationInfo: { apiVersion: (1 << 22) | (minor << 12) },
    ppEnabledExtensionNames: ["VK_EXT_debug_utils", ...(hasExtensions ? ["VK_KHR_surface"] : [])],
  });
  const [physicalDevice] = api.vkEnumeratePhysicalDevices(instance);
  const offered = api.vkEnumerateDeviceExtensionProperties(physicalDevice).map(({ extensionName }) => extensionName);
  const extensions = hasExtensions ? offered.filter((name) => name !== LEFT_OUT) : [];
  const has = (name: string) => extensions.includes(name) || Number(/VERSION_1_(\d)$/.exec(name)?.[1]) <= minor;
  const provides = (providers: readonly Provider[]) =>
    providers.length === 0 || providers.some((all) => all.every(has));

  // What a version took in is in that version's own struct, and the two may not be chained together.
  const chainOf = (head: string) =>
    extendersIndex(ir)
      .get(head)!
      .filter((struct) => provides(providersOf(ir, struct)))
      .filter(({ name, providedBy }) => /Vulkan1\d/.test(name) || !providedBy.flat().some(isCore) || /Prop/.test(name))
      .map(({ name }) => ({ sType: name }));

  const properties = [api.vkGetPhysicalDeviceProperties(physicalDevice).limits];
  const enabled = (features) =>
    Object.fromEntries(Object.entries(features).filter(([name, on]) => on === 1 && wants(name)));
  const pEnabledFeatures = enabled(api.vkGetPhysicalDeviceFeatures(physicalDevice));
  let pNext = [];
  if (minor > 0) {
    const ask = (query, head: string) => query(physicalDevice, { pNext: chainOf(head) }).pNext;
    properties.push(...ask(api.vkGetPhysicalDeviceProperties2, "VkPhysicalDeviceProperties2"));
    pNext = ask(api.vkGetPhysicalDeviceFeatures2, "VkPhysicalDeviceFeatures2").map((features) => ({
      ...enabled(features),
      sType: structsBySType(ir).get(features.sType)!.name,
    }));
  }
  for (const { name, providedBy, aliasOf } of ir.enums.VkFormat.enumerators) {
    if (aliasOf || !provides(providedBy)) continue;
    const format = Number(ir.enums.VkFormat.values[name]);
    if (minor < 3) api.vkGetPhysicalDeviceFormatProperties(physicalDevice, format);
    else
      api.vkGetPhysicalDeviceFormatProperties2(physicalDevice, format, { pNext: [{ sType: "VkFormatProperties3" }] });
  }
  api.vkGetPhysicalDeviceQueueFamilyProperties(physicalDevice);
  const device = api.vkCreateDevice(physicalDevice, {
    pNext,
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
    ppEnabledExtensionNames: extensions,
    pEnabledFeatures,
  });
  return { physicalDevice, device, provides, limits: limitsIn(properties) };
}

function isCore(provider: string): boolean {
  return /VERSION_1_[0-3]$/.test(provider);
}

function limitsIn(properties: readonly object[]): Map<string, number[]> {
  const limits = properties.flatMap(Object.entries).filter(([name]) => /^(max|min)|Alignment|Range|Size/.test(name));
  return new Map(limits.map(([name, value]) => [name, Array.from(value.length ? value : [value], Number)]));
}
