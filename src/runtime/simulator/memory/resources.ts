import type { Model } from "../../model/model.js";
import { fail } from "../error.js";
import type { Input, Vector } from "../input.js";
import { Extras, type Objects } from "../objects.js";
import { DeviceMemory, type Storage } from "./device-memory.js";
import { window, type Grid } from "./grid.js";
import { alignUp, ImageLayout, inBlocks, type Aspect } from "./image.js";

/** An image with its memory. */
export interface Image {
  readonly handle: bigint;
  readonly layout: ImageLayout;
  readonly storage: Storage;
}

/** Where a copy starts in one aspect of an image. */
export interface ImageRegion {
  readonly aspect: Aspect;
  /** The layers, or for a 3D image the slices, that a region of this depth has. */
  slices(depth: number): number;
  grid(box: Vector): Grid;
}

const ADDRESS_ALIGNMENT = 2 ** 32;

/** The bytes of memory objects, buffers and images. The state model knows what is bound to what. */
export class Resources {
  readonly memories: Extras<DeviceMemory>;
  readonly layouts: Extras<ImageLayout>;
  readonly #addresses = new Map<bigint, number>();
  #nextAddress = ADDRESS_ALIGNMENT;

  constructor(
    model: Model,
    private readonly objects: Objects,
  ) {
    this.memories = new Extras(objects, "VkDeviceMemory", (info) => new DeviceMemory(info.number("allocationSize")));
    this.layouts = new Extras(objects, "VkImage", (info) => new ImageLayout(model, info));
  }

  buffer(handle: bigint): Storage {
    return this.#bound("VkBuffer", handle, this.objects.info("VkBuffer", handle).number("size"));
  }

  image(handle: bigint): Image {
    const layout = this.layouts.get(handle);
    return { handle, layout, storage: this.#bound("VkImage", handle, layout.size) };
  }

  /** Each buffer has addresses of its own, with a gap after them, so that an overrun reaches no other buffer. */
  addressOf(buffer: bigint): bigint {
    const { size } = this.buffer(buffer);
    const address = this.#addresses.get(buffer) ?? this.#nextAddress;
    this.#addresses.set(buffer, address);
    this.#nextAddress = Math.max(this.#nextAddress, alignUp(address + size + 1, ADDRESS_ALIGNMENT));
    return BigInt(address);
  }

  /** The bytes of a `VkDeviceAddressRangeKHR`. */
  range(range: Input): Storage {
    const address = range.number("address");
    const name = `the range at address 0x${address.toString(16)}`;
    const found = [...this.#addresses].reverse().find(([, start]) => start <= address);
    const [buffer, start] = found ?? fail("invalidUsage", `no buffer has ${name}.`);
    return window(this.buffer(buffer), address - start, range.number("size"), name);
  }

  #bound(type: string, handle: bigint, size: number): Storage {
    const name = this.objects.nameOf(type, handle);
    const { memory: binding, isBound } = this.objects.get(type, handle);
    if (isBound === undefined) fail("unanswerable", `${name} is sparse or disjoint, and such memory is not simulated.`);
    if (!isBound || !binding?.memory) fail("invalidUsage", `${name} is bound to no memory, or its memory was freed.`);
    const memory = this.memories.get(binding.memory.handle);
    const whole = window(memory, 0, memory.size, this.objects.nameOf("VkDeviceMemory", binding.memory.handle));
    return window(whole, Number(binding.offset), size, name);
  }
}

/** A region for each aspect of a `VkImageSubresourceLayers`, from an offset in texels. */
export function regionsOf({ layout, storage }: Image, subresource: Input, offset: Vector): ImageRegion[] {
  const baseLayer = subresource.number("baseArrayLayer");
  const layers = subresource.count("layerCount", layout.layerCount - baseLayer);
  return layout.aspectsIn(subresource.number("aspectMask")).map((aspect) => {
    const [x, y, z] = inBlocks(offset, aspect.blockExtent);
    return {
      aspect,
      slices: (depth) => (layout.is3d ? depth : layers),
      grid: (box) => layout.grid(storage, aspect, subresource.number("mipLevel"), [x, y, z + baseLayer], box),
    };
  });
}

/** The mip levels and array layers of a `VkImageSubresourceRange`. */
export function subresourcesOf(layout: ImageLayout, range: Input): { mipLevel: number; arrayLayer: number }[] {
  const span = (base: string, count: string, total: number) => {
    const length = range.count(count, total - range.number(base));
    if (range.number(base) + length > total)
      fail("invalidUsage", `${base} + ${count} is more than the image's ${total}.`);
    return sequence(range.number(base), length);
  };
  const layers = span("baseArrayLayer", "layerCount", layout.layerCount);
  const levels = span("baseMipLevel", "levelCount", layout.levelCount);
  return levels.flatMap((mipLevel) => layers.map((arrayLayer) => ({ mipLevel, arrayLayer })));
}

export function sequence(first: number, length: number): number[] {
  return Array.from({ length }, (_, index) => first + index);
}
