/** What a command needs the commands before it to have bound, set, begun or ended. */
import { bigintOf, handleOf, numberOf } from "../model/values.js";
import type { Recording } from "../state/recording.js";
import type { CheckContext, Fields, Verdict } from "../validation/context.js";
import { defineRule, type Implementation } from "../validation/implementation.js";
import { forbid } from "./verdicts.js";

type RecordingCheck = (recording: Recording, args: Fields, context: CheckContext) => Verdict;

/** Outside recording there is nothing to check but that, which has its own rule. */
function whileRecording(rule: string, hashes: readonly string[], check: RecordingCheck): Implementation {
  return defineRule<Fields>({
    rule,
    hashes,
    check(args, context) {
      const commandBuffer = context.state.commandBuffer(args.commandBuffer);
      return commandBuffer?.lifecycle === "recording" ? check(commandBuffer.recording, args, context) : undefined;
    },
  });
}

/** Two rules are shared with commands whose bind point these checks do not know, so they are pinned command by command. */
const DRAWS = [
  ...["Draw", "DrawIndexed", "DrawIndirect", "DrawIndexedIndirect", "DrawIndirectCount", "DrawIndexedIndirectCount"],
  ...["DrawMultiEXT", "DrawMultiIndexedEXT", "DrawIndirectByteCountEXT"],
  ...["DrawMeshTasksEXT", "DrawMeshTasksIndirectEXT", "DrawMeshTasksIndirectCountEXT"],
];
const DISPATCHES = ["Dispatch", "DispatchBase", "DispatchIndirect"];

function pipelineIsBound(commands: readonly string[], bindPoint: string): Implementation[] {
  const check: RecordingCheck = (recording, _, { state }) => {
    const value = state.model.constant(bindPoint);
    const pipeline = value === undefined ? undefined : recording.pipeline(value);
    if (pipeline !== null) return pipeline && true;
    const hasShaderObjects = recording.commandBuffer.environment.feature("shaderObject");
    return hasShaderObjects === false ? { message: "no pipeline is bound" } : hasShaderObjects;
  };
  return commands.map((name) => whileRecording(`VUID-vkCmd${name}-None-08606`, ["3f92a30d9e22"], check));
}

const staticStateIsNotSet: RecordingCheck = ({ dynamic }) => {
  const state = dynamic.setAgainstPipeline();
  return state === undefined || { message: `${state} was set, but the pipeline has it static` };
};

const indicesAreInRange: RecordingCheck = ({ indexBuffer, commandBuffer }, args, { state }) => {
  const name = state.model.nameOf("VK_INDEX_TYPE_", indexBuffer?.indexType) ?? "";
  const bits = /UINT(\d+)/.exec(name)?.[1];
  const [first, count] = [bigintOf(args.firstIndex), bigintOf(args.indexCount)];
  const size = indexBuffer?.buffer ? indexBuffer.size : undefined;
  if (!bits || size === undefined || first === undefined || count === undefined) return undefined;
  if (commandBuffer.environment.feature("robustBufferAccess2") !== false) return undefined;
  const end = (BigInt(bits) / 8n) * (first + count);
  return end <= size || { member: "indexCount", message: `the indices end at byte ${end}, and ${size} are bound` };
};

export const recordingRules: readonly Implementation[] = [
  whileRecording("VUID-vkEndCommandBuffer-commandBuffer-00060", ["e27a9fa17d73"], ({ renderPass, commandBuffer }) =>
    commandBuffer.level === "primary"
      ? forbid(renderPass === undefined ? undefined : renderPass !== null, "a render pass instance is active")
      : undefined,
  ),
  whileRecording("VUID-vkEndCommandBuffer-commandBuffer-00061", ["d5d3b661f9aa"], ({ queries }) =>
    forbid(queries && queries.length > 0, "a query is active"),
  ),
  whileRecording("VUID-vkCmdBeginQuery-queryPool-01922", ["94f3902a1b9a"], ({ queries }, args, { state }) => {
    const info = state.object("VkQueryPool", args.queryPool)?.info;
    // Indexed queries of one type may be active together, one for each stream.
    return forbid(
      info && queries?.some(({ type, index }) => type === numberOf(info.queryType) && index === 0),
      "a query of its type is active",
    );
  }),
  whileRecording("VUID-vkCmdEndQuery-None-01923", ["3a44020a20ee"], ({ queries }, args) =>
    queries?.some(({ handle, query }) => handle === handleOf(args.queryPool) && query === numberOf(args.query)),
  ),
  ...pipelineIsBound(DRAWS, "VK_PIPELINE_BIND_POINT_GRAPHICS"),
  ...pipelineIsBound(DISPATCHES, "VK_PIPELINE_BIND_POINT_COMPUTE"),
  ...DRAWS.map((name) => whileRecording(`VUID-vkCmd${name}-None-08608`, ["d12a6c833ae4"], staticStateIsNotSet)),
  whileRecording("02685", ["248cf7d308a0"], ({ renderPass, graphicsPipeline }) => {
    const info = graphicsPipeline?.info;
    if (renderPass?.kind !== "renderPass" || renderPass.subpass === undefined || !info?.renderPass) return undefined;
    const wanted = numberOf(info.subpass);
    return (
      wanted === renderPass.subpass || {
        message: `this is subpass ${renderPass.subpass}, and the pipeline is for ${wanted}`,
      }
    );
  }),
  whileRecording("03419", ["1a02ae3fa439"], ({ dynamic, insideRenderPass }) => {
    const [viewport, scissor] = ["VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT", "VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT"];
    if (!insideRenderPass || !dynamic.isDynamic(viewport) || !dynamic.isDynamic(scissor)) return undefined;
    const [viewports, scissors] = [dynamic.lastSet(viewport)?.viewportCount, dynamic.lastSet(scissor)?.scissorCount];
    if (viewports === undefined || scissors === undefined) return undefined;
    return viewports === scissors || { message: `there are ${viewports} viewports and ${scissors} scissors` };
  }),
  whileRecording("07312", ["c6f2b9b83008"], ({ indexBuffer, commandBuffer }) => {
    if (indexBuffer === undefined || commandBuffer.environment.feature("maintenance6") !== false) return undefined;
    return forbid(indexBuffer === null || indexBuffer.buffer === null, "no index buffer is bound");
  }),
  whileRecording("VUID-vkCmdDrawIndexed-robustBufferAccess2-08798", ["427e71a8c43a"], indicesAreInRange),
];
