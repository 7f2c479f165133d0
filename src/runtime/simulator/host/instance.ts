/** Instances, devices and queues, and the objects that need more than a handle. */
import type { Fields } from "../../model/types.js";
import { fail } from "../error.js";
import { Input } from "../input.js";
import type { HostHandlers, Machine } from "../machine.js";
import { sequence } from "../memory/resources.js";
import { revisionOf } from "../profile/device.js";
import { linksFrom, queueFamilyProperties } from "./physical-device.js";

/** A profile describes a device, not a loader: the instance has every instance extension of the input. */
export function instanceExtensions({ model }: Machine): Map<string, number> {
  const names = Object.entries(model.facts.extensions).flatMap(([name, { type }]) => (type === "instance" ? name : []));
  return new Map(names.map((name) => [name, revisionOf(model, name)]));
}

function listExtensions(machine: Machine, command: string, args: Input, extensions: ReadonlyMap<string, number>) {
  const { pLayerName } = args.fields;
  if (pLayerName) machine.refuse(command, "VK_ERROR_LAYER_NOT_PRESENT", `there is no layer ${pLayerName}`);
  return [...extensions].map(([extensionName, specVersion]) => ({ extensionName, specVersion }));
}

function requireExtensions(machine: Machine, command: string, info: Input, has: (name: string) => boolean): void {
  const missing = info.values("ppEnabledExtensionNames", "enabledExtensionCount").filter((name) => !has(String(name)));
  if (missing.length > 0) machine.refuse(command, "VK_ERROR_EXTENSION_NOT_PRESENT", missing.join(", "));
}

function createInstance(machine: Machine, args: Input): void {
  const info = args.at("pCreateInfo");
  const layers = info.values("ppEnabledLayerNames", "enabledLayerCount");
  if (layers.length > 0) machine.refuse("vkCreateInstance", "VK_ERROR_LAYER_NOT_PRESENT", layers.join(", "));
  const extensions = instanceExtensions(machine);
  requireExtensions(machine, "vkCreateInstance", info, (name) => extensions.has(name));
}

function createDevice(machine: Machine, args: Input): void {
  const { model, device } = machine;
  const info = args.at("pCreateInfo");
  requireExtensions(machine, "vkCreateDevice", info, (name) => device.extensions.has(name));
  const core = [info.at("pEnabledFeatures"), info.link(model, "VkPhysicalDeviceFeatures2").at("features")];
  const missing = device.featureStructs.flatMap((struct) => {
    const requests = struct === "VkPhysicalDeviceFeatures" ? core : [info.link(model, struct)];
    if (!requests.some(({ isPresent }) => isPresent)) return [];
    const lacks = Object.entries(device.features(struct)).flatMap(([name, has]) => (has ? [] : name));
    return lacks.filter((name) => requests.some((request) => request.number(name)));
  });
  if (missing.length > 0) machine.refuse("vkCreateDevice", "VK_ERROR_FEATURE_NOT_PRESENT", missing.join(", "));
}

export function physicalDeviceOf({ objects }: Machine, instance: bigint): bigint {
  return objects.retrieved("VkPhysicalDevice", instance);
}

function queueOf({ objects, device }: Machine, handle: bigint, request: Input): bigint {
  const [family, index] = [request.number("queueFamilyIndex"), request.number("queueIndex")];
  const offered = new Input(queueFamilyProperties(device.queueFamilies[family] ?? {})).number("queueCount");
  if (family >= device.queueFamilies.length || index >= offered) {
    fail("invalidUsage", `the device has no queue ${index} in family ${family}.`);
  }
  return objects.retrieved("VkQueue", handle, family, index, request.number("flags"));
}

function newHandles({ objects }: Machine, count: number): bigint[] {
  return sequence(0, count).map(() => objects.newHandle());
}

/** Nothing is compiled, so a cache holds only the header that every cache starts with. */
function pipelineCacheData({ device }: Machine): Uint8Array {
  const properties = new Input(device.properties());
  const [size, version] = [32, 1];
  const data = new Uint8Array(size);
  new Uint32Array(data.buffer).set([size, version, properties.number("vendorID"), properties.number("deviceID")]);
  data.set(properties.numbers("pipelineCacheUUID").slice(0, 16), 16);
  return data;
}

/** The simulator has no tiles, so any render area is as good as another. */
const ONE_PIXEL = (): Fields => ({ width: 1, height: 1 });

export const instanceCommands: HostHandlers = {
  vkEnumerateInstanceVersion: ({ device }) => device.apiVersion,
  vkEnumerateInstanceLayerProperties: () => [],
  vkEnumerateDeviceLayerProperties: () => [],
  vkEnumerateInstanceExtensionProperties: (machine, args) =>
    listExtensions(machine, "vkEnumerateInstanceExtensionProperties", args, instanceExtensions(machine)),
  vkEnumerateDeviceExtensionProperties: (machine, args) =>
    listExtensions(machine, "vkEnumerateDeviceExtensionProperties", args, machine.device.extensions),
  vkCreateInstance: createInstance,
  vkCreateDevice: createDevice,
  vkEnumeratePhysicalDevices: (machine, args) => [physicalDeviceOf(machine, args.bigint("instance"))],
  vkEnumeratePhysicalDeviceGroups(machine, args) {
    const values = { physicalDeviceCount: 1, physicalDevices: [physicalDeviceOf(machine, args.bigint("instance"))] };
    const request = args.at("pPhysicalDeviceGroupProperties");
    return [machine.outputs.chained("VkPhysicalDeviceGroupProperties", values, request, linksFrom(machine))];
  },
  vkGetDeviceQueue: (machine, args) => queueOf(machine, args.bigint("device"), args),
  vkGetDeviceQueue2: (machine, args) => queueOf(machine, args.bigint("device"), args.at("pQueueInfo")),
  vkAllocateCommandBuffers: (machine, args) =>
    newHandles(machine, args.at("pAllocateInfo").number("commandBufferCount")),
  vkAllocateDescriptorSets: (machine, args) =>
    newHandles(machine, args.at("pAllocateInfo").values("pSetLayouts", "descriptorSetCount").length),
  vkGetPipelineCacheData: pipelineCacheData,
  vkGetRenderAreaGranularity: ONE_PIXEL,
  vkGetRenderingAreaGranularity: ONE_PIXEL,
  vkSetDebugUtilsObjectName({ objects }, args) {
    const info = args.at("pNameInfo");
    objects.label(info.bigint("objectHandle"), String(info.fields.pObjectName ?? ""));
  },
  vkSetPrivateData({ privateData }, args) {
    privateData.get(args.bigint("privateDataSlot")).set(args.bigint("objectHandle"), args.bigint("data"));
  },
  vkGetPrivateData: ({ privateData }, args) =>
    privateData.get(args.bigint("privateDataSlot")).get(args.bigint("objectHandle")) ?? 0n,
};
