/** The extents of images and views, and what a view that is being created will be. */

import { chainOf, fields } from "../model/values.js";
import { flagsOf } from "../state/resource.js";
import type { CheckContext } from "../validation/context.js";
import { formatSupports } from "./device.js";
import { numberAt } from "./members.js";
import type { Truth } from "./numbers.js";
import { createFlags, createInfo } from "./objects.js";

const imageInfo = (context: CheckContext, image: unknown) => createInfo(context, "VkImage", image, "VkImageCreateInfo");

/** In texels. Planes may be smaller than their image, and corner-sampled images round up, so those are unknown. */
export function mipExtent(
  context: CheckContext,
  _type: string,
  image: unknown,
  level: unknown,
  dimension: string,
): number | undefined {
  const { model } = context.state;
  const info = imageInfo(context, image);
  const extent = numberAt(info, "extent", dimension);
  if (!info || extent === undefined || typeof level !== "number" || !(level < Number(info.mipLevels))) return undefined;
  const isCornerSampled = model.has(flagsOf(model, info, "flags"), "VK_IMAGE_CREATE_CORNER_SAMPLED_BIT_NV");
  return model.format(info.format)?.planes !== 1 || isCornerSampled ? undefined : Math.max(1, Number(extent) >>> level);
}

/** Of its first mip level. A view that reads each compressed block as one texel has other extents, so it is unknown. */
export function viewExtent(context: CheckContext, type: string, view: unknown, dimension: string): number | undefined {
  const info = createInfo(context, type, view, "VkImageViewCreateInfo");
  const format = context.state.model.format(imageInfo(context, info?.image)?.format);
  if (!info || format?.compressed !== undefined || format?.chroma !== undefined) return undefined;
  return mipExtent(context, "VkImage", info.image, numberAt(info, "subresourceRange", "baseMipLevel"), dimension);
}

/** The usage that a `VkImageViewCreateInfo` states in its chain, or else that of its image. */
export function newViewUsage(context: CheckContext, viewInfo: unknown): bigint | undefined {
  const info = fields(viewInfo);
  return info && (flagsOf(context.state.model, info, "usage") || createFlags(context, "VkImage", info.image, "usage"));
}

export function newViewHasFormatFeatures(context: CheckContext, viewInfo: unknown, bits: unknown): Truth {
  const info = fields(viewInfo);
  const image = imageInfo(context, info?.image);
  if (!info || !image || chainOf(image).some((link) => link.externalFormat)) return undefined;
  const { model } = context.state;
  if (model.is(image.tiling, "VK_IMAGE_TILING_LINEAR")) return formatSupports(context, info.format, "linear", bits);
  return model.is(image.tiling, "VK_IMAGE_TILING_OPTIMAL")
    ? formatSupports(context, info.format, "optimal", bits)
    : undefined;
}
