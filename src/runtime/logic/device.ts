/** What is enabled on, and supported by, the device of the call being checked. */

import type { Fields } from "../model/types.js";
import { chainOf, fields } from "../model/values.js";
import type { CheckContext } from "../validation/context.js";
import { bitCount } from "./bits.js";
import { countAt } from "./members.js";
import { amount, greater, type Truth } from "./numbers.js";
import { heapFlags } from "./objects.js";

/** Unknown when it may have been enabled through one of the `rivals`: structs that have another feature of that name. */
export function featureEnabled(context: CheckContext, name: string, ...rivals: readonly string[]): Truth {
  const current = context.environment;
  const enabled = current.feature(name);
  if (enabled)
    for (const rival of rivals) if (context.state.model.link(current.device?.info, rival)?.[name]) return undefined;
  return enabled;
}

export function featureSupported(context: CheckContext, name: string): Truth {
  return context.environment.supportsFeature(name);
}

/** Whether a `VkDeviceCreateInfo` asks for a feature, through any struct that has a member of its name. */
export function requestsFeature(_: CheckContext, createInfo: unknown, name: string): Truth {
  const info = fields(createInfo);
  if (!info || (info.pNext && !Array.isArray(info.pNext))) return undefined;
  const chain = chainOf(info);
  return [info.pEnabledFeatures, ...chain, ...chain.map((link) => link.features)].some(
    (holder) => fields(holder)?.[name],
  );
}

/** Unknown for an extension that is not named but has become part of something enabled: rules count that either way. */
export function extensionEnabled(context: CheckContext, name: string): Truth {
  const current = context.environment;
  return current.extension(name) || (current.provides(name) === false ? false : undefined);
}

/** Unknown where the application's version and the device's are on different sides of this one. */
export function versionSupported(context: CheckContext, version: number): Truth {
  const current = context.environment;
  const supported = current.limit("apiVersion");
  return supported !== undefined && supported < version ? false : current.hasVersion(version) || undefined;
}

/** A limit, or any other member of a properties struct that was queried. */
export function property(context: CheckContext, name: string, struct?: string): unknown {
  const value = context.environment.property(name, struct);
  // A query that gave no room for an array got none of its elements.
  return Array.isArray(value) && value.length === 0 ? undefined : value;
}

export function queueFamilyCount(context: CheckContext): number | undefined {
  const current = context.environment;
  return current.queueFamilies?.length ?? current.capabilities.queueFamilyCount;
}

/** The capabilities that any of the physical device's queue families has. */
export function deviceQueueFlags(context: CheckContext): number | undefined {
  const current = context.environment;
  return current.queueFamilies?.reduce((all: number, _, family) => all | (current.queueFlags(family) ?? 0), 0);
}

/** Whether a format has the features with this use: `linear`, `optimal` or `buffer`. */
export function formatSupports(
  context: CheckContext,
  format: unknown,
  use: "linear" | "optimal" | "buffer",
  bits: unknown,
): Truth {
  const wanted = amount(bits);
  return wanted === undefined ? undefined : context.environment.hasFormatFeatures(format, use, wanted);
}

/** Other tilings and external formats add to the potential features, so these two can rule a feature out only without them. */
export function mayHaveFormatFeatures(context: CheckContext, format: unknown, bits: unknown): Truth {
  const linear = formatSupports(context, format, "linear", bits);
  const optimal = formatSupports(context, format, "optimal", bits);
  if (linear || optimal) return true;
  const hasOtherTilings = context.environment.extension("VK_EXT_image_drm_format_modifier") !== false;
  return linear === undefined || optimal === undefined || hasOtherTilings || format === 0 ? undefined : false;
}

/** The buffers whose queried address ranges hold an address. Unknown when there are none, as other things have addresses. */
export function buffersAt({ state }: CheckContext, address: unknown): readonly bigint[] | undefined {
  const buffers = amount(address) ? state.buffersAt(address) : [];
  return buffers.length > 0 ? buffers.map(({ handle }) => handle) : undefined;
}

/** The buffer that an address was asked of, unless several hold it. */
export function bufferAt(context: CheckContext, address: unknown): bigint | undefined {
  const buffers = buffersAt(context, address);
  return buffers?.length === 1 ? buffers[0] : undefined;
}

/** An address that is in no buffer whose address was asked for may still be one of something else. */
export function isDeviceAddress(context: CheckContext, address: unknown): Truth {
  const known = amount(address);
  return known === undefined ? undefined : known ? buffersAt(context, address) && true : false;
}

/** How many physical devices the device was made from. */
export function physicalDeviceCount(context: CheckContext): number | undefined {
  const info = context.environment.device?.info;
  const group = context.state.model.link(info, "VkDeviceGroupDeviceCreateInfo");
  return info && Math.max(1, Number(countAt(group, "physicalDeviceCount", "pPhysicalDevices") ?? 1));
}

/** Whether a memory object has an instance on each of several physical devices. */
export function hasInstances(context: CheckContext, type: string, handle: unknown): Truth {
  const { state } = context;
  const devices = physicalDeviceCount(context);
  const info = state.object(type, handle)?.info;
  if (devices === 1) return false;
  if (devices === undefined || !info) return undefined;
  const flags = state.model.link(info, "VkMemoryAllocateFlagsInfo");
  if (state.model.has(flags?.flags, "VK_MEMORY_ALLOCATE_DEVICE_MASK_BIT"))
    return greater(bitCount(flags?.deviceMask), 1);
  const heap = heapFlags(context, type, handle);
  return heap === undefined ? undefined : state.model.has(heap, "VK_MEMORY_HEAP_MULTI_INSTANCE_BIT");
}

/** What was last returned for a `VkVideoProfileInfoKHR` like this one. */
export function videoCapabilities(context: CheckContext, profile: unknown, struct: string): Fields | undefined {
  const known = fields(profile);
  return known && context.environment.capabilities.video(known, struct);
}
