import { fail } from "../error.js";
import type { Input, Vector } from "../input.js";
import type { Machine } from "../machine.js";
import type { Storage } from "../memory/device-memory.js";
import { copyGrid, resolveGrid, type Grid } from "../memory/grid.js";
import { inBlocks } from "../memory/image.js";
import { regionsOf, sequence, type Image, type ImageRegion } from "../memory/resources.js";
import { through, type DeviceHandlers, type Execution } from "./execution.js";

export type Direction = "toImage" | "fromImage";

/** Texels in linear memory. `prefix` starts the names of the region's `RowLength` and `ImageHeight`. */
export interface Linear {
  readonly storage: Storage;
  readonly offset: number;
  readonly prefix: "buffer" | "memory" | "address";
}

/** One region of a copy between an image and a buffer, host memory or an address range. */
export function copyLinear(machine: Machine, image: Image, linear: Linear, region: Input, direction: Direction): void {
  const [subresource, extent] = [region.at("imageSubresource"), region.extent("imageExtent")];
  for (const part of regionsOf(image, subresource, region.offset("imageOffset"))) {
    const { blockSize: elementSize, blockExtent } = part.aspect;
    const rowLength = region.number(`${linear.prefix}RowLength`) || extent[0];
    const imageHeight = region.number(`${linear.prefix}ImageHeight`) || extent[1];
    const [columns, rows] = inBlocks([rowLength, imageHeight, 1], blockExtent);
    const rowPitch = columns * elementSize;
    const flat: Grid = { ...linear, elementSize, rowPitch, slicePitch: rowPitch * rows };
    const box = boxOf(part, extent);
    if (direction === "fromImage") {
      copyGrid(part.grid(box), flat, box);
    } else {
      copyGrid(flat, part.grid(box), box);
      noteWrite(machine, image, subresource, part, box);
    }
  }
}

/** Copies or resolves the regions of one image into another. */
export function copyImages(machine: Machine, args: Input, transfer = copyGrid): void {
  const [source, target] = [
    machine.resources.image(args.bigint("srcImage")),
    machine.resources.image(args.bigint("dstImage")),
  ];
  for (const region of args.structs("pRegions", "regionCount")) {
    const targets = regionsOf(target, region.at("dstSubresource"), region.offset("dstOffset"));
    regionsOf(source, region.at("srcSubresource"), region.offset("srcOffset")).forEach((from, index) => {
      const to = targets[index] ?? fail("invalidUsage", "the source has more aspects than the destination.");
      const box = boxOf(from, region.extent("extent"));
      transfer(from.grid(box), to.grid(box), box);
      noteWrite(machine, target, region.at("dstSubresource"), to, box);
    });
  }
}

/** Tells the depth tracker of the layers that a transfer replaced as a whole. */
export function noteWrite(machine: Machine, image: Image, subresource: Input, { aspect }: ImageRegion, box: Vector) {
  const mipLevel = subresource.number("mipLevel");
  const [width, height] = image.layout.level(aspect, mipLevel).blocks;
  if (aspect.name !== "DEPTH" || box[0] < width || box[1] < height) return;
  for (const arrayLayer of sequence(subresource.number("baseArrayLayer"), box[2])) {
    machine.depth.overwrite({ image: image.handle, mipLevel, arrayLayer });
  }
}

function boxOf(region: ImageRegion, extent: Vector): Vector {
  const [width, height, depth] = inBlocks(extent, region.aspect.blockExtent);
  return [width, height, region.slices(depth)];
}

function withBuffer(buffer: string, image: string, direction: Direction) {
  return ({ machine }: Execution, args: Input): void => {
    const storage = machine.resources.buffer(args.bigint(buffer));
    for (const region of args.structs("pRegions", "regionCount")) {
      const linear: Linear = { storage, offset: region.number("bufferOffset"), prefix: "buffer" };
      copyLinear(machine, machine.resources.image(args.bigint(image)), linear, region, direction);
    }
  };
}

function withAddresses(direction: Direction) {
  return through("pCopyMemoryInfo", ({ machine }, info) => {
    for (const region of info.structs("pRegions", "regionCount")) {
      const linear: Linear = {
        storage: machine.resources.range(region.at("addressRange")),
        offset: 0,
        prefix: "address",
      };
      copyLinear(machine, machine.resources.image(info.bigint("image")), linear, region, direction);
    }
  });
}

const bufferToImage = withBuffer("srcBuffer", "dstImage", "toImage");
const imageToBuffer = withBuffer("dstBuffer", "srcImage", "fromImage");
const copyImage = ({ machine }: Execution, args: Input) => copyImages(machine, args);
const resolveImage = ({ machine }: Execution, args: Input) => copyImages(machine, args, resolveGrid);

export const imageCopyCommands: DeviceHandlers = {
  vkCmdCopyBufferToImage: bufferToImage,
  vkCmdCopyBufferToImage2: through("pCopyBufferToImageInfo", bufferToImage),
  vkCmdCopyImageToBuffer: imageToBuffer,
  vkCmdCopyImageToBuffer2: through("pCopyImageToBufferInfo", imageToBuffer),
  vkCmdCopyImage: copyImage,
  vkCmdCopyImage2: through("pCopyImageInfo", copyImage),
  vkCmdResolveImage: resolveImage,
  vkCmdResolveImage2: through("pResolveImageInfo", resolveImage),
  vkCmdCopyMemoryToImage: withAddresses("toImage"),
  vkCmdCopyImageToMemory: withAddresses("fromImage"),
};
