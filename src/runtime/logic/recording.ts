/** What has been begun, bound and set in the command buffer of the call being checked. */

import type { Fields } from "../model/types.js";
import type { VulkanObject } from "../state/object.js";
import type { Recording } from "../state/recording.js";
import type { CheckContext } from "../validation/context.js";
import type { Truth } from "./numbers.js";

function recording({ state, args }: CheckContext): Recording | undefined {
  return state.commandBuffer(args.commandBuffer)?.recording;
}

/** The handle of a destroyed object may since have been given to another. */
function handleOf(object: VulkanObject | null | undefined): bigint | null | undefined {
  return object && (object.destroyed ? undefined : object.handle);
}

export function insideRenderPass(context: CheckContext): Truth {
  return recording(context)?.insideRenderPass;
}

/** `rendering` for dynamic rendering, `renderPass` for a render pass object, or `none`. */
export function renderPassKind(context: CheckContext): string | undefined {
  const instance = recording(context)?.renderPass;
  return instance === null ? "none" : instance?.kind;
}

/** The `VkRenderingInfo` of the current render pass instance. */
export function renderingInfo(context: CheckContext): Fields | undefined {
  const instance = recording(context)?.renderPass;
  return instance?.kind === "rendering" ? instance.info : undefined;
}

export function currentRenderPass(context: CheckContext): bigint | null | undefined {
  const instance = recording(context)?.renderPass;
  return instance?.kind === "renderPass" ? handleOf(instance.renderPass) : undefined;
}

export function subpassIndex(context: CheckContext): number | undefined {
  const instance = recording(context)?.renderPass;
  return instance?.kind === "renderPass" ? instance.subpass : undefined;
}

export function viewMask(context: CheckContext): number | undefined {
  return recording(context)?.renderPass?.viewMask;
}

/** Whether the scope that `vkCmdBegin<scope>` opens is open. */
export function isActive(context: CheckContext, scope: string): Truth {
  return recording(context)?.isActive(scope);
}

/** The arguments of the command that opened the scope. */
export function scopeArguments(context: CheckContext, scope: string): Fields | undefined {
  return recording(context)?.scope(scope) ?? undefined;
}

export function activeQueryCount(context: CheckContext): number | undefined {
  return recording(context)?.queries?.length;
}

export function boundPipeline(context: CheckContext, bindPoint: unknown): bigint | null | undefined {
  return bindPoint === undefined ? undefined : handleOf(recording(context)?.pipeline(bindPoint));
}

export function boundShader(context: CheckContext, stage: unknown): bigint | null | undefined {
  return stage === undefined ? undefined : handleOf(recording(context)?.shader(stage));
}

/** Whether a shader object is bound to any graphics stage. */
export function usesShaderObjects(context: CheckContext): Truth {
  return recording(context)?.usesShaderObjects;
}

/** Whether a command has set a dynamic state, and no pipeline has overwritten it since. */
export function isStateSet(context: CheckContext, dynamicState: string): Truth {
  return recording(context)?.dynamic.isSet(dynamicState);
}

/** The parameters of the last command that set a dynamic state. */
export function lastSet(context: CheckContext, dynamicState: string): Fields | undefined {
  return recording(context)?.dynamic.lastSet(dynamicState);
}

/** What a draw would use, from the dynamic state or else from the pipeline. */
export function currentValue(context: CheckContext, name: string): unknown {
  return recording(context)?.dynamic.current(name);
}

/** Whether a secondary command buffer takes its viewports and scissors from the one that executes it. */
export function inheritsViewports(context: CheckContext): Truth {
  const current = recording(context);
  const inheritance = context.state.model.link(
    current?.inheritanceInfo,
    "VkCommandBufferInheritanceViewportScissorInfoNV",
  );
  return current?.beginInfo && Boolean(inheritance?.viewportScissor2D);
}

/** Whether the render pass instance has come to its custom resolve. */
export function isResolving(context: CheckContext): Truth {
  const instance = recording(context)?.renderPass;
  return instance?.kind === "rendering" ? instance.resolving : undefined;
}

export function isQueryActive(context: CheckContext, queryType: number): Truth {
  const types = recording(context)?.queries?.map(({ type }) => type);
  return types?.includes(queryType) || (!types || types.includes(undefined) ? undefined : false);
}
