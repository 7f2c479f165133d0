/** Reads a pipeline's create info as a driver does: libraries are linked in, and ignored pointers are not followed. */
import type { Model } from "../model/model.js";
import type { Fields } from "../model/types.js";
import { chainOf, fields, list, numberOf, structs } from "../model/values.js";
import type { World } from "./object.js";
import { listsDynamic, Pipeline, type PipelinePart } from "./pipeline.js";
import { flagsOf } from "./resource.js";

/** The members of `VkGraphicsPipelineCreateInfo` that belong to each subset of its state. */
const SUBSETS = {
  VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT: ["pVertexInputState", "pInputAssemblyState"],
  VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT: [
    ...["pViewportState", "pRasterizationState", "pTessellationState"],
    ...["pStages", "layout", "renderPass", "subpass"],
  ],
  VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT: [
    ...["pDepthStencilState", "pMultisampleState"],
    ...["pStages", "layout", "renderPass", "subpass"],
  ],
  VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT: [
    ...["pColorBlendState", "pMultisampleState"],
    ...["renderPass", "subpass"],
  ],
};
const MEMBERS = [...new Set(Object.values(SUBSETS).flat())];
const RENDERING_INFO = "VkPipelineRenderingCreateInfo";
const UNUSED_ATTACHMENT = 0xffffffff;

/** Undefined if one of its libraries is unknown. */
export function linkPipeline(world: World, infoType: string, info: Fields): Pipeline | undefined {
  const { model } = world;
  const kind = /^Vk(\w+)PipelineCreateInfo/.exec(infoType)?.[1] ?? "";
  const bindPoint = kind.charAt(0).toLowerCase() + kind.slice(1);
  if (bindPoint !== "graphics") return new Pipeline(model, bindPoint, info, [{ info, provides: new Set() }]);

  const linked = model.link(info, "VkPipelineLibraryCreateInfoKHR");
  const libraries = list(linked?.pLibraries, linked?.libraryCount).map((h) => world.find("VkPipeline", h)?.pipeline);
  if (!libraries.every((library) => library !== undefined)) return undefined;
  const own = ownPart(model, info, libraries.length > 0);
  // A library's linked info stands for it, since the handles in it are kept meaningful.
  const inherited = libraries.flatMap((library) => library.parts.map((part) => ({ part, from: library.info })));
  const parts = [own, ...inherited.map(({ part }) => part)].filter(({ provides }) => provides.size > 0);
  const merged: Record<string, unknown> = { ...info };
  for (const member of MEMBERS) {
    const given = inherited.filter(({ part }) => part.provides.has(member)).map(({ from }) => from[member]);
    const isOwn = own.provides.has(member) || member === "layout";
    merged[member] = [isOwn ? info[member] : undefined, ...given].find(Boolean);
  }
  if (libraries.length > 0) mergeLists(model, merged, parts);
  const pipeline = new Pipeline(model, bindPoint, merged, parts.length > 0 ? parts : [own]);
  for (const member of ignoredMembers(world, pipeline)) merged[member] = null;
  // With no fragments there is no output interface, so its formats mean nothing.
  if (discardsAll(model, merged))
    merged.pNext = chainOf(merged)
      .filter(({ sType }) => model.linkName(sType) !== RENDERING_INFO)
      .map((link) => ({ ...link, pNext: null }));
  return pipeline;
}

function ownPart(model: Model, info: Fields, hasLibraries: boolean): PipelinePart {
  const stated = model.link(info, "VkGraphicsPipelineLibraryCreateInfoEXT");
  const isLibrary = model.has(flagsOf(model, info, "flags"), "VK_PIPELINE_CREATE_LIBRARY_BIT_KHR");
  const includes = (subset: string) => (stated ? model.has(stated.flags, subset) : !isLibrary && !hasLibraries);
  const members = Object.entries(SUBSETS).flatMap(([subset, members]) => (includes(subset) ? members : []));
  return { info, provides: new Set(members) };
}

/** Stages, dynamic states and the chain come from all the parts. */
function mergeLists(model: Model, merged: Record<string, unknown>, parts: readonly PipelinePart[]): void {
  const stages = parts.flatMap(({ info, provides }) =>
    provides.has("pStages") ? list(info.pStages, info.stageCount) : [],
  );
  const states = parts.flatMap(({ info }) => list(fields(info.pDynamicState)?.pDynamicStates));
  const links = [...linkedRendering(model, parts), ...parts.flatMap(({ info }) => chainOf(info))];
  const aboutState = (link: Fields) => !/Library|CreateFlags/.test(model.linkName(link.sType) ?? "");
  const all = [...links.filter(aboutState), ...chainOf(merged)];
  merged.pNext = all.filter((link, index) => all.findIndex(({ sType }) => sType === link.sType) === index);
  merged.pStages = stages;
  merged.stageCount = stages.length;
  merged.pDynamicState = { pDynamicStates: [...new Set(states)] };
}

/** The view mask belongs to the shaders, and the formats to the output interface. Each ignores the other's. */
function linkedRendering(model: Model, parts: readonly PipelinePart[]): Fields[] {
  const of = (member: string) => model.link(parts.find(({ provides }) => provides.has(member))?.info, RENDERING_INFO);
  const sType = model.facts.links[RENDERING_INFO];
  const isGiven = parts.some(({ info }) => model.link(info, RENDERING_INFO));
  return isGiven
    ? [
        {
          ...of("pColorBlendState"),
          sType,
          viewMask: (of("pRasterizationState") ?? of("pDepthStencilState"))?.viewMask,
        },
      ]
    : [];
}

function discardsAll(model: Model, info: Fields): boolean {
  const isDynamic = listsDynamic(info, model.constant("VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE"));
  return Boolean(fields(info.pRasterizationState)?.rasterizerDiscardEnable) && !isDynamic;
}

function ignoredMembers(world: World, pipeline: Pipeline): string[] {
  const { model } = world;
  const { info, stages, parts } = pipeline;
  const provided = (member: string) => parts.some(({ provides }) => provides.has(member));
  const isDynamic = (state: string) => listsDynamic(info, model.constant(state));
  const ignored: string[] = [];
  if (discardsAll(model, info)) {
    ignored.push("pViewportState", "pMultisampleState", "pDepthStencilState", "pColorBlendState");
  }
  if (model.has(stages, "VK_SHADER_STAGE_MESH_BIT_EXT")) ignored.push("pVertexInputState", "pInputAssemblyState");
  if (isDynamic("VK_DYNAMIC_STATE_VERTEX_INPUT_EXT")) ignored.push("pVertexInputState");
  if (model.has(stages, "VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT") === false) ignored.push("pTessellationState");
  const attachments = provided("pColorBlendState") ? attachmentsOf(world, info) : undefined;
  if (attachments?.color === false) ignored.push("pColorBlendState");
  if (attachments?.depthStencil === false) ignored.push("pDepthStencilState");
  return ignored;
}

/** Whether the subpass, or the formats for dynamic rendering, have each kind of attachment. */
function attachmentsOf(world: World, info: Fields): { color: boolean; depthStencil: boolean } | undefined {
  if (!info.renderPass) {
    const formats = world.model.link(info, RENDERING_INFO) ?? {};
    return {
      color: list(formats.pColorAttachmentFormats, formats.colorAttachmentCount).length > 0,
      depthStencil: Boolean(formats.depthAttachmentFormat || formats.stencilAttachmentFormat),
    };
  }
  const subpass = structs(world.find("VkRenderPass", info.renderPass)?.info?.pSubpasses)[numberOf(info.subpass) ?? -1];
  if (!subpass) return undefined;
  const isUsed = (reference: unknown) => Boolean(reference) && fields(reference)?.attachment !== UNUSED_ATTACHMENT;
  return {
    color: list(subpass.pColorAttachments, subpass.colorAttachmentCount).some(isUsed),
    depthStencil: isUsed(subpass.pDepthStencilAttachment),
  };
}
