/** How a program makes and binds pipelines and shader objects, and sets dynamic state. */
import { dynamicStates } from "../../../src/ir/facts/dynamic-states.js";
import { stuck, type Cell, type Draft } from "./cell.js";
import { recorder } from "./command-buffers.js";
import { bitsOf, constant, fixed, setBits, setListed, toggle, type Causes, type Question } from "./fact.js";
import type { Planned } from "./program.js";

const GRAPHICS = "VK_PIPELINE_BIND_POINT_GRAPHICS";
const LIBRARY = "VkGraphicsPipelineLibraryCreateInfoEXT";

type Tools = Pick<Question, "program" | "structs">;

function addStage(q: Tools, info: Draft, stage: bigint): void {
  if ((info.pStages as Draft[] | null)?.some((other) => other.stage === Number(stage))) return;
  const stages = q.structs.member(info, "pStages");
  stages.grow!(Number(info.stageCount) + 1);
  q.structs.fill(stages.element!(Number(info.stageCount) - 1).get!() as Draft, { stage });
}

/** Gives a graphics pipeline what it needs for a driver to read the pointers that it has, and not ignore them. */
export function heedPointers(q: Tools, info: Draft): void {
  const { structs } = q;
  if (info.pTessellationState) addStage(q, info, constant(q, "VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT"));
  if (!info.pColorBlendState && !info.pDepthStencilState) return;
  if (info.renderPass) {
    const subpass = structs.enter(q.program.object(info.renderPass).info, "pSubpasses");
    for (const name of ["pColorAttachments", "pDepthStencilAttachment"]) structs.enter(subpass, name);
    return;
  }
  const [formats] = structs.along(info, "VkPipelineRenderingCreateInfo.pColorAttachmentFormats");
  if (info.pColorBlendState) structs.first(formats, "pColorAttachmentFormats");
  if (info.pDepthStencilState && !formats.stencilAttachmentFormat)
    formats.depthAttachmentFormat ||= Number(constant(q, "VK_FORMAT_D16_UNORM"));
}

function unbind(q: Question, command: string): void {
  const { later } = recorder(q);
  for (const [topic, call] of later) if (call.command === command) later.delete(topic);
}

/** `rayTracing`, for a command that takes a `VkRayTracingPipelineCreateInfoKHR`. */
function kindOf({ creates }: Planned["creator"]): string {
  return (creates?.info?.[1] ?? "").replace(/^Vk(.)(\w*)Pipeline.*/, (_, first, rest) => first.toLowerCase() + rest);
}

function boundPipeline(q: Question, pipelineBindPoint: bigint): Cell {
  const topic = `pipeline ${pipelineBindPoint}`;
  const name = q.program.model.nameOf("VK_PIPELINE_BIND_POINT_", Number(pipelineBindPoint)) ?? "";
  return {
    get: () => recorder(q).later.get(topic)?.args.pipeline,
    set(pipeline) {
      if (!pipeline) return void recorder(q).later.delete(topic);
      if (name === GRAPHICS) unbind(q, "vkCmdBindShadersEXT");
      q.program
        .object(pipeline)
        .createWith((creator) => name.replaceAll("_", "").includes(kindOf(creator).toUpperCase()), `for ${name}`);
      q.structs.fill(recorder(q).call(topic, "pipeline", "vkCmdBindPipeline"), { pipelineBindPoint, pipeline });
    },
  };
}

function boundShader(q: Question, stage: bigint): Cell {
  const topic = `shader ${stage}`;
  return {
    get: () => (recorder(q).later.get(topic)?.args.pShaders as unknown[] | undefined)?.[0],
    set(shader) {
      if (!shader) return void recorder(q).later.delete(topic);
      q.structs.fill(q.program.object(shader).info, { stage });
      const args = recorder(q).call(topic, "pipeline", "vkCmdBindShadersEXT");
      q.structs.first(args, "pStages").set(stage);
      q.structs.first(args, "pShaders").set(shader);
    },
  };
}

function setDynamic(q: Question, pipeline: Planned, state: string, on: boolean): void {
  setListed(q, q.structs.enter(pipeline.info, "pDynamicState"), "pDynamicStates", Number(constant(q, state)), on);
}

/** The arguments of the command that sets a state. */
function setState(q: Question, state: string): Draft {
  const { command, faces } = dynamicStates(q.program.ir).get(state) ?? stuck(`no command sets ${state}`);
  const args = recorder(q).call(state, "set", command.name);
  const { setsIfGiven } = q.program.model.command(command.name)!;
  if (setsIfGiven) q.structs.first(args, setsIfGiven);
  if (faces) args[faces.name] = Number(constant(q, "VK_STENCIL_FACE_FRONT_AND_BACK"));
  return args;
}

/** A value comes from the bound pipeline where that can give it, and otherwise from a command. */
function currentValue(q: Question, name: string): Cell {
  const sources = [...dynamicStates(q.program.ir).values()].flatMap((state) =>
    state.values
      .filter((value) => [value.parameter.name, value.static?.member?.name].includes(name))
      .map((value) => ({ state, value })),
  );
  const { state, value } = q.random.choose(sources) ?? stuck(`no dynamic state has ${name}`);
  const handle = boundPipeline(q, constant(q, GRAPHICS)).get!();
  if (handle) {
    const pipeline = q.program.object(handle);
    const listed = ((pipeline.info.pDynamicState as Draft | null)?.pDynamicStates ?? []) as number[];
    if (
      !listed.includes(Number(constant(q, state.name))) &&
      value.static?.member &&
      value.path &&
      !q.random.dares(0.3)
    ) {
      const cell = q.structs.member(...q.structs.along(pipeline.info, value.path.join(".")));
      heedPointers(q, pipeline.info);
      return cell;
    }
    setDynamic(q, pipeline, state.name, true);
  }
  return q.structs.member(setState(q, state.name), value.parameter.name);
}

function requireSubset(q: Question, info: Draft, subset: string, on: boolean): void {
  const link = q.structs.link(info, LIBRARY);
  const bitOf = (name: string) => constant(q, `VK_GRAPHICS_PIPELINE_LIBRARY_${name}_BIT_EXT`);
  if (!link.get!() && (!on || q.random.dares(0.5))) {
    const every = q.structs.valuesOf("VkGraphicsPipelineLibraryFlagBitsEXT").reduce((a, b) => a | b);
    q.structs.fill(q.structs.open(link, LIBRARY), { flags: q.random.choose([every, 0n]) });
  }
  if (link.get!()) setBits(q, link.get!() as Draft, "flags", bitOf(subset), on);
  if (!on) return;
  if (subset === "VERTEX_INPUT_INTERFACE") addStage(q, info, constant(q, "VK_SHADER_STAGE_VERTEX_BIT"));
  else if (subset !== "PRE_RASTERIZATION_SHADERS" && !(link.get!() && q.random.dares(0.5)))
    q.structs.enter(info, "pRasterizationState").rasterizerDiscardEnable = 0;
}

export const PIPELINE_CAUSES: Causes = {
  boundPipeline: (q) => boundPipeline(q, q.value(0) as bigint),
  boundShader: (q) => boundShader(q, q.nonZero(0)),
  usesShaderObjects: (q) =>
    toggle((on) => {
      if (!on) return unbind(q, "vkCmdBindShadersEXT");
      q.program.objectIn(boundShader(q, constant(q, "VK_SHADER_STAGE_VERTEX_BIT")), "VkShaderEXT");
    }),
  pipelineKind: (q) => ({
    values: q.program.creatorsOf("VkPipeline").map(kindOf),
    set: (kind) => q.object(0).createWith((creator) => kindOf(creator) === kind),
  }),
  pipelineStages: (q) => ({
    set(stages) {
      const { info } = q.object(0);
      q.structs.member(info, "pStages").grow!(0, true);
      for (const stage of bitsOf(stages as bigint)) addStage(q, info, stage);
    },
  }),
  hasDynamicState: (q) => toggle((on) => setDynamic(q, q.object(0), q.text(1), on)),
  isStateSet: (q) => toggle((on) => (on ? setState(q, q.text(0)) : recorder(q).later.delete(q.text(0)))),
  lastSet: (q) => fixed(setState(q, q.text(0))),
  currentValue: (q) => currentValue(q, q.text(0)),
  requiresSubset: (q) => toggle((on) => requireSubset(q, q.struct(0), q.text(1), on)),
};
