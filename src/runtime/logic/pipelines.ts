import { fields, list, numberOf, structs } from "../model/values.js";
import { listsDynamic } from "../state/pipeline.js";
import { flagsOf } from "../state/resource.js";
import type { CheckContext } from "../validation/context.js";
import type { Truth } from "./numbers.js";

export type Subset =
  "VERTEX_INPUT_INTERFACE" | "PRE_RASTERIZATION_SHADERS" | "FRAGMENT_SHADER" | "FRAGMENT_OUTPUT_INTERFACE";

/** Whether a `VkGraphicsPipelineCreateInfo` must itself give a subset of a pipeline's state. */
export function requiresSubset({ state: { model } }: CheckContext, createInfo: unknown, subset: Subset): Truth {
  const info = fields(createInfo);
  if (!info || (info.pNext && !Array.isArray(info.pNext))) return undefined;
  const stated = model.link(info, "VkGraphicsPipelineLibraryCreateInfoEXT");
  const linked = model.link(info, "VkPipelineLibraryCreateInfoKHR");
  const hasLibraries = list(linked?.pLibraries, linked?.libraryCount).length > 0;
  const isLibrary = model.has(flagsOf(model, info, "flags"), "VK_PIPELINE_CREATE_LIBRARY_BIT_KHR");
  const gives = (name: Subset) =>
    stated ? model.has(stated.flags, `VK_GRAPHICS_PIPELINE_LIBRARY_${name}_BIT_EXT`) : !isLibrary && !hasLibraries;
  if (!gives(subset) || subset === "PRE_RASTERIZATION_SHADERS") return gives(subset);
  // The pre-rasterization state decides whether the other subsets are needed. A library may have it.
  if (!gives("PRE_RASTERIZATION_SHADERS")) return hasLibraries ? undefined : true;
  if (subset === "VERTEX_INPUT_INTERFACE") {
    const stages = structs(info.pStages, info.stageCount).reduce((all, { stage }) => all | (numberOf(stage) ?? 0), 0);
    return model.has(stages, "VK_SHADER_STAGE_VERTEX_BIT");
  }
  if (listsDynamic(info, model.constant("VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE"))) return true;
  const rasterization = fields(info.pRasterizationState);
  return rasterization && !rasterization.rasterizerDiscardEnable;
}
