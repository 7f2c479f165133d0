/** Which images can be created. A profile does not say, so it follows from the format's features and the limits. */
import type { Fields } from "../../model/types.js";
import { fail } from "../error.js";
import { Input, type Vector } from "../input.js";
import type { HostHandlers, Machine } from "../machine.js";
import { formatOf } from "../memory/image.js";
import { formatFeatures, linksFrom } from "./physical-device.js";

/** For each usage, the format features of which it needs one. */
const NEEDS = {
  TRANSFER_SRC: ["TRANSFER_SRC"],
  TRANSFER_DST: ["TRANSFER_DST"],
  SAMPLED: ["SAMPLED_IMAGE"],
  STORAGE: ["STORAGE_IMAGE"],
  COLOR_ATTACHMENT: ["COLOR_ATTACHMENT"],
  DEPTH_STENCIL_ATTACHMENT: ["DEPTH_STENCIL_ATTACHMENT"],
  INPUT_ATTACHMENT: ["COLOR_ATTACHMENT", "DEPTH_STENCIL_ATTACHMENT"],
};

function imageFormatProperties(machine: Machine, command: string, query: Input): Fields {
  const { model, device } = machine;
  const isLinear = model.is(query.number("tiling"), "VK_IMAGE_TILING_LINEAR") === true;
  if (!isLinear && query.number("tiling") !== 0) fail("unanswerable", "only linear and optimal tiling are simulated.");
  const masks = formatFeatures(machine, query.number("format"), 32);
  const features = isLinear ? masks.linearTilingFeatures : masks.optimalTilingFeatures;
  const can = (feature: string) => model.has(features, `VK_FORMAT_FEATURE_${feature}_BIT`) === true;
  const uses = (usage: string) => model.has(query.number("usage"), `VK_IMAGE_USAGE_${usage}_BIT`) === true;
  const isFlagged = (flag: string) => model.has(query.number("flags"), `VK_IMAGE_CREATE_${flag}_BIT`) === true;
  const refuse = (detail: string) => machine.refuse(command, "VK_ERROR_FORMAT_NOT_SUPPORTED", detail);

  if (features === 0n) refuse("the format has no features with this tiling");
  const [lacking] = Object.entries(NEEDS).find(([usage, needs]) => uses(usage) && !needs.some(can)) ?? [];
  if (lacking && !isFlagged("EXTENDED_USAGE")) refuse(`the format does not allow VK_IMAGE_USAGE_${lacking}_BIT`);
  if (query.link(model, "VkPhysicalDeviceExternalImageFormatInfo").number("handleType")) refuse("no memory is shared");

  const dimensions = query.number("type") + 1;
  const side = device.limits.number(`maxImageDimension${isFlagged("CUBE_COMPATIBLE") ? "Cube" : `${dimensions}D`}`);
  const [width, height, depth]: Vector = [side, dimensions > 1 ? side : 1, dimensions > 2 ? side : 1];
  const format = formatOf(model, query.number("format"));
  const isSimple = isLinear || format.chroma !== undefined;
  const isRenderable = can("COLOR_ATTACHMENT") || can("DEPTH_STENCIL_ATTACHMENT");
  const limits = format.components.flatMap(({ name, numeric }) => {
    const kind = name === "D" ? "Depth" : name === "S" ? "Stencil" : "Color";
    const isAttachment = uses("COLOR_ATTACHMENT") || uses("DEPTH_STENCIL_ATTACHMENT") || !uses("SAMPLED");
    return [
      ...(isAttachment ? [`framebuffer${kind}`] : []),
      ...(uses("SAMPLED") ? [`sampledImage${kind === "Color" && numeric.endsWith("INT") ? "Integer" : kind}`] : []),
      ...(uses("STORAGE") ? ["storageImage"] : []),
    ];
  });
  const counts = limits.map((limit) => machine.outputs.integer(device.limits.fields[`${limit}SampleCounts`]) ?? 1n);
  const isMultisampled = !isSimple && dimensions === 2 && !isFlagged("CUBE_COMPATIBLE") && isRenderable;
  return {
    maxExtent: { width, height, depth },
    maxMipLevels: isSimple ? 1 : Math.floor(Math.log2(side)) + 1,
    maxArrayLayers: isSimple || dimensions === 3 ? 1 : device.limits.number("maxImageArrayLayers"),
    sampleCounts: isMultisampled ? counts.reduce((all, mask) => all & mask, 0x7fn) : 1,
    maxResourceSize: Math.max(2 ** 31, new Input(device.properties()).number("maxMemoryAllocationSize")),
  };
}

/** A device without the feature has no sparse formats. With it, they are not in the profile. */
function sparseFormats({ device }: Machine): never[] {
  const isSparse = device.features("VkPhysicalDeviceFeatures").sparseBinding;
  return isSparse ? fail("unanswerable", "sparse resources are not simulated.") : [];
}

export const imageFormatQueries: HostHandlers = {
  vkGetPhysicalDeviceImageFormatProperties(machine, args) {
    const values = imageFormatProperties(machine, "vkGetPhysicalDeviceImageFormatProperties", args);
    return machine.outputs.struct("VkImageFormatProperties", values);
  },
  vkGetPhysicalDeviceImageFormatProperties2(machine, args) {
    const query = args.at("pImageFormatInfo");
    const values = {
      imageFormatProperties: imageFormatProperties(machine, "vkGetPhysicalDeviceImageFormatProperties2", query),
    };
    const links = linksFrom(machine, {
      VkExternalImageFormatProperties: { externalMemoryProperties: null },
      VkSamplerYcbcrConversionImageFormatProperties: { combinedImageSamplerDescriptorCount: 1 },
      VkHostImageCopyDevicePerformanceQuery: { optimalDeviceAccess: true, identicalMemoryLayout: true },
    });
    return machine.outputs.chained("VkImageFormatProperties2", values, args.at("pImageFormatProperties"), links);
  },
  vkGetPhysicalDeviceSparseImageFormatProperties: sparseFormats,
  vkGetPhysicalDeviceSparseImageFormatProperties2: sparseFormats,
  vkGetImageSparseMemoryRequirements: sparseFormats,
  vkGetImageSparseMemoryRequirements2: sparseFormats,
  vkGetDeviceImageSparseMemoryRequirements: sparseFormats,
};
