/** What the state learns from the answers to queries. */
import { parsePath, valueAt } from "../../model/path.js";
import type { Answer, Fields } from "../../model/types.js";
import { bigintOf, chainOf, fields, list, snapshotFields, structs } from "../../model/values.js";
import type { Capabilities } from "../capabilities.js";
import type { State } from "../state.js";
import type { Effect, Effects } from "./effect.js";

export function answer({ about: [subjectPath, type], structs: outputs }: Answer): Effect {
  const subject = parsePath(subjectPath);
  const paths = Object.entries(outputs).map(([path, struct]) => [parsePath(path), struct] as const);
  return (state, args) => {
    // A chain on the input narrows the question, to one plane of an image for instance.
    if (chainOf(valueAt(args, subject.slice(0, -1))).length > 0) return;
    const object = state.adopt(type, valueAt(args, subject));
    if (!object || object.copies > 1) return;
    const remember = (struct: string | undefined, value: unknown) => {
      const copy = snapshotFields(value);
      if (!struct || !copy) return;
      object.remember(struct, copy);
      if (type === "VkPhysicalDevice") object.environment.capabilities.learn(struct, copy);
    };
    for (const [path, struct] of paths) {
      const value = valueAt(args, path);
      remember(struct, value);
      for (const link of chainOf(value).filter((link) => isAnswered(state, link)))
        remember(state.model.linkName(link.sType), link);
    }
  };
}

/** A driver leaves a struct of properties that it does not know untouched, and those zeros are not its limits. */
function isAnswered(state: State, link: Fields): boolean {
  const isSet = (value: unknown): boolean =>
    fields(value) ? Object.values(fields(value) ?? {}).some(isSet) : Boolean(value);
  return !state.model.linkName(link.sType)?.includes("Properties") || isSet({ ...link, sType: 0, pNext: null });
}

function capabilitiesOf(state: State, args: Fields): Capabilities | undefined {
  return state.adopt("VkPhysicalDevice", args.physicalDevice)?.environment.capabilities;
}

const queueFamilies: Effect = (state, args) => {
  const capabilities = capabilitiesOf(state, args);
  if (!capabilities) return;
  const count = args.pQueueFamilyPropertyCount;
  if (!args.pQueueFamilyProperties) {
    if (typeof count === "number") capabilities.queueFamilyCount = count;
    return;
  }
  const families = structs(args.pQueueFamilyProperties, count);
  if (families.length < (capabilities.queueFamilies?.length ?? 0)) return;
  capabilities.queueFamilies = families.map((family) => snapshotFields(family.queueFamilyProperties ?? family) ?? {});
  capabilities.hasMoreQueueFamilies = families.length < (capabilities.queueFamilyCount ?? 0);
};

const formatProperties: Effect = (state, args) => {
  const capabilities = capabilitiesOf(state, args);
  const output = fields(args.pFormatProperties);
  const learn = (properties: Fields | undefined, wide: boolean) => {
    const { linearTilingFeatures: linear, optimalTilingFeatures: optimal, bufferFeatures: buffer } = properties ?? {};
    for (const [use, value] of [
      ["linear", linear],
      ["optimal", optimal],
      ["buffer", buffer],
    ] as const) {
      const bits = value === undefined ? undefined : bigintOf(value);
      if (bits !== undefined) capabilities?.learnFormat(args.format, use, bits, wide);
    }
  };
  learn(fields(output?.formatProperties) ?? output, false);
  learn(state.model.link(output, "VkFormatProperties3"), true);
};

const deviceExtensions: Effect = (state, args, result) => {
  const capabilities = capabilitiesOf(state, args);
  if (!capabilities || result !== 0 || args.pLayerName || !args.pProperties) return;
  capabilities.extensions = new Set(structs(args.pProperties).map(({ extensionName }) => extensionName));
};

const deviceGroups: Effect = (state, args) => {
  const parent = state.adopt("VkInstance", args.instance);
  for (const group of structs(args.pPhysicalDeviceGroupProperties)) {
    for (const handle of list(group.physicalDevices, group.physicalDeviceCount)) {
      if (handle) state.create("VkPhysicalDevice", handle, { parent, retrieved: true });
    }
  }
};

const bufferAddress: Effect = (state, args) => {
  const buffer = state.object("VkBuffer", fields(args.pInfo)?.buffer);
  if (buffer) buffer.address = bigintOf(args.returned) || undefined;
};

const videoCapabilities: Effect = (state, args) => {
  const [profile, answer] = [fields(args.pVideoProfile), snapshotFields(args.pCapabilities)];
  const capabilities = capabilitiesOf(state, args);
  if (!profile || !answer || !capabilities) return;
  capabilities.learnVideo(profile, "VkVideoCapabilitiesKHR", answer);
  for (const link of chainOf(answer)) capabilities.learnVideo(profile, state.model.linkName(link.sType) ?? "", link);
};

/** Their handles are inside an output struct, where the generated facts do not look. */
const pipelineBinaries: Effect = (state, args) => {
  const binaries = fields(args.pBinaries);
  const origin = { parent: state.adopt("VkDevice", args.device), hasAllocator: Boolean(args.pAllocator) };
  for (const handle of list(binaries?.pPipelineBinaries, binaries?.pipelineBinaryCount)) {
    if (handle) state.create("VkPipelineBinaryKHR", handle, origin);
  }
};

export const QUERY_EFFECTS: Effects<Effect> = [
  [/^vkCreatePipelineBinaries$/, pipelineBinaries],
  [/^vkGetPhysicalDeviceVideoCapabilities$/, videoCapabilities],
  [/^vkGetPhysicalDeviceQueueFamilyProperties2?$/, queueFamilies],
  [/^vkGetPhysicalDeviceFormatProperties2?$/, formatProperties],
  [/^vkEnumerateDeviceExtensionProperties$/, deviceExtensions],
  [/^vkEnumeratePhysicalDeviceGroups$/, deviceGroups],
  [/^vkGetBufferDeviceAddress$/, bufferAddress],
];
