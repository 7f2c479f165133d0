/** The rules that say when a pointer that is otherwise ignored must be valid. Only through them is it followed. */
import { fields, lengthOf, numberOf } from "../model/values.js";
import { linkPipeline } from "../state/pipeline-link.js";
import type { Pipeline } from "../state/pipeline.js";
import type { CheckContext, Fields, Verdict } from "./context.js";
import { valueAt } from "./describe.js";
import { defineRule, type Implementation } from "./implementation.js";
import { isArrayLike, isZero } from "./value-types.js";

function mustBeValid(subject: Fields, context: CheckContext, member: string, struct: string, count?: number): Verdict {
  const value = valueAt(subject, member);
  if (count === 0) return true;
  if (isZero(value)) return { member, message: `${member} is null` };
  context.follow(member, struct, count);
  if (count === undefined || !isArrayLike(value) || value.length >= count) return true;
  return { member, message: `${member} has ${value.length} of its ${count} elements` };
}

/** The pipeline that a create info makes, if the subset of state that holds `member` is not left to a library. */
function providing(info: Fields, { state }: CheckContext, member: string): Pipeline | undefined {
  const pipeline = linkPipeline(state.objects, "VkGraphicsPipelineCreateInfo", info);
  return pipeline?.parts.some((part) => part.info === info && part.provides.has(member)) ? pipeline : undefined;
}

function viewportArray(rule: string, hashes: string[], array: string, count: string, struct: string, state: string) {
  const member = `pViewportState.${array}`;
  return defineRule<Fields>({
    rule,
    hashes,
    reaches: member,
    check(info, context) {
      const pipeline = providing(info, context, "pViewportState");
      const viewportState = fields(pipeline?.info.pViewportState);
      if (!pipeline || !viewportState) return undefined;
      if (pipeline.isDynamic(state) !== false || pipeline.isDynamic(`${state}_WITH_COUNT`) !== false) return undefined;
      const wanted = numberOf(viewportState[count] ?? lengthOf(viewportState[array]));
      return wanted === undefined ? undefined : mustBeValid(info, context, member, struct, wanted);
    },
  });
}

export const descents: readonly Implementation[] = [
  defineRule<Fields>({
    rule: "VUID-VkGraphicsPipelineCreateInfo-pStages-06600",
    hashes: ["ad8df8099098"],
    reaches: "pStages",
    check(info, context) {
      const count = numberOf(info.stageCount ?? lengthOf(info.pStages));
      if (count === undefined || !providing(info, context, "pStages")) return undefined;
      return mustBeValid(info, context, "pStages", "VkPipelineShaderStageCreateInfo", count);
    },
  }),
  defineRule<Fields>({
    rule: "VUID-VkGraphicsPipelineCreateInfo-pStages-02097",
    hashes: ["718bac897f4f"],
    reaches: "pVertexInputState",
    check(info, context) {
      const pipeline = providing(info, context, "pVertexInputState");
      if (pipeline?.isDynamic("VK_DYNAMIC_STATE_VERTEX_INPUT_EXT") !== false) return undefined;
      // A library that has no shaders is for vertex input whatever they turn out to be.
      const hasShaders = pipeline.parts.some(({ provides }) => provides.has("pRasterizationState"));
      if (hasShaders && !context.state.model.has(pipeline.stages, "VK_SHADER_STAGE_VERTEX_BIT")) return undefined;
      return mustBeValid(info, context, "pVertexInputState", "VkPipelineVertexInputStateCreateInfo");
    },
  }),
  viewportArray(
    "VUID-VkGraphicsPipelineCreateInfo-pDynamicStates-04130",
    ["33be602e931d"],
    "pViewports",
    "viewportCount",
    "VkViewport",
    "VK_DYNAMIC_STATE_VIEWPORT",
  ),
  viewportArray(
    "VUID-VkGraphicsPipelineCreateInfo-pDynamicStates-04131",
    ["3a3186bc8019"],
    "pScissors",
    "scissorCount",
    "VkRect2D",
    "VK_DYNAMIC_STATE_SCISSOR",
  ),
  defineRule<Fields>({
    rule: "VUID-vkBeginCommandBuffer-commandBuffer-00051",
    hashes: ["14b791200cc0"],
    reaches: "pBeginInfo.pInheritanceInfo",
    check(args, context) {
      if (context.state.commandBuffer(args.commandBuffer)?.level !== "secondary" || !fields(args.pBeginInfo))
        return undefined;
      return mustBeValid(args, context, "pBeginInfo.pInheritanceInfo", "VkCommandBufferInheritanceInfo");
    },
  }),
];
