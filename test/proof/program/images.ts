/** How a program gives images and views their extents and format features. */
import type { Cell, Draft } from "./cell.js";
import { formatFeatures } from "./device.js";
import { constant, positive, type Causes, type Question } from "./fact.js";
import { createFlags, viewed } from "./objects.js";

function formatOf(q: Question, info: Draft): bigint {
  if (!info.format) q.structs.fill(info, { format: constant(q, "VK_FORMAT_R8G8B8A8_UNORM") });
  return BigInt(info.format as number);
}

function features(q: Question, info: Draft): Cell {
  if (q.structs.ownerOf(info) === "VkImageViewCreateInfo") viewed(q, info);
  return formatFeatures(q, formatOf(q, info), q.value(1) as bigint);
}

/** One dimension of a mip level, which the image is given if it has too few. */
function mipExtent(q: Question, image: Draft, level: bigint, dimension: string): Cell {
  const extent = q.structs.member(q.structs.enter(image, "extent"), dimension);
  return positive({
    admits: (texels, valid) => level < 32n && extent.admits!((texels as bigint) << level, valid),
    set(texels) {
      formatOf(q, image);
      image.mipLevels = Math.max(Number(image.mipLevels), Number(level) + 1);
      extent.set((texels as bigint) << level);
    },
  });
}

export const IMAGE_CAUSES: Causes = {
  hasFormatFeatures: (q) => features(q, q.object(0).info),
  newViewHasFormatFeatures: (q) => features(q, q.struct(0)),
  newViewUsage: (q) => createFlags(q, q.struct(0), "usage"),
  mipExtent: (q) => mipExtent(q, q.object(0).info, q.value(1) as bigint, q.text(2)),
  viewExtent(q) {
    const { info } = q.object(0);
    const { baseMipLevel } = q.structs.enter(info, "subresourceRange");
    return mipExtent(q, viewed(q, info).info, BigInt(baseMipLevel as number), q.text(1));
  },
};
