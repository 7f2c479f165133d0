import type { Model } from "../model/model.js";
import type { Fields } from "../model/types.js";
import { bigintOf, numberOf } from "../model/values.js";
import type { CommandBuffer, Lifecycle } from "./command-buffer.js";
import { Environment } from "./environment.js";
import type { Pipeline } from "./pipeline.js";
import type { Recording } from "./recording.js";

/** What all the objects of one state share. */
export interface World {
  readonly model: Model;
  /** Rises when a call is lost that may have changed anything. */
  epoch: number;
  find(type: string, handle: unknown): VulkanObject | undefined;
}

export interface MemoryBinding {
  readonly memory: VulkanObject | undefined;
  readonly offset: bigint | undefined;
}

export interface MappedRange {
  readonly offset: bigint | undefined;
  /** With `VK_WHOLE_SIZE` resolved. */
  readonly size: bigint | undefined;
}

/** A point in a queue's work. */
export interface Submission {
  readonly queue: VulkanObject;
  readonly serial: number;
}

/** What calls change about an object after it is made. A member that is missing is unknown. */
export interface Known {
  alive?: true;
  memory?: MemoryBinding | null;
  mapping?: MappedRange | null;
  signaled?: boolean;
  /** The work that will signal a fence. */
  submission?: Submission;
  /** Whether a wait for a fence returned before anything that signals it was seen. */
  awaited?: boolean;
  lifecycle?: Lifecycle;
  recording?: Recording;
}

export interface Origin {
  readonly parent?: VulkanObject | undefined;
  readonly info?: Fields | undefined;
  /** The name of the struct that `info` is. */
  readonly infoType?: string | undefined;
  /** The command that made it. */
  readonly command?: string;
  /** Whether allocation callbacks were given. */
  readonly hasAllocator?: boolean;
  /** Whether it was only asked for, as a queue is, and so is not the caller's to destroy. */
  readonly retrieved?: boolean;
}

const NO_OBJECTS: ReadonlySet<never> = new Set();

/** An object of any handle type. Everywhere, `undefined` means unknown and `null` means known to be none. */
export class VulkanObject {
  origin: Origin;
  destroyed = false;
  /** How many times its handle was returned and not yet destroyed: non-dispatchable handles need not be unique. */
  copies = 1;
  pipeline: Pipeline | undefined;
  /** The family of a queue. */
  family: number | undefined;
  /** The layout of a descriptor set. */
  layout: VulkanObject | undefined;
  /** The device address of a buffer, once it was queried. */
  address: bigint | undefined;
  /** The command buffers that have recorded a command which refers to it. */
  users: Set<CommandBuffer> | undefined;
  private offspring: Set<VulkanObject> | undefined;
  private answers: Map<string, Fields> | undefined;
  private ownEnvironment: Environment | undefined;
  private facts: Known = { alive: true };
  private epoch: number;

  constructor(
    readonly world: World,
    readonly type: string,
    readonly handle: bigint,
    origin: Origin,
  ) {
    this.origin = origin;
    this.epoch = world.epoch;
    if (origin.parent) (origin.parent.offspring ??= new Set()).add(this);
  }

  /** Checking the epoch here makes a lost call cost nothing for the objects that are not used again. */
  get known(): Known {
    if (this.epoch !== this.world.epoch) {
      this.epoch = this.world.epoch;
      this.facts = {};
    }
    return this.facts;
  }

  /** What it was made from: the pool of a command buffer, the swapchain of its image, else the first parameter. */
  get parent(): VulkanObject | undefined {
    return this.origin.parent;
  }

  /** A copy of its create info. */
  get info(): Fields | undefined {
    return this.origin.info;
  }

  get infoType(): string | undefined {
    return this.origin.infoType;
  }

  get children(): ReadonlySet<VulkanObject> {
    return this.offspring ?? NO_OBJECTS;
  }

  /** Itself, or the nearest of its parents, that has this type. */
  ancestor(type: string): VulkanObject | undefined {
    return this.type === type ? this : this.parent?.ancestor(type);
  }

  /** Forgets where it came from. */
  orphan(): void {
    this.parent?.offspring?.delete(this);
    this.origin = {};
    this.ownEnvironment = this.pipeline = this.layout = this.address = this.answers = undefined;
    this.facts = {};
  }

  markDestroyed(): void {
    this.destroyed = true;
    this.parent?.offspring?.delete(this);
  }

  /** What was created from it, is the caller's to destroy, and is certainly still there. */
  get remainingChildren(): VulkanObject[] {
    const destroyable = new Set(this.world.model.commands.map(({ destroys }) => destroys?.type));
    return [...this.children].flatMap((child) => {
      if (child.origin.retrieved || !destroyable.has(child.type)) return child.remainingChildren;
      return child.known.alive ? child : [];
    });
  }

  /** Whether work that is known not to have been waited for refers to it or, for a pool, to one of its objects. */
  get inUse(): boolean {
    if (this.known.submission || this.known.lifecycle === "pending") return true;
    for (const user of this.users ?? NO_OBJECTS) if (user.lifecycle === "pending") return true;
    return this.type.endsWith("Pool") && [...this.children].some((child) => child.inUse);
  }

  get environment(): Environment {
    if (this.ownEnvironment) return this.ownEnvironment;
    const isRoot = this.type === "VkDevice" || this.type === "VkPhysicalDevice" || !this.parent;
    return (this.ownEnvironment = isRoot ? new Environment(this.world.model, this) : this.parent.environment);
  }

  /** The latest struct of this name that a query about it returned. */
  queried(struct: string): Fields | undefined {
    return this.answers?.get(struct);
  }

  remember(struct: string, answer: Fields): void {
    (this.answers ??= new Map()).set(struct, answer);
  }

  forgetAnswers(): void {
    this.answers = undefined;
  }

  get requirements(): Fields | undefined {
    return this.queried("VkMemoryRequirements");
  }

  /** The size of a buffer or of a memory object. */
  get size(): bigint | undefined {
    const { info } = this;
    // Imported memory may have its size from elsewhere, and 0 here.
    return (info && bigintOf(info.allocationSize ?? info.size)) || undefined;
  }

  get memory(): MemoryBinding | null | undefined {
    return this.known.memory;
  }

  /** Whether it is bound to memory that has not been freed. Unknown for sparse and disjoint resources. */
  get isBound(): boolean | undefined {
    const { memory } = this.known;
    return memory === undefined ? undefined : memory !== null && memory.memory?.destroyed !== true;
  }

  /** The `VkMemoryPropertyFlags` of a memory object's type. */
  get memoryProperties(): number | undefined {
    const index = this.info && numberOf(this.info.memoryTypeIndex);
    const flags = index === undefined ? undefined : this.environment.memoryTypes?.[index]?.propertyFlags;
    return typeof flags === "number" ? flags : undefined;
  }

  get mapping(): MappedRange | null | undefined {
    return this.known.mapping;
  }

  /** The state of a fence. It is unknown while its work is pending. */
  get signaled(): boolean | undefined {
    return this.known.signaled;
  }

  /** The family of a queue, a command pool or a command buffer. */
  get queueFamily(): number | undefined {
    const pool = this.ancestor("VkCommandPool")?.info;
    return this.family ?? (pool && numberOf(pool.queueFamilyIndex));
  }

  get queueFlags(): number | undefined {
    return this.environment.queueFlags(this.queueFamily);
  }
}
