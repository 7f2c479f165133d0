/** Reads what a draw or a dispatch would use out of the state model. */
import type { Fields } from "../model/types.js";
import { snapshotFields } from "../model/values.js";
import type { BoundBuffer, Recording } from "../state/recording.js";
import { branded, brandedOrNull } from "./brand.js";
import { viewsOf } from "./commands/render-pass.js";
import { Input } from "./input.js";
import type { Machine } from "./machine.js";
import { areaOf, multisamplingOf } from "./multisampling.js";
import type { Bindings, BoundRange, Call, DrawState, RenderTarget, Snapshot } from "./records.js";

/** The bind point of each kind of command that runs shaders. The first that matches applies. */
const BIND_POINTS = [
  [/^vkCmdDraw/, "GRAPHICS"],
  [/^vkCmdTraceRays/, "RAY_TRACING_KHR"],
  [/^vkCmdDispatchGraph/, "EXECUTION_GRAPH_AMDX"],
  [/^vkCmdDispatchDataGraph/, "DATA_GRAPH_ARM"],
  [/^vkCmdDispatch/, "COMPUTE"],
] as const;

export function snapshotOf(machine: Machine, recording: Recording, call: Call): Snapshot | undefined {
  const [, bindPoint] = BIND_POINTS.find(([pattern]) => pattern.test(call.command)) ?? [];
  if (bindPoint === "GRAPHICS") return { kind: "draw", ...call, ...drawStateOf(machine, recording) };
  return bindPoint && { kind: "dispatch", ...call, ...bindingsOf(machine, recording, bindPoint) };
}

export function drawStateOf(machine: Machine, recording: Recording): DrawState {
  // An input that has no pipelines leaves nothing but commands to give a value.
  const values =
    recording.graphicsBindPoint === undefined ? valuesSet(machine, recording) : recording.dynamic.effective();
  const state = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, typeof value === "boolean" ? +value : value]),
  );
  const { indexBuffer, vertexBuffers } = recording;
  return {
    ...bindingsOf(machine, recording, "GRAPHICS"),
    state,
    multisampling: multisamplingOf(
      new Input(state),
      machine.device,
      !recording.graphicsPipeline && !recording.usesShaderObjects,
    ),
    target: targetOf(machine, recording),
    vertexBuffers: Object.fromEntries(
      vertexBuffers.filled.map(([binding, bound]) => [Number(binding), rangeOf(bound)]),
    ),
    indexBuffer: indexBuffer ? { ...rangeOf(indexBuffer), indexType: indexBuffer.indexType ?? 0 } : null,
  };
}

/** What commands have set, and no pipeline has overwritten. */
export function valuesSet({ model }: Machine, { dynamic }: Recording): Fields {
  const entries = Object.keys(model.facts.dynamicStates).flatMap((state) =>
    Object.entries(dynamic.lastSet(state) ?? {}),
  );
  return snapshotFields(Object.fromEntries(entries)) ?? {};
}

function bindingsOf({ model, recordings }: Machine, recording: Recording, name: string): Bindings {
  const bindPoint = model.constant(`VK_PIPELINE_BIND_POINT_${name}`);
  const pointOf = (stage: unknown) => (model.is(stage, "VK_SHADER_STAGE_COMPUTE_BIT") ? "COMPUTE" : "GRAPHICS");
  const shaders = recording.shaders.filled.filter(([stage]) => pointOf(stage) === name);
  const sets = recording.descriptorSets.filled.flatMap(([key, { handle }]) => {
    const [point, index] = key.split("/").map(Number);
    return point === bindPoint ? [[index, branded(handle)]] : [];
  });
  return {
    pipeline: brandedOrNull(recording.pipeline(bindPoint)?.handle),
    shaders: Object.fromEntries(shaders.map(([stage, { handle }]) => [Number(stage), branded<"VkShaderEXT">(handle)])),
    descriptorSets: Object.fromEntries(sets),
    pushConstants: recordings.get(recording.commandBuffer.handle).pushConstants.slice(),
  };
}

function targetOf(machine: Machine, { renderPass: instance }: Recording): RenderTarget | null {
  if (!instance) return null;
  const info = new Input(instance.kind === "rendering" ? instance.info : instance.begin);
  const renderArea = info.isPresent ? areaOf(info.at("renderArea")) : null;
  const isRendering = instance.kind === "rendering";
  const views = isRendering ? [] : viewsOf(machine, info, new Input(instance.framebuffer?.info));
  const uses = isRendering ? info : new Input(instance.description);
  const viewOf = (use: Input) =>
    brandedOrNull<"VkImageView">(
      isRendering ? use.bigint("imageView") : use.isPresent ? views[use.number("attachment")] : 0n,
    );
  return {
    renderPass: isRendering ? null : brandedOrNull(instance.renderPass?.handle),
    framebuffer: isRendering ? null : brandedOrNull(instance.framebuffer?.handle),
    subpass: isRendering ? null : (instance.subpass ?? null),
    renderArea,
    colorAttachments: uses.structs("pColorAttachments", "colorAttachmentCount").map(viewOf),
    depthAttachment: viewOf(uses.at(isRendering ? "pDepthAttachment" : "pDepthStencilAttachment")),
  };
}

function rangeOf({ handle, offset, size }: BoundBuffer): BoundRange {
  return { buffer: branded(handle), offset: offset ?? 0n, size: size ?? null };
}
