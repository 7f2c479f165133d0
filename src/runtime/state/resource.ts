/** What follows from the create info of a buffer, an image or a view. */
import type { Model } from "../model/model.js";
import type { Fields } from "../model/types.js";
import { bigintOf, chainOf } from "../model/values.js";
import type { VulkanObject } from "./object.js";

export type FlagsMember = "usage" | "flags";

/** A create info's flags, or the wider flags in its chain that replace them. */
export function flagsOf(model: Model, info: Fields, member: FlagsMember): bigint | undefined {
  const pattern = member === "usage" ? /(?<!Stencil)Usage(Flags)?2?CreateInfo/ : /CreateFlags2CreateInfo/;
  const wider = chainOf(info).find((link) => pattern.test(model.linkName(link.sType) ?? ""));
  return bigintOf((wider ?? info)[member]);
}

/** The flags that an object was created with. A view that states no usage has that of its buffer or image. */
export function createFlags(object: VulkanObject, member: FlagsMember): bigint | undefined {
  const { info, world } = object;
  if (!info) return undefined;
  const own = flagsOf(world.model, info, member);
  if (member === "flags" || own !== 0n || !object.type.endsWith("View")) return own;
  const viewed = viewedBy(object);
  // With a separate stencil usage, the view's depends on its aspects.
  if (!viewed || chainOf(viewed.info).some((link) => "stencilUsage" in link)) return undefined;
  return createFlags(viewed, member);
}

function viewedBy({ type, info, world }: VulkanObject): VulkanObject | undefined {
  const viewed = type.replace(/View$/, "");
  return world.find(viewed, info?.[viewed.slice(2).toLowerCase()]);
}

/** Whether the format features of an image, an image view or a buffer view include all of these bits. */
export function hasFormatFeatures(object: VulkanObject, bits: number | bigint): boolean | undefined {
  const { type, info, environment } = object;
  if (!info) return undefined;
  if (type === "VkBufferView") return environment.hasFormatFeatures(info.format, "buffer", bits);
  const image = type === "VkImage" ? info : viewedBy(object)?.info;
  if (!image || chainOf(image).some((link) => link.externalFormat)) return undefined;
  const { model } = object.world;
  if (model.is(image.tiling, "VK_IMAGE_TILING_LINEAR"))
    return environment.hasFormatFeatures(info.format, "linear", bits);
  const isOptimal = model.is(image.tiling, "VK_IMAGE_TILING_OPTIMAL");
  return isOptimal ? environment.hasFormatFeatures(info.format, "optimal", bits) : undefined;
}

/** The image flags that each swapchain flag stands for. */
const SWAPCHAIN_IMAGE_FLAGS = [
  ["VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR", "VK_IMAGE_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT"],
  ["VK_SWAPCHAIN_CREATE_PROTECTED_BIT_KHR", "VK_IMAGE_CREATE_PROTECTED_BIT"],
  ["VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR", "VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT"],
  ["VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR", "VK_IMAGE_CREATE_EXTENDED_USAGE_BIT"],
  [
    "VK_SWAPCHAIN_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT",
    "VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT",
  ],
] as const;

/** The `VkImageCreateInfo` that a swapchain's images behave as if they were created with. */
export function swapchainImageInfo(model: Model, swapchain: Fields): Fields {
  const flags = SWAPCHAIN_IMAGE_FLAGS.filter(([bit]) => model.has(swapchain.flags, bit));
  return {
    pNext: chainOf(swapchain).filter((link) => model.linkName(link.sType)?.startsWith("VkImage")),
    flags: flags.reduce((all, [, bit]) => all | (model.constant(bit) ?? 0), 0),
    imageType: model.constant("VK_IMAGE_TYPE_2D"),
    format: swapchain.imageFormat,
    extent: Object.assign({ depth: 1 }, swapchain.imageExtent),
    mipLevels: 1,
    arrayLayers: swapchain.imageArrayLayers,
    samples: 1,
    tiling: model.constant("VK_IMAGE_TILING_OPTIMAL"),
    usage: swapchain.imageUsage,
    sharingMode: swapchain.imageSharingMode,
    queueFamilyIndexCount: swapchain.queueFamilyIndexCount,
    pQueueFamilyIndices: swapchain.pQueueFamilyIndices,
    initialLayout: model.constant("VK_IMAGE_LAYOUT_UNDEFINED"),
  };
}
