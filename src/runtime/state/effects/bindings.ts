/** Pipelines, shader objects, descriptor sets and buffers that commands bind. */
import { bigintOf, fields, handleOf, list, numberOf } from "../../model/values.js";
import type { BoundBuffer, Recording } from "../recording.js";
import type { State } from "../state.js";
import type { Effects, RecordedEffect } from "./effect.js";
import { sizeOfRange } from "./memory.js";

const COMPUTE_STAGE = "VK_SHADER_STAGE_COMPUTE_BIT";
const COMPUTE_BIND_POINT = "VK_PIPELINE_BIND_POINT_COMPUTE";

const bindPipeline: RecordedEffect = (recording, args, state) => {
  const { model } = state;
  const bindPoint = numberOf(args.pipelineBindPoint);
  const pipeline = state.object("VkPipeline", args.pipeline);
  recording.pipelines.set(bindPoint, pipeline);
  const computeStage = model.constant(COMPUTE_STAGE);
  if (bindPoint === recording.graphicsBindPoint) {
    if (recording.usesShaderObjects !== false) {
      const compute = recording.shader(computeStage);
      recording.shaders.clear(null);
      recording.shaders.set(computeStage, compute);
      recording.usesShaderObjects = false;
    }
    recording.dynamic.bind(pipeline?.pipeline);
  } else if (recording.graphicsBindPoint === undefined) recording.dynamic.bind(undefined);
  else if (model.is(bindPoint, COMPUTE_BIND_POINT)) recording.shaders.set(computeStage, null);
};

const bindShaders: RecordedEffect = (recording, args, state) => {
  const { model } = state;
  list(args.pStages, args.stageCount).forEach((stage, index) => {
    const handle = list(args.pShaders)[index];
    recording.shaders.set(stage, handle ? state.object("VkShaderEXT", handle) : null);
    const isCompute = model.is(stage, COMPUTE_STAGE);
    recording.pipelines.set(isCompute ? model.constant(COMPUTE_BIND_POINT) : recording.graphicsBindPoint, null);
    if (!isCompute) recording.usesShaderObjects = true;
  });
};

function boundBuffer(state: State, value: unknown, offset: unknown, size: unknown): BoundBuffer {
  const handle = handleOf(value);
  const buffer = handle === 0n ? null : state.object("VkBuffer", handle);
  return { handle, buffer, offset: bigintOf(offset), size: sizeOfRange(buffer ?? undefined, offset, size) };
}

const bindIndexBuffer: RecordedEffect = (recording, args, state) => {
  recording.indexBuffer = {
    ...boundBuffer(state, args.buffer, args.offset, args.size),
    indexType: numberOf(args.indexType),
  };
};

const bindVertexBuffers: RecordedEffect = (recording, args, state) => {
  const first = numberOf(args.firstBinding) ?? NaN;
  const [offsets, sizes] = [list(args.pOffsets), list(args.pSizes)];
  list(args.pBuffers, args.bindingCount).forEach((handle, index) => {
    recording.vertexBuffers.set(first + index, boundBuffer(state, handle, offsets[index], sizes[index]));
  });
};

/** The stages that select each bind point, for the commands that name stages. */
const BIND_POINT_STAGES = [
  [
    "VK_PIPELINE_BIND_POINT_GRAPHICS",
    ["VK_SHADER_STAGE_ALL_GRAPHICS", "VK_SHADER_STAGE_TASK_BIT_EXT", "VK_SHADER_STAGE_MESH_BIT_EXT"],
  ],
  [COMPUTE_BIND_POINT, [COMPUTE_STAGE]],
] as const;

const bindDescriptorSets: RecordedEffect = (recording, args, state) => {
  const info = fields(args.pBindDescriptorSetsInfo);
  const { model } = state;
  if (info) {
    // Other stages select bind points too, and those are not followed.
    const kept = recording.descriptorSets.filled;
    recording.descriptorSets.clear(undefined);
    for (const [key, set] of kept) {
      if (BIND_POINT_STAGES.some(([point]) => key.startsWith(`${model.constant(point)}/`)))
        recording.descriptorSets.set(key, set);
    }
  }
  const selected = BIND_POINT_STAGES.filter(
    ([, stages]) => info && stages.some((stage) => model.has(info.stageFlags, stage)),
  );
  const bindPoints = info ? selected.map(([point]) => model.constant(point)) : [numberOf(args.pipelineBindPoint)];
  const { pDescriptorSets, descriptorSetCount, firstSet, layout: layoutHandle } = info ?? args;
  const layout = state.object("VkPipelineLayout", layoutHandle);
  list(pDescriptorSets, descriptorSetCount).forEach((value, index) => {
    const bound = { handle: handleOf(value), set: state.object("VkDescriptorSet", value), layout };
    for (const point of bindPoints) {
      recording.descriptorSets.set(`${point}/${(numberOf(firstSet) ?? NaN) + index}`, value ? bound : null);
    }
  });
};

const forgetDescriptorSets = (recording: Recording) => recording.descriptorSets.clear(undefined);

const pushDescriptorSet: RecordedEffect = (recording, args) => {
  if (args.pipelineBindPoint === undefined) forgetDescriptorSets(recording);
  else recording.descriptorSets.set(`${args.pipelineBindPoint}/${args.set}`, undefined);
};

const executeCommands: RecordedEffect = (recording, args, state) => {
  for (const handle of list(args.pCommandBuffers, args.commandBufferCount)) {
    const secondary = state.commandBuffer(handle);
    if (secondary?.isSimultaneous !== false) continue;
    // Unless it is for simultaneous use, it belongs to the last command buffer that recorded it.
    for (const other of secondary.users ?? []) {
      if (other !== recording.commandBuffer && other.lifecycle !== "pending") other.invalidate();
    }
  }
  recording.unbindAll();
  // They may resume what it suspended.
  recording.suspended &&= undefined;
};

export const BINDING_EFFECTS: Effects<RecordedEffect> = [
  [/^vkCmdBindPipeline$/, bindPipeline],
  [/^vkCmdBindShaders$/, bindShaders],
  [/^vkCmdBindIndexBuffer2?$/, bindIndexBuffer],
  [/^vkCmdBindVertexBuffers2?$/, bindVertexBuffers],
  [/^vkCmdBindDescriptorSets2?$/, bindDescriptorSets],
  [/^vkCmdPushDescriptorSet$/, pushDescriptorSet],
  [/^vkCmdExecuteCommands$/, executeCommands],
  // Whatever else binds, in this release or a later one, leaves its kind of binding unknown.
  [/^vkCmdBindIndexBuffer/, (recording) => void (recording.indexBuffer = undefined)],
  [/^vkCmdBindVertexBuffer/, (recording) => recording.vertexBuffers.clear(undefined)],
  [/^vkCmd(Bind|Push|Set)\w*(Descriptor|Heap)/, forgetDescriptorSets],
  [/^vkCmd(BindPipeline|BindShader|Execute)/, (recording) => recording.clearBindings(undefined)],
];
