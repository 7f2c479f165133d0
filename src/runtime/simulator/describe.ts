/** Tells the state model all about the physical device, so that no rule is left unknown for want of a query. */
import type { Fields } from "../model/types.js";
import type { Capabilities } from "../state/capabilities.js";
import { formatFeatures, memoryProperties, queueFamilyProperties } from "./host/physical-device.js";
import type { Machine } from "./machine.js";

export function describeDevice(machine: Machine, capabilities: Capabilities): void {
  const { device, outputs, model } = machine;
  const learn = (struct: string, values: Fields, names = Object.keys(values)) =>
    capabilities.learn(struct, outputs.whatIsKnown(struct, values, names));
  for (const struct of device.featureStructs) capabilities.learn(struct, device.features(struct));
  for (const struct of device.propertyStructs.filter((name) => device.knows(name))) {
    learn(struct, device.properties(struct), device.listedProperties(struct));
  }
  learn("VkPhysicalDeviceProperties", { apiVersion: device.apiVersion });
  learn("VkPhysicalDeviceLimits", device.limits.fields);
  learn("VkPhysicalDeviceMemoryProperties", memoryProperties(machine), []);
  capabilities.extensions = new Set(device.extensions.keys());
  capabilities.queueFamilies = device.queueFamilies
    .map(queueFamilyProperties)
    .map((family) => outputs.whatIsKnown("VkQueueFamilyProperties", family, Object.keys(family)));
  for (const format of Object.keys(model.facts.formats).flatMap((name) => model.constant(name) ?? [])) {
    const masks = formatFeatures(machine, format, 64);
    const isWide = device.format(format).at("VkFormatProperties3").isPresent;
    capabilities.learnFormat(format, "linear", masks.linearTilingFeatures, isWide);
    capabilities.learnFormat(format, "optimal", masks.optimalTilingFeatures, isWide);
    capabilities.learnFormat(format, "buffer", masks.bufferFeatures, isWide);
  }
}
