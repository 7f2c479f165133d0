import type { Fields } from "../model/types.js";
import { fields } from "../model/values.js";
import type { CommandBuffer } from "./command-buffer.js";
import { DynamicState } from "./dynamic-state.js";
import type { VulkanObject } from "./object.js";
import { inheritedInstance, type RenderPassInstance } from "./render-pass.js";
import { Slots } from "./slots.js";

export interface BoundBuffer {
  readonly handle: bigint;
  /** Null for a null handle. */
  readonly buffer: VulkanObject | null | undefined;
  readonly offset: bigint | undefined;
  /** The bytes that are bound, with `VK_WHOLE_SIZE` resolved. */
  readonly size: bigint | undefined;
}

export interface BoundIndexBuffer extends BoundBuffer {
  readonly indexType: number | undefined;
}

export interface BoundDescriptorSet {
  readonly handle: bigint;
  readonly set: VulkanObject | undefined;
  /** The pipeline layout that it was bound with. */
  readonly layout: VulkanObject | undefined;
}

export interface ActiveQuery {
  readonly handle: bigint;
  readonly pool: VulkanObject | undefined;
  readonly query: number | undefined;
  readonly index: number | undefined;
  /** The pool's `VkQueryType`. */
  readonly type: number | undefined;
  readonly flags: number | undefined;
}

/** What a command buffer's commands have bound, set and begun. `undefined` is unknown, and `null` is none. */
export class Recording {
  readonly dynamic: DynamicState;
  renderPass: RenderPassInstance | null | undefined;
  /** Whether it has suspended a render pass instance, and not resumed it. */
  suspended: boolean | undefined;
  /** The queries that it has begun and not ended. */
  queries: readonly ActiveQuery[] | undefined;
  indexBuffer: BoundIndexBuffer | null | undefined;
  /** The arguments of the command that opened each scope. */
  readonly scopes: Slots<string, Fields>;
  readonly pipelines = new Slots<unknown, VulkanObject>(undefined);
  readonly shaders = new Slots<unknown, VulkanObject>(undefined);
  readonly vertexBuffers = new Slots<unknown, BoundBuffer>(undefined);
  /** By bind point and set number, as in `0/2`. */
  readonly descriptorSets = new Slots<string, BoundDescriptorSet>(undefined);
  /** Whether graphics shader objects, rather than a pipeline, are bound. */
  usesShaderObjects: boolean | undefined;
  readonly graphicsBindPoint: number | undefined;

  /** Without `beginInfo`, the start of the recording was not seen. */
  constructor(
    readonly commandBuffer: CommandBuffer,
    readonly beginInfo?: Fields,
  ) {
    const { level, world } = commandBuffer;
    this.graphicsBindPoint = world.model.constant("VK_PIPELINE_BIND_POINT_GRAPHICS");
    this.dynamic = new DynamicState(world.model, this);
    // A secondary command buffer may run inside scopes that its primary opens.
    this.scopes = new Slots(beginInfo && level === "primary" ? null : undefined);
    if (!beginInfo) return;
    this.queries = [];
    this.suspended = false;
    this.unbindAll();
    const continues = world.model.has(beginInfo.flags, "VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT");
    if (level === "primary" || continues === false) this.renderPass = null;
    else if (level && continues) this.renderPass = inheritedInstance(world, this.inheritanceInfo);
    if (world.model.link(this.inheritanceInfo, "VkCommandBufferInheritanceViewportScissorInfoNV")) {
      this.dynamic.clear(undefined);
    }
  }

  /** The `VkCommandBufferInheritanceInfo`, which a primary command buffer ignores. */
  get inheritanceInfo(): Fields | undefined {
    return this.commandBuffer.level === "primary" ? undefined : fields(this.beginInfo?.pInheritanceInfo);
  }

  /** At the start, and after secondary command buffers ran. One feature lets state carry over at those points. */
  unbindAll(): void {
    const mayInherit = this.commandBuffer.environment.feature("commandBufferInheritance") !== false;
    this.clearBindings(mayInherit ? undefined : null);
  }

  /** Makes all that is bound or set empty, or unknown. */
  clearBindings(rest: null | undefined): void {
    for (const slots of [this.pipelines, this.shaders, this.vertexBuffers, this.descriptorSets]) slots.clear(rest);
    this.indexBuffer = rest;
    this.usesShaderObjects = rest === null ? false : undefined;
    this.dynamic.clear(rest);
  }

  get insideRenderPass(): boolean | undefined {
    return this.renderPass === undefined ? undefined : this.renderPass !== null;
  }

  /** Whether the scope that `vkCmdBegin<scope>` opens is open: `VideoCoding`, `TransformFeedback`, … */
  isActive(scope: string): boolean | undefined {
    const args = this.scope(scope);
    return args === undefined ? undefined : args !== null;
  }

  /** The arguments of the command that opened a scope. */
  scope(scope: string): Fields | null | undefined {
    const args = this.scopes.get(scope);
    // Where the input lacks a scope's commands, not having seen it begin proves nothing.
    return args || this.commandBuffer.world.model.facts.scopes.includes(scope) ? args : undefined;
  }

  pipeline(bindPoint: unknown): VulkanObject | null | undefined {
    return this.pipelines.get(bindPoint);
  }

  get graphicsPipeline(): VulkanObject | null | undefined {
    return this.graphicsBindPoint === undefined ? undefined : this.pipelines.get(this.graphicsBindPoint);
  }

  /** The shader object that is bound to a `VkShaderStageFlagBits`. */
  shader(stage: unknown): VulkanObject | null | undefined {
    return this.shaders.get(stage);
  }

  descriptorSet(bindPoint: unknown, index: unknown): BoundDescriptorSet | null | undefined {
    return this.descriptorSets.get(`${bindPoint}/${index}`);
  }

  vertexBuffer(binding: unknown): BoundBuffer | null | undefined {
    return this.vertexBuffers.get(binding);
  }
}
