/** Scaled copies with format conversion, by the formulas of the copies chapter. */
import { fail } from "../error.js";
import { Input, type Vector } from "../input.js";
import { offsetOf, writeRows } from "../memory/grid.js";
import { regionsOf, type Image, type ImageRegion } from "../memory/resources.js";
import { through, type DeviceHandlers, type Execution } from "./execution.js";
import { noteWrite } from "./image-copies.js";

const AXES = [0, 1, 2] as const;

/** The source texels along one axis that make up a destination texel, with their weights. */
type Taps = readonly (readonly [index: number, weight: number])[];

function blitImage({ machine }: Execution, args: Input): void {
  const isLinear = machine.model.is(args.number("filter"), "VK_FILTER_LINEAR") === true;
  if (!isLinear && args.number("filter") !== 0) fail("unanswerable", "only nearest and linear filters are simulated.");
  const [source, target] = [
    machine.resources.image(args.bigint("srcImage")),
    machine.resources.image(args.bigint("dstImage")),
  ];
  for (const region of args.structs("pRegions", "regionCount")) {
    const [from, to] = [cornersOf(region, "srcOffsets"), cornersOf(region, "dstOffsets")];
    const low = (axis: 0 | 1 | 2) => Math.min(to[0][axis], to[1][axis]);
    const side = (axis: 0 | 1 | 2) => Math.abs(to[1][axis] - to[0][axis]);
    const targets = regionsOf(target, region.at("dstSubresource"), [low(0), low(1), low(2)]);
    regionsOf(source, region.at("srcSubresource"), [0, 0, 0]).forEach((read, index) => {
      const write = targets[index] ?? fail("invalidUsage", "the source has more aspects than the destination.");
      const extent = extentOf(source, read, region.at("srcSubresource"));
      const box: Vector = [side(0), side(1), write.slices(side(2))];
      const taps = AXES.map((axis) =>
        Array.from({ length: box[axis] }, (_, step): Taps => {
          if (axis === 2 && !source.layout.is3d) return [[Math.min(step, extent[2] - 1), 1]];
          const scale = (from[1][axis] - from[0][axis]) / (to[1][axis] - to[0][axis]);
          return tapsAt((low(axis) + step + 0.5 - to[0][axis]) * scale + from[0][axis], extent[axis], isLinear);
        }),
      );
      resample(read, extent, write, box, taps);
      noteWrite(machine, target, region.at("dstSubresource"), write, box);
    });
  }
}

function resample(read: ImageRegion, extent: Vector, write: ImageRegion, box: Vector, taps: readonly Taps[][]): void {
  const [decoder, encoder, source] = [read.aspect.codec(), write.aspect.codec(), read.grid(extent)];
  const [columns = [], rows = [], slices = []] = taps;
  writeRows(write.grid(box), box, (row, slice) => {
    const bytes = new Uint8Array(box[0] * encoder.size);
    columns.forEach((column, index) => {
      const sum: number[] = [];
      for (const [z, zWeight] of slices[slice] ?? []) {
        for (const [y, yWeight] of rows[row] ?? []) {
          for (const [x, xWeight] of column) {
            const texel = decoder.decode(source.storage.read(offsetOf(source, x, y, z), decoder.size));
            texel.forEach(
              (value, channel) => (sum[channel] = (sum[channel] ?? -0) + value * xWeight * yWeight * zWeight),
            );
          }
        }
      }
      bytes.set(encoder.encode(sum), index * encoder.size);
    });
    return bytes;
  });
}

function tapsAt(coordinate: number, size: number, isLinear: boolean): Taps {
  const clamp = (index: number) => Math.min(Math.max(index, 0), size - 1);
  const first = Math.floor(isLinear ? coordinate - 0.5 : coordinate);
  const fraction = isLinear ? coordinate - 0.5 - first : 0;
  const nearest = [clamp(first), 1 - fraction] as const;
  return fraction === 0 ? [nearest] : [nearest, [clamp(first + 1), fraction]];
}

function cornersOf(region: Input, name: string): readonly [Vector, Vector] {
  const [first, second] = region.values(name);
  const corners = new Input({ first, second });
  return [corners.offset("first"), corners.offset("second")];
}

function extentOf({ layout }: Image, region: ImageRegion, subresource: Input): Vector {
  const [width, height, depth] = layout.level(region.aspect, subresource.number("mipLevel")).blocks;
  return [width, height, region.slices(depth)];
}

export const blitCommands: DeviceHandlers = {
  vkCmdBlitImage: blitImage,
  vkCmdBlitImage2: through("pBlitImageInfo", blitImage),
};
