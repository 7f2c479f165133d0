/** How an image lies in its memory: aspect by aspect, then level by level, then layer by layer, with no padding. */
import type { Format } from "../../model/format.js";
import type { Model } from "../../model/model.js";
import { fail } from "../error.js";
import type { Input, Vector } from "../input.js";
import type { Storage } from "./device-memory.js";
import type { Grid } from "./grid.js";
import { aspectCodec, colorCodec, type TexelCodec } from "./texel.js";

/** The part of a format that a copy addresses on its own. */
export interface Aspect {
  /** Its `VK_IMAGE_ASPECT_*_BIT`. */
  readonly name: "COLOR" | "DEPTH" | "STENCIL" | `PLANE_${number}`;
  readonly blockSize: number;
  readonly blockExtent: Vector;
  /** How many of the image's texels share one of this aspect's. */
  readonly divisor: Vector;
  codec(): TexelCodec;
}

export interface Level {
  readonly offset: number;
  /** In texels. */
  readonly extent: Vector;
  readonly blocks: Vector;
  /** A block, with all its samples. */
  readonly elementSize: number;
  readonly rowPitch: number;
  readonly slicePitch: number;
  readonly layerPitch: number;
}

const UNIT: Vector = [1, 1, 1];
const LEVEL_ALIGNMENT = 16;
const MAX_LEVELS = 32;

export class ImageLayout {
  readonly aspects: readonly Aspect[];
  readonly levelCount: number;
  readonly layerCount: number;
  readonly is3d: boolean;
  readonly size: number = 0;
  readonly #levels = new Map<Aspect, Level[]>();

  /** `info` is a `VkImageCreateInfo`. */
  constructor(
    private readonly model: Model,
    readonly info: Input,
  ) {
    this.aspects = aspectsOf(formatOf(model, info.number("format")));
    this.levelCount = Math.min(info.number("mipLevels"), MAX_LEVELS);
    this.layerCount = info.number("arrayLayers");
    this.is3d = model.is(info.number("imageType"), "VK_IMAGE_TYPE_3D") === true;
    for (const aspect of this.aspects) {
      const levels: Level[] = [];
      for (let level = 0; level < this.levelCount; level++) {
        const whole = mapVector(info.extent("extent"), (side) => Math.max(1, side >>> level));
        const extent = inBlocks(whole, aspect.divisor);
        const blocks = inBlocks(extent, aspect.blockExtent);
        const elementSize = aspect.blockSize * Math.max(1, info.number("samples"));
        const rowPitch = blocks[0] * elementSize;
        const slicePitch = rowPitch * blocks[1];
        const layerPitch = slicePitch * blocks[2];
        levels.push({ offset: this.size, extent, blocks, elementSize, rowPitch, slicePitch, layerPitch });
        this.size += alignUp(layerPitch * this.layerCount, LEVEL_ALIGNMENT);
      }
      this.#levels.set(aspect, levels);
    }
  }

  /** The image's aspects that a `VkImageAspectFlags` names. There is at least one. */
  aspectsIn(mask: number): [Aspect, ...Aspect[]] {
    const [first, ...rest] = this.aspects.filter(({ name }) => this.model.has(mask, `VK_IMAGE_ASPECT_${name}_BIT`));
    return first ? [first, ...rest] : fail("invalidUsage", `the image has none of the aspects in the mask ${mask}.`);
  }

  level(aspect: Aspect, level: number): Level {
    const found = this.#levels.get(aspect)?.[level];
    return found ?? fail("invalidUsage", `the image has ${this.levelCount} mip levels, so no level ${level}.`);
  }

  /** A box of blocks in one level. Its third coordinate counts the slices of a 3D image, and any other's layers. */
  grid(storage: Storage, aspect: Aspect, mipLevel: number, origin: Vector, box: Vector): Grid {
    const { offset, blocks, elementSize, rowPitch, slicePitch } = this.level(aspect, mipLevel);
    const limit: Vector = [blocks[0], blocks[1], blocks[2] * this.layerCount];
    if (([0, 1, 2] as const).some((axis) => origin[axis] < 0 || origin[axis] + box[axis] > limit[axis])) {
      const region = `${box.join("×")} texel blocks at (${origin.join(", ")})`;
      fail("invalidUsage", `${region} are outside mip level ${mipLevel} of the image, which has ${limit.join("×")}.`);
    }
    const first = offset + origin[0] * elementSize + origin[1] * rowPitch + origin[2] * slicePitch;
    return { storage, offset: first, elementSize, rowPitch, slicePitch };
  }
}

export function formatOf(model: Model, value: number): Format {
  return model.format(value) ?? fail("unanswerable", `the input does not describe the format ${value}.`);
}

export function aspectsOf(format: Format): Aspect[] {
  const { name, components, planes, chroma, blockExtent } = format;
  const depthStencil = components.filter((component) => component.name === "D" || component.name === "S");
  if (depthStencil.length > 0) {
    return depthStencil.map((component) => {
      const codec = aspectCodec(component.name, component.bits ?? 0, component.numeric);
      const aspect = component.name === "D" ? "DEPTH" : "STENCIL";
      return { name: aspect, blockSize: codec.size, blockExtent: UNIT, divisor: UNIT, codec: () => codec };
    });
  }
  const codec = () => colorCodec(name);
  if (planes === 1) {
    return [{ name: "COLOR", blockSize: format.blockSize ?? codec().size, blockExtent, divisor: UNIT, codec }];
  }
  const componentSize = Math.ceil((components[0]?.bits ?? 8) / 8);
  return Array.from({ length: planes }, (_, plane) => ({
    name: `PLANE_${plane}`,
    blockSize: componentSize * (plane === 1 && planes === 2 ? 2 : 1),
    blockExtent: UNIT,
    divisor: plane === 0 ? UNIT : [chroma === "444" ? 1 : 2, chroma === "420" ? 2 : 1, 1],
    codec,
  }));
}

export function inBlocks(texels: Vector, block: Vector): Vector {
  return mapVector(texels, (side, axis) => Math.ceil(side / block[axis]));
}

export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

function mapVector([x, y, z]: Vector, change: (value: number, axis: 0 | 1 | 2) => number): Vector {
  return [change(x, 0), change(y, 1), change(z, 2)];
}
