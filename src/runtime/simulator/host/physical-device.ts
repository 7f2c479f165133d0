/** The queries that the device's description answers. */
import type { Fields } from "../../model/types.js";
import { fail } from "../error.js";
import { Input } from "../input.js";
import type { HostHandlers, Machine } from "../machine.js";
import type { LinkSource } from "../outputs.js";

/** A struct that the device knows must be in `structs`. It leaves any other zero, as a driver does. */
export function linksFrom({ device }: Machine, structs: Fields = {}): LinkSource {
  return (struct) => {
    if (Object.hasOwn(structs, struct)) return new Input(structs[struct]).fields;
    return device.knows(struct) ? fail("unanswerable", `the simulator cannot fill in ${struct}.`) : null;
  };
}

export function memoryProperties({ device }: Machine): Fields {
  const all = new Input(device.properties());
  return {
    ...all.fields,
    memoryTypeCount: all.values("memoryTypes").length,
    memoryHeapCount: all.values("memoryHeaps").length,
  };
}

/** A profile may give a struct on its own, or inside its second version. */
export function queueFamilyProperties(family: Fields): Fields {
  const structs = new Input(family);
  const inner = structs.at("VkQueueFamilyProperties2").at("queueFamilyProperties");
  const granularity = { width: 1, height: 1, depth: 1 };
  const least = { queueFlags: 0, queueCount: 1, timestampValidBits: 0, minImageTransferGranularity: granularity };
  return { ...least, ...inner.fields, ...structs.at("VkQueueFamilyProperties").fields };
}

/** The 64-bit masks of a format's features. Their low 31 bits are the 32-bit masks. */
export function formatFeatures({ device, outputs }: Machine, format: number, bits: 32 | 64) {
  const structs = device.format(format);
  const narrow = [structs.at("VkFormatProperties"), structs.at("VkFormatProperties2").at("formatProperties")];
  const all = [...narrow, structs.at("VkFormatProperties3"), structs.at("VkFormatProperties3KHR")];
  const sources = bits === 32 && narrow.some(({ isPresent }) => isPresent) ? narrow : all;
  const mask = (name: string) =>
    sources.reduce((sum, { fields }) => sum | (outputs.integer(fields[name]) ?? 0n), 0n) &
    (bits === 32 ? 0x7fff_ffffn : -1n);
  return {
    linearTilingFeatures: mask("linearTilingFeatures"),
    optimalTilingFeatures: mask("optimalTilingFeatures"),
    bufferFeatures: mask("bufferFeatures"),
  };
}

function multisampleProperties(machine: Machine, args: Input): Fields {
  const struct = "VkPhysicalDeviceSampleLocationsPropertiesEXT";
  const { sampleLocationSampleCounts, maxSampleLocationGridSize } = machine.device.properties(struct);
  const counts = machine.device.knows(struct) ? (machine.outputs.integer(sampleLocationSampleCounts) ?? 0n) : 0n;
  const values = { maxSampleLocationGridSize: counts & args.bigint("samples") ? maxSampleLocationGridSize : null };
  return machine.outputs.chained(
    "VkMultisamplePropertiesEXT",
    values,
    args.at("pMultisampleProperties"),
    linksFrom(machine),
  );
}

/** Nothing is shared with other processes, so no handle type has any feature. */
function nothingExternal(struct: string, parameter: string) {
  return (machine: Machine, args: Input) =>
    machine.outputs.chained(struct, machine.outputs.struct(struct, null), args.at(parameter), linksFrom(machine));
}

export const physicalDeviceQueries: HostHandlers = {
  vkGetPhysicalDeviceProperties: ({ outputs, device }) =>
    outputs.struct("VkPhysicalDeviceProperties", device.properties()),
  vkGetPhysicalDeviceProperties2: ({ outputs, device }, args) =>
    outputs.chained(
      "VkPhysicalDeviceProperties2",
      { properties: device.properties() },
      args.at("pProperties"),
      (struct) => (device.knows(struct) ? device.properties(struct) : null),
    ),
  vkGetPhysicalDeviceFeatures: ({ outputs, device }) =>
    outputs.struct("VkPhysicalDeviceFeatures", device.features("VkPhysicalDeviceFeatures")),
  vkGetPhysicalDeviceFeatures2({ outputs, device }, args) {
    const values = { features: device.features("VkPhysicalDeviceFeatures") };
    return outputs.chained("VkPhysicalDeviceFeatures2", values, args.at("pFeatures"), (struct) =>
      device.features(struct),
    );
  },
  vkGetPhysicalDeviceMemoryProperties: (machine) =>
    machine.outputs.struct("VkPhysicalDeviceMemoryProperties", memoryProperties(machine)),
  vkGetPhysicalDeviceMemoryProperties2(machine, args) {
    const values = { memoryProperties: memoryProperties(machine) };
    return machine.outputs.chained(
      "VkPhysicalDeviceMemoryProperties2",
      values,
      args.at("pMemoryProperties"),
      linksFrom(machine),
    );
  },
  vkGetPhysicalDeviceQueueFamilyProperties: ({ outputs, device }) =>
    device.queueFamilies.map((family) => outputs.struct("VkQueueFamilyProperties", queueFamilyProperties(family))),
  vkGetPhysicalDeviceQueueFamilyProperties2: (machine, args) =>
    machine.device.queueFamilies.map((family) => {
      const values = { queueFamilyProperties: queueFamilyProperties(family) };
      const request = args.at("pQueueFamilyProperties");
      return machine.outputs.chained("VkQueueFamilyProperties2", values, request, linksFrom(machine, family));
    }),
  vkGetPhysicalDeviceFormatProperties: (machine, args) =>
    machine.outputs.struct("VkFormatProperties", formatFeatures(machine, args.number("format"), 32)),
  vkGetPhysicalDeviceFormatProperties2(machine, args) {
    const format = args.number("format");
    const links = { ...machine.device.format(format).fields, VkFormatProperties3: formatFeatures(machine, format, 64) };
    const values = { formatProperties: formatFeatures(machine, format, 32) };
    return machine.outputs.chained(
      "VkFormatProperties2",
      values,
      args.at("pFormatProperties"),
      linksFrom(machine, links),
    );
  },
  vkGetPhysicalDeviceMultisamplePropertiesEXT: multisampleProperties,
  vkGetPhysicalDeviceExternalBufferProperties: nothingExternal(
    "VkExternalBufferProperties",
    "pExternalBufferProperties",
  ),
  vkGetPhysicalDeviceExternalFenceProperties: nothingExternal("VkExternalFenceProperties", "pExternalFenceProperties"),
  vkGetPhysicalDeviceExternalSemaphoreProperties: nothingExternal(
    "VkExternalSemaphoreProperties",
    "pExternalSemaphoreProperties",
  ),
  vkGetPhysicalDeviceToolProperties: () => [],
};
