/** What is known of one object. Each takes the handle's type, and then the handle. */

import type { Fields } from "../model/types.js";
import { chainOf, fields } from "../model/values.js";
import type { Lifecycle } from "../state/command-buffer.js";
import type { FlagsMember } from "../state/resource.js";
import type { CheckContext } from "../validation/context.js";
import { amount, type Truth } from "./numbers.js";

export function isLive({ state }: CheckContext, type: string, handle: unknown): Truth {
  return handle === undefined ? undefined : state.isLive(type, handle);
}

/** The struct that it was created with, if that was one of these. */
export function createInfo(
  { state }: CheckContext,
  type: string,
  handle: unknown,
  ...structs: readonly string[]
): Fields | undefined {
  const object = state.object(type, handle);
  return structs.includes(object?.infoType ?? "") ? (object?.pipeline?.info ?? object?.info) : undefined;
}

/** Its `flags` or `usage` as they take effect. An image with a separate stencil usage has no one usage. */
export function createFlags(
  { state }: CheckContext,
  type: string,
  handle: unknown,
  member: FlagsMember,
): bigint | undefined {
  // The command that takes no create info gives only queues without flags.
  if (type === "VkQueue" && state.object(type, handle)?.origin.command === "vkGetDeviceQueue") return 0n;
  const isSplit =
    member === "usage" && chainOf(state.object(type, handle)?.info).some((link) => "stencilUsage" in link);
  return isSplit ? undefined : state.createFlags(type, handle, member);
}

/** The object of another type that it was made from, however indirectly. */
export function ancestor(
  { state }: CheckContext,
  type: string,
  handle: unknown,
  ancestorType: string,
): bigint | undefined {
  return state.object(type, handle)?.ancestor(ancestorType)?.handle;
}

export function layoutOf({ state }: CheckContext, type: string, handle: unknown): bigint | undefined {
  const layout = state.object(type, handle)?.layout;
  return layout?.destroyed ? undefined : layout?.handle;
}

export function hadAllocator({ state }: CheckContext, type: string, handle: unknown): Truth {
  return state.object(type, handle)?.origin.hasAllocator;
}

/** Two sets of callbacks are compatible when each can free what the other allocates, which only their absence settles. */
export function allocatorMatches(context: CheckContext, type: string, handle: unknown, allocator: unknown): Truth {
  const had = hadAllocator(context, type, handle);
  if (had === undefined || (had && allocator)) return undefined;
  return !had && !allocator;
}

export function memorySize({ state }: CheckContext, type: string, handle: unknown): bigint | undefined {
  return state.object(type, handle)?.size;
}

/** The `VkMemoryPropertyFlags` of a memory object's type. */
export function memoryProperties({ state }: CheckContext, type: string, handle: unknown): number | undefined {
  return state.object(type, handle)?.memoryProperties;
}

/** The `VkMemoryHeapFlags` of a memory object's heap. */
export function heapFlags({ state }: CheckContext, type: string, handle: unknown): unknown {
  const memory = state.object(type, handle);
  if (!memory?.info) return undefined;
  const { memoryTypes, memoryHeaps } = memory.environment;
  const memoryType = memoryTypes?.[Number(memory.info.memoryTypeIndex ?? 0)];
  return memoryType && memoryHeaps?.[Number(memoryType.heapIndex ?? 0)]?.flags;
}

export function isMapped({ state }: CheckContext, type: string, handle: unknown): Truth {
  const mapping = state.object(type, handle)?.mapping;
  return mapping === undefined ? undefined : mapping !== null;
}

export function isBound({ state }: CheckContext, type: string, handle: unknown): Truth {
  return state.object(type, handle)?.isBound;
}

export function boundMemory({ state }: CheckContext, type: string, handle: unknown): bigint | undefined {
  const memory = state.object(type, handle)?.memory?.memory;
  return memory?.destroyed ? undefined : memory?.handle;
}

/** The latest struct of this name that a query about it returned. */
export function queried({ state }: CheckContext, type: string, handle: unknown, struct: string): Fields | undefined {
  return fields(state.object(type, handle)?.queried(struct));
}

export function hasFormatFeatures({ state }: CheckContext, type: string, handle: unknown, bits: unknown): Truth {
  const wanted = amount(bits);
  return wanted === undefined ? undefined : state.hasFormatFeatures(type, handle, wanted);
}

/** Whether work that has not been waited for refers to it. */
export function inUse({ state }: CheckContext, type: string, handle: unknown): Truth {
  return state.object(type, handle)?.inUse;
}

export function isSignaled({ state }: CheckContext, type: string, handle: unknown): Truth {
  return state.object(type, handle)?.signaled;
}

/** Of the family of a queue, a command pool or a command buffer. */
export function queueFlags({ state }: CheckContext, type: string, handle: unknown): number | undefined {
  return state.object(type, handle)?.queueFlags;
}

export function hasDynamicState({ state }: CheckContext, type: string, handle: unknown, dynamicState: string): Truth {
  return state.object(type, handle)?.pipeline?.isDynamic(dynamicState);
}

export function lifecycle({ state }: CheckContext, _type: string, handle: unknown): Lifecycle | undefined {
  return state.commandBuffer(handle)?.lifecycle;
}

export function isSecondary({ state }: CheckContext, _type: string, handle: unknown): Truth {
  const level = state.commandBuffer(handle)?.level;
  return level && level === "secondary";
}

/** What a command buffer was begun with. A primary one's inheritance info is ignored, so it is left out. */
export function beginInfo({ state }: CheckContext, _type: string, handle: unknown): Fields | undefined {
  const commandBuffer = state.commandBuffer(handle);
  const info = commandBuffer?.beginInfo;
  return info?.pInheritanceInfo && commandBuffer?.level !== "secondary" ? { ...info, pInheritanceInfo: null } : info;
}

/** The command that made it. */
export function creator({ state }: CheckContext, type: string, handle: unknown): string | undefined {
  return state.object(type, handle)?.origin.command;
}

/** `graphics`, `compute`, `rayTracing`, … */
export function pipelineKind({ state }: CheckContext, type: string, handle: unknown): string | undefined {
  return state.object(type, handle)?.pipeline?.bindPoint;
}

export function pipelineStages({ state }: CheckContext, type: string, handle: unknown): number | undefined {
  const pipeline = state.object(type, handle)?.pipeline;
  // Only a graphics pipeline's stages include those of its libraries.
  return pipeline?.info.pLibraryInfo ? undefined : pipeline?.stages;
}
