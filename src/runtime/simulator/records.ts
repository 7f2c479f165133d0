/** What the simulator lets a test look at. */
import type { Fields } from "../model/types.js";
import type { Area } from "../multisample/coverage.js";
import type { Handle } from "../types.js";
import type { Multisampling } from "./multisampling.js";

/** A command by its final name, with its arguments under their C names. */
export interface Call {
  readonly command: string;
  readonly args: Fields;
}

/**
 * - `executed`: the simulator does what the command asks for
 * - `recorded`: it takes the call and notes it, but the command has no effect (a draw runs no shader)
 * - `throws`: it is a query that the simulator cannot answer
 */
export type Support = "executed" | "recorded" | "throws";

/** A command in a command buffer. Its arguments are a copy. */
export type Recorded<C extends Call = Call, Values = Fields> = C & {
  readonly support: Exclude<Support, "throws">;
  /** For a draw or a dispatch. */
  readonly snapshot?: Snapshot<C, Values>;
};

/** A call that the host made, with its outputs, or a command that a queue ran. */
export type Traced<C extends Call = Call> = C & {
  /** `discarded` is by conditional rendering. `ignored` is a command for a command buffer that is not recording. */
  readonly status: "executed" | "recorded" | "discarded" | "ignored";
  /** Null for a call on the host. */
  readonly queue: Handle<"VkQueue"> | null;
};

export interface BoundRange {
  readonly buffer: Handle<"VkBuffer">;
  readonly offset: bigint;
  readonly size: bigint | null;
}

/** What a draw or a dispatch has bound at its bind point. */
export interface Bindings {
  readonly pipeline: Handle<"VkPipeline"> | null;
  /** Shader objects, by `VkShaderStageFlagBits`. */
  readonly shaders: Readonly<Record<number, Handle<"VkShaderEXT">>>;
  /** By set number. */
  readonly descriptorSets: Readonly<Record<number, Handle<"VkDescriptorSet">>>;
  /** Up to the last byte that was pushed. */
  readonly pushConstants: Uint8Array;
}

/** Where a draw renders. What a secondary command buffer does not inherit is null, or empty. */
export interface RenderTarget {
  /** Null in dynamic rendering, as are the next two. */
  readonly renderPass: Handle<"VkRenderPass"> | null;
  readonly framebuffer: Handle<"VkFramebuffer"> | null;
  readonly subpass: number | null;
  readonly renderArea: Area | null;
  readonly colorAttachments: readonly (Handle<"VkImageView"> | null)[];
  readonly depthAttachment: Handle<"VkImageView"> | null;
}

/** All that a draw depends on. */
export interface DrawState<Values = Fields> extends Bindings {
  /** Each value that can be dynamic, from the pipeline or from a command, under the name of the parameter that sets it. */
  readonly state: Values;
  readonly multisampling: Multisampling;
  readonly target: RenderTarget | null;
  /** By binding number. */
  readonly vertexBuffers: Readonly<Record<number, BoundRange>>;
  readonly indexBuffer: (BoundRange & { readonly indexType: number }) | null;
}

type Named<C, Prefix extends string> = string extends (C extends Call ? C["command"] : never)
  ? C
  : Extract<C, { readonly command: `${Prefix}${string}` }>;

export type Draw<C extends Call = Call, Values = Fields> = { readonly kind: "draw" } & Named<C, "vkCmdDraw"> &
  DrawState<Values>;

/** A dispatch of compute work, of a graph, or of rays. */
export type Dispatch<C extends Call = Call> = { readonly kind: "dispatch" } & Named<
  C,
  "vkCmdDispatch" | "vkCmdTraceRays"
> &
  Bindings;

export type Snapshot<C extends Call = Call, Values = Fields> = Draw<C, Values> | Dispatch<C>;
