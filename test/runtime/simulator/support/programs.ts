/** Seeded random programs of fills, updates, copies and clears. A program returns every byte that it can reach. */
import { Random } from "./random.js";
import type { Rig } from "./rig.js";
import { sdk, vk } from "./sdk.js";

const BUFFER_SIZE = 1 << 16;
const STEPS = 40;
const [COLOR, DEPTH, STENCIL] = [1, 2, 4];
const GENERAL = 1;

/** The uncompressed core formats that a device can copy to and from. */
export function transferFormats({ api, physicalDevice }: Rig) {
  const needed = vk.VK_FORMAT_FEATURE_TRANSFER_SRC_BIT | vk.VK_FORMAT_FEATURE_TRANSFER_DST_BIT;
  const values = Array.from({ length: vk.VK_FORMAT_D32_SFLOAT_S8_UINT }, (_, index) => index + 1);
  return values
    .filter(
      (value) =>
        (api.vkGetPhysicalDeviceFormatProperties(physicalDevice, value).optimalTilingFeatures & needed) === needed,
    )
    .map((value) => ({ value, ...sdk.model.model.format(value) }));
}

/** Each aspect's bit, and the size of its texels in a buffer. */
export function aspectsOf({ components, blockSize }): { mask: number; size: number }[] {
  if (!/[DS]/.test(components[0].name)) return [{ mask: COLOR, size: blockSize }];
  return components.map(({ name, bits }) => ({
    mask: name === "D" ? DEPTH : STENCIL,
    size: bits === 24 ? 4 : bits / 8,
  }));
}

/** A clear colour whose encoding the specification fixes, or leaves only a rounding to choose. */
export function randomColor(random: Random, { components }) {
  const { numeric } = components.at(-2) ?? components[0];
  const bits = Math.min(32, ...components.map((component) => component.bits));
  const four = (next: () => number) => [next(), next(), next(), next()];
  if (numeric === "UINT") return { uint32: four(() => random.between(0, 2 ** bits - 1)) };
  if (numeric === "SINT") return { int32: four(() => random.between(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)) };
  // A driver may approximate the sRGB curve, so these are the colours that the format holds exactly.
  if (numeric === "SRGB") return { float32: four(() => ((random.between(11, 255) / 255 + 0.055) / 1.055) ** 2.4) };
  return { float32: four(() => (random.fraction() * 2.4 - 1.2) * (numeric.endsWith("NORM") ? 1 : 100)) };
}

export function runProgram(rig: Rig, seed: number, formats): Uint8Array[] {
  const { api } = rig;
  const random = new Random(seed);
  const buffers = [0, 256, 4096].map((offset) => rig.buffer(BUFFER_SIZE, 0, offset));
  for (const { bytes } of buffers) bytes.set(random.bytes(BUFFER_SIZE));
  const format = formats[seed % formats.length];
  const aspects = aspectsOf(format);
  const isColor = aspects[0]!.mask === COLOR;
  const allAspects = aspects.reduce((all, { mask }) => all | mask, 0);
  const compatible = formats.filter(
    (other) => isColor && aspectsOf(other)[0]!.mask === COLOR && other.blockSize === format.blockSize,
  );
  const images = [format, format, random.pick(compatible) ?? format].map((each) => {
    const is3d = isColor && random.fraction() < 0.3;
    const extent = [random.between(4, 13), random.between(1, 9), is3d ? random.between(2, 4) : 1];
    const [mipLevels, arrayLayers] = [random.between(1, 3), is3d ? 1 : random.between(1, 4)];
    const imageType = is3d ? vk.VK_IMAGE_TYPE_3D : vk.VK_IMAGE_TYPE_2D;
    const handle = rig.image(each.value, extent, { imageType, mipLevels, arrayLayers });
    const sides = (level: number) => [
      ...extent.map((side) => Math.max(1, side >> level)).slice(0, 2),
      is3d ? Math.max(1, extent[2]! >> level) : arrayLayers,
    ];
    return { handle, format: each, is3d, mipLevels, arrayLayers, sides };
  });
  type Image = (typeof images)[number];

  /** A box whose third side counts slices or layers. */
  const region = (
    { is3d }: Image,
    aspectMask: number,
    mipLevel: number,
    [x, y, z]: number[],
    [width, height, depth]: number[],
  ) => ({
    subresource: { aspectMask, mipLevel, baseArrayLayer: is3d ? 0 : z, layerCount: is3d ? 1 : depth },
    offset: { x, y, z: is3d ? z : 0 },
    extent: { width, height, depth: is3d ? depth : 1 },
  });
  const place = (image: Image, aspectMask: number, level: number, box: number[]) =>
    region(
      image,
      aspectMask,
      level,
      image.sides(level).map((side, axis) => random.between(0, side - box[axis]!)),
      box,
    );
  const twoOf = <T>(items: T[]) => {
    const first = random.pick(items);
    return [first, random.pick(items.filter((item) => item !== first))] as const;
  };
  /** Calls a copy command or, half of the time, its second form. */
  const copy = (name: string, commandBuffer: bigint, args: object) =>
    random.fraction() < 0.5 ? api[name](commandBuffer, ...Object.values(args)) : api[`${name}2`](commandBuffer, args);
  const bufferImageRegion = (image: Image, { mask, size }) => {
    const level = random.between(0, image.mipLevels - 1);
    const box = image.sides(level).map((side) => random.between(1, side));
    const { subresource: imageSubresource, offset: imageOffset, extent: imageExtent } = place(image, mask, level, box);
    const [bufferRowLength, bufferImageHeight] = box.map((side) => random.pick([0, side, side + 3]));
    return {
      bufferOffset: random.between(0, 60) * size * 4,
      bufferRowLength,
      bufferImageHeight,
      imageSubresource,
      imageOffset,
      imageExtent,
    };
  };
  // Random bytes are not valid depths, and the padding beside 24 bits of depth is undefined.
  const transferable = aspects.filter(({ mask }) => mask !== DEPTH || format.components[0].bits === 16);

  const clear = (commandBuffer: bigint, image: Image, range: object) =>
    isColor
      ? api.vkCmdClearColorImage(commandBuffer, image.handle, GENERAL, randomColor(random, image.format), [range])
      : api.vkCmdClearDepthStencilImage(
          commandBuffer,
          image.handle,
          GENERAL,
          { depth: random.fraction(), stencil: random.between(0, 999) },
          [range],
        );
  const steps: ((commandBuffer: bigint) => void)[] = [
    (commandBuffer) => {
      const size = random.fraction() < 0.2 ? vk.VK_WHOLE_SIZE : random.between(1, 300) * 4;
      const offset = size === vk.VK_WHOLE_SIZE ? BUFFER_SIZE - random.between(1, 99) * 4 : random.between(0, 999) * 4;
      api.vkCmdFillBuffer(commandBuffer, random.pick(buffers).buffer, offset, size, random.between(0, 2 ** 32 - 1));
    },
    (commandBuffer) => {
      const data = random.bytes(random.between(1, 1500) * 4);
      api.vkCmdUpdateBuffer(commandBuffer, random.pick(buffers).buffer, random.between(0, 999) * 4, data);
      data.fill(0);
    },
    (commandBuffer) => {
      const [source, target] = twoOf(buffers);
      const pRegions = [0, 2000].map((base) => ({
        srcOffset: random.between(0, 4000),
        dstOffset: base + random.between(0, 999),
        size: random.between(1, 999),
      }));
      copy("vkCmdCopyBuffer", commandBuffer, { srcBuffer: source.buffer, dstBuffer: target.buffer, pRegions });
    },
    (commandBuffer) => {
      const [image, aspect, { buffer }] = [random.pick(images), random.pick(transferable), random.pick(buffers)];
      if (!aspect) return;
      const pRegions = [bufferImageRegion(image, aspect)];
      copy("vkCmdCopyBufferToImage", commandBuffer, {
        srcBuffer: buffer,
        dstImage: image.handle,
        dstImageLayout: GENERAL,
        pRegions,
      });
    },
    (commandBuffer) => {
      const [image, aspect, { buffer }] = [random.pick(images), random.pick(transferable), random.pick(buffers)];
      if (!aspect) return;
      const pRegions = [bufferImageRegion(image, aspect)];
      copy("vkCmdCopyImageToBuffer", commandBuffer, {
        srcImage: image.handle,
        srcImageLayout: GENERAL,
        dstBuffer: buffer,
        pRegions,
      });
    },
    (commandBuffer) => {
      const [source, target] = twoOf(images);
      const [from, to] = [random.between(0, source.mipLevels - 1), random.between(0, target.mipLevels - 1)];
      const box = source.sides(from).map((side, axis) => random.between(1, Math.min(side, target.sides(to)[axis]!)));
      const [read, write] = [place(source, allAspects, from, box), place(target, allAspects, to, box)];
      const extent = source.is3d ? read.extent : write.extent;
      const pRegions = [
        {
          srcSubresource: read.subresource,
          srcOffset: read.offset,
          dstSubresource: write.subresource,
          dstOffset: write.offset,
          extent,
        },
      ];
      copy("vkCmdCopyImage", commandBuffer, {
        srcImage: source.handle,
        srcImageLayout: GENERAL,
        dstImage: target.handle,
        dstImageLayout: GENERAL,
        pRegions,
      });
    },
    (commandBuffer) => {
      const image = random.pick(images);
      const [baseMipLevel, baseArrayLayer] = [
        random.between(0, image.mipLevels - 1),
        random.between(0, image.arrayLayers - 1),
      ];
      const [levelCount, layerCount] = [
        random.pick([1, vk.VK_REMAINING_MIP_LEVELS]),
        random.pick([1, vk.VK_REMAINING_ARRAY_LAYERS]),
      ];
      clear(commandBuffer, image, {
        aspectMask: random.pick(aspects).mask,
        baseMipLevel,
        levelCount,
        baseArrayLayer,
        layerCount,
      });
    },
  ];

  const results = buffers.map(
    ({ bytes }) =>
      () =>
        bytes.slice(),
  );
  rig.run((commandBuffer) => {
    for (const image of images) {
      rig.toGeneral(commandBuffer, image.handle, allAspects);
      clear(commandBuffer, image, {
        aspectMask: allAspects,
        levelCount: image.mipLevels,
        layerCount: image.arrayLayers,
      });
    }
    for (let step = 0; step <= STEPS; step++) {
      rig.barrier(commandBuffer);
      if (step < STEPS) random.pick(steps)(commandBuffer);
    }
    for (const image of images) {
      for (let level = 0; level < image.mipLevels; level++) {
        for (const { mask, size } of aspects) {
          const { subresource, extent } = region(image, mask, level, [0, 0, 0], image.sides(level));
          const { buffer, bytes } = rig.buffer(image.sides(level).reduce((product, side) => product * side, size));
          api.vkCmdCopyImageToBuffer(commandBuffer, image.handle, GENERAL, buffer, [
            { imageSubresource: subresource, imageExtent: extent },
          ]);
          const isPadded = mask === DEPTH && format.components[0].bits === 24;
          results.push(() => bytes.filter((_, index) => !isPadded || index % 4 < 3));
        }
      }
    }
    rig.barrier(commandBuffer);
  });
  return results.map((read) => read());
}
