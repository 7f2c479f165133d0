/** Allocation, mapping, memory requirements, and the copies that the host makes. */
import type { Fields } from "../../model/types.js";
import { transitionImage } from "../commands/barriers.js";
import { copyImages, copyLinear, type Direction } from "../commands/image-copies.js";
import { fail } from "../error.js";
import { Input } from "../input.js";
import type { HostHandler, HostHandlers, Machine } from "../machine.js";
import { hostStorage } from "../memory/grid.js";
import { alignUp, ImageLayout } from "../memory/image.js";
import { linksFrom } from "./physical-device.js";

const LEAST_ALIGNMENT = 16;

/** The limit that a buffer's alignment must also meet, for each of its usages. */
const ALIGNMENT_LIMITS = {
  UNIFORM_BUFFER: "minUniformBufferOffsetAlignment",
  STORAGE_BUFFER: "minStorageBufferOffsetAlignment",
  UNIFORM_TEXEL_BUFFER: "minTexelBufferOffsetAlignment",
  STORAGE_TEXEL_BUFFER: "minTexelBufferOffsetAlignment",
};

function requirements({ device }: Machine, size: number, alignment: number): Fields {
  const types = new Input(device.properties()).values("memoryTypes").length;
  return { size: alignUp(size, alignment), alignment, memoryTypeBits: 2 ** types - 1 };
}

function bufferRequirements(machine: Machine, info: Input): Fields {
  const usage = info.bigint("usage") | info.link(machine.model, "VkBufferUsageFlags2CreateInfo").bigint("usage");
  const alignments = Object.entries(ALIGNMENT_LIMITS)
    .filter(([name]) => machine.model.has(usage, `VK_BUFFER_USAGE_${name}_BIT`))
    .map(([, limit]) => machine.device.limits.number(limit));
  return requirements(machine, info.number("size"), Math.max(LEAST_ALIGNMENT, ...alignments));
}

function imageRequirements(machine: Machine, info: Input): Fields {
  return requirements(machine, new ImageLayout(machine.model, info).size, LEAST_ALIGNMENT);
}

/** The three ways to ask for the requirements of a buffer or an image. */
function requirementQueries(
  kind: "Buffer" | "Image",
  compute: (machine: Machine, info: Input) => Fields,
): HostHandlers {
  const infoOf = ({ objects }: Machine, args: Input) => objects.info(`Vk${kind}`, args.bigint(kind.toLowerCase()));
  const chained = (machine: Machine, args: Input, info: Input) => {
    const links = linksFrom(machine, { VkMemoryDedicatedRequirements: {} });
    const values = { memoryRequirements: compute(machine, info) };
    return machine.outputs.chained("VkMemoryRequirements2", values, args.at("pMemoryRequirements"), links);
  };
  return {
    [`vkGet${kind}MemoryRequirements`]: (machine, args) =>
      machine.outputs.struct("VkMemoryRequirements", compute(machine, infoOf(machine, args))),
    [`vkGet${kind}MemoryRequirements2`]: (machine, args) => chained(machine, args, infoOf(machine, args.at("pInfo"))),
    [`vkGetDevice${kind}MemoryRequirements`]: (machine, args) =>
      chained(machine, args, args.at("pInfo").at("pCreateInfo")),
  };
}

function subresourceLayout(layout: ImageLayout, subresource: Input) {
  const [aspect] = layout.aspectsIn(subresource.number("aspectMask"));
  const level = layout.level(aspect, subresource.number("mipLevel"));
  const { rowPitch, slicePitch: depthPitch, layerPitch: size } = level;
  return {
    offset: level.offset + subresource.number("arrayLayer") * size,
    size,
    rowPitch,
    arrayPitch: size,
    depthPitch,
  };
}

function subresourceLayout2(machine: Machine, layout: ImageLayout, query: Input, request: Input): Fields {
  const values = { subresourceLayout: subresourceLayout(layout, query.at("pSubresource").at("imageSubresource")) };
  const links = linksFrom(machine, { VkSubresourceHostMemcpySize: values.subresourceLayout });
  return machine.outputs.chained("VkSubresourceLayout2", values, request, links);
}

function allocateMemory(machine: Machine, args: Input): void {
  const [info, properties] = [args.at("pAllocateInfo"), new Input(machine.device.properties())];
  const type = properties.structs("memoryTypes")[info.number("memoryTypeIndex")];
  const heap = properties.structs("memoryHeaps")[type?.number("heapIndex") ?? 0];
  if (heap && info.bigint("allocationSize") > heap.bigint("size")) {
    machine.refuse("vkAllocateMemory", "VK_ERROR_OUT_OF_DEVICE_MEMORY", `the heap has ${heap.bigint("size")} bytes`);
  }
}

function mapMemory(machine: Machine, command: string, range: Input): ArrayBuffer {
  const memory = machine.resources.memories.get(range.bigint("memory"));
  const offset = range.number("offset");
  const size = range.size("size", memory.size - offset);
  if (memory.isMapped) machine.refuse(command, "VK_ERROR_MEMORY_MAP_FAILED", "the memory is already mapped");
  if (!(size > 0 && offset >= 0 && offset + size <= memory.size)) {
    machine.refuse(
      command,
      "VK_ERROR_MEMORY_MAP_FAILED",
      `${size} bytes at offset ${offset} are not within its ${memory.size}`,
    );
  }
  return memory.map(offset, size);
}

function hostCopy(parameter: string, image: string, direction: Direction): HostHandler {
  return (machine, args) => {
    const info = args.at(parameter);
    for (const region of info.structs("pRegions", "regionCount")) {
      const bytes = region.bytes("pHostPointer") ?? fail("invalidUsage", "pHostPointer must be bytes, not an address.");
      const linear = { storage: hostStorage(bytes, "pHostPointer"), offset: 0, prefix: "memory" } as const;
      copyLinear(machine, machine.resources.image(info.bigint(image)), linear, region, direction);
    }
  };
}

/** A mapping is the memory itself, so there is never anything to flush. */
const alwaysCoherent: HostHandler = () => undefined;

export const memoryCommands: HostHandlers = {
  ...requirementQueries("Buffer", bufferRequirements),
  ...requirementQueries("Image", imageRequirements),
  vkAllocateMemory: allocateMemory,
  vkFreeMemory({ state, resources }, args) {
    if (state.isLive("VkDeviceMemory", args.bigint("memory"))) resources.memories.get(args.bigint("memory")).free();
  },
  vkMapMemory: (machine, args) => mapMemory(machine, "vkMapMemory", args),
  vkMapMemory2: (machine, args) => mapMemory(machine, "vkMapMemory2", args.at("pMemoryMapInfo")),
  vkUnmapMemory: ({ resources }, args) => resources.memories.get(args.bigint("memory")).unmap(),
  vkUnmapMemory2: ({ resources }, args) => resources.memories.get(args.at("pMemoryUnmapInfo").bigint("memory")).unmap(),
  vkFlushMappedMemoryRanges: alwaysCoherent,
  vkInvalidateMappedMemoryRanges: alwaysCoherent,
  vkGetBufferDeviceAddress: ({ resources }, args) => resources.addressOf(args.at("pInfo").bigint("buffer")),
  vkGetImageSubresourceLayout: ({ outputs, resources }, args) =>
    outputs.struct(
      "VkSubresourceLayout",
      subresourceLayout(resources.layouts.get(args.bigint("image")), args.at("pSubresource")),
    ),
  vkGetImageSubresourceLayout2: (machine, args) =>
    subresourceLayout2(machine, machine.resources.layouts.get(args.bigint("image")), args, args.at("pLayout")),
  vkGetDeviceImageSubresourceLayout(machine, args) {
    const info = args.at("pInfo");
    return subresourceLayout2(
      machine,
      new ImageLayout(machine.model, info.at("pCreateInfo")),
      info,
      args.at("pLayout"),
    );
  },
  vkCopyMemoryToImage: hostCopy("pCopyMemoryToImageInfo", "dstImage", "toImage"),
  vkCopyImageToMemory: hostCopy("pCopyImageToMemoryInfo", "srcImage", "fromImage"),
  vkCopyImageToImage: (machine, args) => copyImages(machine, args.at("pCopyImageToImageInfo")),
  vkTransitionImageLayout(machine, args) {
    for (const transition of args.structs("pTransitions")) transitionImage(machine, transition);
  },
};
