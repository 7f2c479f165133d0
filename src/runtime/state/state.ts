import type { Model } from "../model/model.js";
import type { CommandModel, Fields } from "../model/types.js";
import { bigintOf, handleOf } from "../model/values.js";
import { CommandBuffer } from "./command-buffer.js";
import { initialise } from "./effects/lifetime.js";
import { forgetCall } from "./effects/lost.js";
import { planOf, type Plan } from "./effects/plan.js";
import { Environment } from "./environment.js";
import type { Origin, VulkanObject } from "./object.js";
import { Objects } from "./objects.js";
import { Queues } from "./queues.js";
import { createFlags, hasFormatFeatures, type FlagsMember } from "./resource.js";

/** The types whose objects are worth following even when their creation was not seen. */
const ADOPTED_TYPES =
  /^Vk(Instance|PhysicalDevice|Device|Queue|CommandBuffer|CommandPool|DescriptorPool|SwapchainKHR)$/;

/**
 * What the calls so far have made of Vulkan's state. An answer of `undefined` always means unknown, and `null` means
 * known to be none. `CreateInfos` gives the type of each create info by the name of its struct.
 */
export class State<CreateInfos = unknown> {
  readonly objects: Objects;
  readonly queues = new Queues();
  /** The command buffers whose pool is unknown. */
  readonly strays = new Set<VulkanObject>();
  private readonly plans = new Map<CommandModel, Plan>();
  private readonly createdTypes = new Map<string, string>([["VkImageCreateInfo", "VkImage"]]);
  private readonly nowhere: Environment;
  private lastCommandBuffer: CommandBuffer | undefined;

  constructor(readonly model: Model) {
    this.objects = new Objects(model, (object) => this.drop(object));
    this.nowhere = new Environment(model);
    for (const { creates } of model.commands) if (creates?.info) this.createdTypes.set(creates.info[1], creates.type);
  }

  /** Takes in a call that has returned, with its outputs and its `VkResult`. */
  apply(command: CommandModel, args: Fields, result = 0): void {
    let plan = this.plans.get(command);
    if (!plan) this.plans.set(command, (plan = planOf(this.model, command)));
    (result < 0 ? plan.failed : plan.succeeded)(this, args, result);
  }

  /** Takes in a call by name, as far as the engine can without the command's page if the input lacks it. */
  perform(name: string, args: Fields, result = 0): void {
    const command = this.model.command(name);
    if (command) this.apply(command, args, result);
    else planOf(this.model, { name, args: () => ({}) }).succeeded(this, args, result);
  }

  /** Takes in a call of which at most the name and some arguments are known: what it may have changed becomes unknown. */
  forget(name = "", args: Fields = {}): void {
    forgetCall(this, name, args);
  }

  /** Adds an object. `apply` does this for the commands that create one. */
  create(type: string, handle: unknown, origin: Origin = {}): VulkanObject {
    const existing = this.objects.live(type, handle);
    const object = this.objects.add(type, handleOf(handle), origin);
    if (object !== existing) initialise(object);
    return object;
  }

  /** The live object, which is added with nothing known about it if it was made before the first call that was seen. */
  adopt(type: string, handle: unknown): VulkanObject | undefined {
    const object = this.objects.live(type, handle);
    if (object || !ADOPTED_TYPES.test(type) || this.isLive(type, handle) === false) return object;
    const adopted = this.objects.add(type, handleOf(handle), {});
    if (adopted instanceof CommandBuffer) this.strays.add(adopted);
    return adopted;
  }

  private drop(object: VulkanObject): void {
    this.queues.drop(object);
    this.strays.delete(object);
    if (object === this.lastCommandBuffer) this.lastCommandBuffer = undefined;
  }

  /** False for a handle that is null, destroyed or of another type. One that was never seen is unknown. */
  isLive(type: string, handle: unknown): boolean | undefined {
    return this.objects.isLive(type, handle);
  }

  /** An object that is live, or that the create info of a live one names. */
  object(type: string, handle: unknown): VulkanObject | undefined {
    return this.objects.find(type, handle);
  }

  commandBuffer(handle: unknown): CommandBuffer | undefined {
    const last = this.lastCommandBuffer;
    if (last !== undefined && last.handle === handle) return last;
    const object = this.objects.live("VkCommandBuffer", handle);
    return object instanceof CommandBuffer ? (this.lastCommandBuffer = object) : undefined;
  }

  /** A copy of the struct that an object was created with, if it was a struct of this name. */
  createInfo<Name extends keyof CreateInfos & string>(struct: Name, handle: unknown): CreateInfos[Name] | undefined;
  createInfo(struct: string, handle: unknown): Fields | undefined;
  createInfo(struct: string, handle: unknown): unknown {
    const object = this.object(this.createdTypes.get(struct) ?? "", handle);
    return object?.infoType === struct ? object.info : undefined;
  }

  /** The `usage` or `flags` of an object's create info, or what replaces them from its `pNext` chain. */
  createFlags(type: string, handle: unknown, member: FlagsMember): bigint | undefined {
    const object = this.object(type, handle);
    return object && createFlags(object, member);
  }

  /** Whether the format features of an image, an image view or a buffer view include all of these bits. */
  hasFormatFeatures(type: string, handle: unknown, bits: number | bigint): boolean | undefined {
    const object = this.object(type, handle);
    return object && hasFormatFeatures(object, bits);
  }

  /** Whether an object was created, allocated or retrieved from another, directly or not. */
  isChildOf(type: string, handle: unknown, parentType: string, parentHandle: unknown): boolean | undefined {
    const ancestor = this.objects.live(type, handle)?.ancestor(parentType);
    return ancestor && ancestor.handle === handleOf(parentHandle);
  }

  /** The live buffers whose queried device addresses hold this one. */
  buffersAt(address: unknown): VulkanObject[] {
    const wanted = bigintOf(address) ?? 0n;
    const holds = ({ address: start, size }: VulkanObject) =>
      start !== undefined && size !== undefined && wanted >= start && wanted < start + size;
    return [...this.objects.all("VkBuffer")].filter(holds);
  }

  /** What is enabled and supported for calls on this object. Nothing is known in that of an unknown one. */
  environment(type: string | undefined, handle: unknown): Environment {
    const object = type === "VkCommandBuffer" ? this.commandBuffer(handle) : this.objects.live(type ?? "", handle);
    return object?.environment ?? this.nowhere;
  }
}
