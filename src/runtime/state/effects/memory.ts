import type { Fields } from "../../model/types.js";
import { bigintOf, fields, structs } from "../../model/values.js";
import type { VulkanObject } from "../object.js";
import type { State } from "../state.js";
import type { Effect, Effects } from "./effect.js";

const WHOLE_SIZE = 2n ** 64n - 1n;

/** The size of a range of a buffer or a memory object. */
export function sizeOfRange(
  object: VulkanObject | undefined,
  offset: unknown,
  size: unknown = WHOLE_SIZE,
): bigint | undefined {
  const [start, length, total] = [bigintOf(offset), bigintOf(size), object?.size];
  // As a number, VK_WHOLE_SIZE rounds up.
  if (length === undefined || length < WHOLE_SIZE) return length;
  return start === undefined || total === undefined ? undefined : total - start;
}

function bind(type: string, member: string): Effect {
  return (state, args, result) => {
    for (const info of args.pBindInfos ? structs(args.pBindInfos, args.bindInfoCount) : [args]) {
      const resource = state.object(type, info[member]);
      if (!resource || resource.copies > 1) continue;
      // After a failure, some of several bindings may have been made.
      const isUnknown = result < 0 || state.model.link(info, "VkBindImagePlaneMemoryInfo");
      const binding = { memory: state.object("VkDeviceMemory", info.memory), offset: bigintOf(info.memoryOffset) };
      resource.known.memory = isUnknown ? undefined : binding;
    }
  };
}

function memoryOf(state: State, info: Fields): VulkanObject | undefined {
  const memory = state.object("VkDeviceMemory", info.memory);
  return memory?.copies === 1 ? memory : undefined;
}

const map: Effect = (state, args) => {
  const info = fields(args.pMemoryMapInfo) ?? args;
  const memory = memoryOf(state, info);
  if (memory)
    memory.known.mapping = { offset: bigintOf(info.offset), size: sizeOfRange(memory, info.offset, info.size ?? 0) };
};

const unmap: Effect = (state, args) => {
  const memory = memoryOf(state, fields(args.pMemoryUnmapInfo) ?? args);
  if (memory) memory.known.mapping = null;
};

/** These also apply when the call fails. */
export const BIND_EFFECTS: Effects<Effect> = [
  [/^vkBindBufferMemory\d?$/, bind("VkBuffer", "buffer")],
  [/^vkBindImageMemory\d?$/, bind("VkImage", "image")],
  [/^vkBindTensorMemory$/, bind("VkTensorARM", "tensor")],
];

export const MEMORY_EFFECTS: Effects<Effect> = [
  ...BIND_EFFECTS,
  [/^vkMapMemory\d?$/, map],
  [/^vkUnmapMemory\d?$/, unmap],
];
