/** The rules that say when a pointer that is otherwise ignored must be valid. Only through them is it followed. */
import { fields, lengthOf, numberOf, structs } from "../model/values.js";
import { linkPipeline } from "../state/pipeline-link.js";
import type { Pipeline } from "../state/pipeline.js";
import type { Check, CheckContext, Fields, Verdict } from "./context.js";
import { valueAt } from "./describe.js";
import { defineRule, type Implementation } from "./implementation.js";
import { isArrayLike, isZero } from "./value-types.js";

const PIPELINE = "VkGraphicsPipelineCreateInfo";

function mustBeValid(
  subject: Fields,
  context: CheckContext,
  member: string,
  struct: string,
  count?: number,
  through?: string,
): Verdict {
  const value = valueAt(subject, member);
  if (count === 0) return true;
  if (isZero(value)) return { member, message: `${member} is null` };
  context.follow(member, struct, count, through);
  if (count === undefined || !isArrayLike(value) || value.length >= count) return true;
  return { member, message: `${member} has ${value.length} of its ${count} elements` };
}

/** The pipeline that a create info makes, if it reads `member` from it: neither left to a library nor ignored. */
function reading(info: Fields, { state }: CheckContext, member: string): Pipeline | undefined {
  // Linking clears what is ignored, which can only be told from a null pointer if there is something to clear.
  const filled = info[member] ? info : { ...info, [member]: {} };
  const pipeline = linkPipeline(state.objects, PIPELINE, filled);
  const isOwn = pipeline?.parts.some((part) => part.info === filled && part.provides.has(member));
  return isOwn && pipeline?.info[member] ? pipeline : undefined;
}

/** Whether the subject is a pipeline's create info, from which it is known that `member` is not read. */
export function isIgnored(info: Fields, context: CheckContext, member: string): boolean {
  if (context.owner !== PIPELINE || isZero(info[member])) return false;
  return !reading(info, context, member) && linkPipeline(context.state.objects, PIPELINE, info) !== undefined;
}

const STATE_POINTERS = ["pViewportState", "pMultisampleState", "pDepthStencilState", "pColorBlendState"];

/** The subject as Vulkan reads it, for the rules that look through a pipeline's pointers without saying when. */
export function withoutIgnored(info: Fields, context: CheckContext): Fields {
  if (context.owner !== PIPELINE) return info;
  const ignored = STATE_POINTERS.filter((member) => isIgnored(info, context, member));
  return ignored.length === 0 ? info : { ...info, ...Object.fromEntries(ignored.map((member) => [member, null])) };
}

function pinned(id: string, hashes: string[], check: Check<Fields>, reaches?: string): Implementation {
  return defineRule({ rule: `VUID-${PIPELINE}-${id}`, hashes, check, ...(reaches && { reaches }) });
}

function stages(info: Fields, context: CheckContext): Verdict {
  const count = numberOf(info.stageCount ?? lengthOf(info.pStages));
  if (count === undefined || !reading(info, context, "pStages")) return undefined;
  return mustBeValid(info, context, "pStages", "VkPipelineShaderStageCreateInfo", count);
}

function rasterization(info: Fields, context: CheckContext): Verdict {
  if (!reading(info, context, "pRasterizationState")) return undefined;
  return mustBeValid(info, context, "pRasterizationState", "VkPipelineRasterizationStateCreateInfo");
}

/** A rule that is worded for libraries alone. Its pointer is followed in any pipeline, as no other rule leads there. */
function ofLibrary(check: Check<Fields>): Check<Fields> {
  return (info, context) => {
    const verdict = check(info, context);
    return context.state.model.link(info, "VkGraphicsPipelineLibraryCreateInfoEXT") ? verdict : undefined;
  };
}

function vertexInput(info: Fields, context: CheckContext): Verdict {
  const pipeline = reading(info, context, "pVertexInputState");
  if (pipeline?.isDynamic("VK_DYNAMIC_STATE_VERTEX_INPUT_EXT") !== false) return undefined;
  // A library that has no shaders is for vertex input whatever they turn out to be.
  const hasShaders = pipeline.parts.some(({ provides }) => provides.has("pRasterizationState"));
  if (hasShaders && !context.state.model.has(pipeline.stages, "VK_SHADER_STAGE_VERTEX_BIT")) return undefined;
  return mustBeValid(info, context, "pVertexInputState", "VkPipelineVertexInputStateCreateInfo");
}

function viewportArray(array: string, count: string, struct: string, state: string): [Check<Fields>, string] {
  const member = `pViewportState.${array}`;
  const check: Check<Fields> = (info, context) => {
    const pipeline = reading(info, context, "pViewportState");
    const viewportState = fields(info.pViewportState);
    if (!pipeline || !viewportState) return undefined;
    if (pipeline.isDynamic(state) !== false || pipeline.isDynamic(`${state}_WITH_COUNT`) !== false) return undefined;
    const wanted = numberOf(viewportState[count] ?? lengthOf(viewportState[array]));
    return wanted === undefined
      ? undefined
      : mustBeValid(info, context, member, struct, wanted, "VkPipelineViewportStateCreateInfo");
  };
  return [check, member];
}

/**
 * A state pointer may be null only when all of its state is dynamic, so one dynamic state that is not set is enough to
 * require it. Each part is named as in `pViewportState` and `VkPipelineViewportStateCreateInfo`.
 */
const WITNESSES = {
  InputAssembly: "VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY",
  Tessellation: "VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT",
  Viewport: "VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT",
  Rasterization: "VK_DYNAMIC_STATE_POLYGON_MODE_EXT",
  Multisample: "VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT",
  DepthStencil: "VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE",
  ColorBlend: "VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT",
};

type Part = keyof typeof WITNESSES;

/** What else a rule's condition asks of the create info. */
type Condition = (info: Fields, context: CheckContext) => boolean;

const always: Condition = () => true;
const rasterizes: Condition = (info) => fields(info.pRasterizationState) !== undefined;
const evaluates: Condition = (info, { state: { model } }) =>
  structs(info.pStages, info.stageCount).some(({ stage }) =>
    model.is(stage, "VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT"),
  );
const inRenderPass: Condition = (info, context) =>
  rasterizes(info, context) && context.state.object("VkRenderPass", info.renderPass)?.info !== undefined;
const inRendering: Condition = (info, context) => rasterizes(info, context) && isZero(info.renderPass);

/** Newer releases have a rule of their own for a pointer that is not null. In older ones, this rule `follows` it. */
function statePointer(id: string, hash: string, part: Part, applies: Condition, follows = false): Implementation {
  const member = `p${part}State`;
  const check: Check<Fields> = (info, context) => {
    const pipeline = applies(info, context) ? reading(info, context, member) : undefined;
    // What a library needs depends on parts that it does not have.
    const [only, ...others] = pipeline?.parts ?? [];
    const isWhole = ["pVertexInputState", "pViewportState", "pDepthStencilState", "pColorBlendState"].every((each) =>
      only?.provides.has(each),
    );
    if (!pipeline || !isWhole || others.length > 0) return undefined;
    if (isZero(info[member]))
      return pipeline.isDynamic(WITNESSES[part]) === false ? { member, message: `${member} is null` } : undefined;
    if (follows) context.follow(member, `VkPipeline${part}StateCreateInfo`);
    return true;
  };
  return pinned(id, [hash], check, follows ? member : undefined);
}

export const descents: readonly Implementation[] = [
  pinned("pStages-06600", ["ad8df8099098"], stages, "pStages"),
  pinned("pStages-02097", ["718bac897f4f"], vertexInput, "pVertexInputState"),
  pinned(
    "pDynamicStates-04130",
    ["33be602e931d", "22c51c7527ea"],
    ...viewportArray("pViewports", "viewportCount", "VkViewport", "VK_DYNAMIC_STATE_VIEWPORT"),
  ),
  pinned(
    "pDynamicStates-04131",
    ["3a3186bc8019", "1e9dac56be96"],
    ...viewportArray("pScissors", "scissorCount", "VkRect2D", "VK_DYNAMIC_STATE_SCISSOR"),
  ),
  statePointer("dynamicPrimitiveTopologyUnrestricted-09031", "ff79b9671d3e", "InputAssembly", always),
  statePointer("pStages-09022", "83fb6355ffee", "Tessellation", always),
  statePointer("rasterizerDiscardEnable-09024", "6e5c88c14be5", "Viewport", rasterizes),
  statePointer("pRasterizationState-06601", "7ab5f032049c", "Rasterization", always),
  statePointer("pMultisampleState-09026", "6cc6a5e6df34", "Multisample", rasterizes),
  statePointer("renderPass-09028", "04a57181a61b", "DepthStencil", inRenderPass),
  statePointer("renderPass-09033", "de31e3d52111", "DepthStencil", inRendering),
  statePointer("renderPass-09030", "0f28abc416ca", "ColorBlend", inRenderPass),

  // As release 1.3.239 has them.
  pinned("flags-06640", ["6491ec592345"], ofLibrary(stages), "pStages"),
  pinned("flags-06641", ["9f00d2a55b0f"], ofLibrary(rasterization), "pRasterizationState"),
  pinned("pVertexInputState-04910", ["2ab57bc0ef2d"], vertexInput, "pVertexInputState"),
  statePointer("pStages-02098", "6c9581993b40", "InputAssembly", always, true),
  statePointer("pStages-00731", "777e4ad54e24", "Tessellation", evaluates, true),
  statePointer("rasterizerDiscardEnable-00750", "435c14e4d90a", "Viewport", rasterizes, true),
  statePointer("rasterizerDiscardEnable-00751", "db5c1a72cd7b", "Multisample", rasterizes, true),
  statePointer("renderPass-06043", "9567eb10e781", "DepthStencil", inRenderPass, true),
  statePointer("renderPass-06053", "91d8101fd13f", "DepthStencil", inRendering, true),
  statePointer("renderPass-06044", "8820d41f6cd6", "ColorBlend", inRenderPass, true),
  statePointer("renderPass-06054", "4ebcee9fc3df", "ColorBlend", inRendering, true),

  defineRule<Fields>({
    rule: "VUID-vkBeginCommandBuffer-commandBuffer-00051",
    hashes: ["14b791200cc0"],
    reaches: "pBeginInfo.pInheritanceInfo",
    check(args, context) {
      if (context.state.commandBuffer(args.commandBuffer)?.level !== "secondary" || !fields(args.pBeginInfo))
        return undefined;
      return mustBeValid(
        args,
        context,
        "pBeginInfo.pInheritanceInfo",
        "VkCommandBufferInheritanceInfo",
        undefined,
        "VkCommandBufferBeginInfo",
      );
    },
  }),
];
