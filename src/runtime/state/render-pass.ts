import type { Fields } from "../model/types.js";
import { fields, list, numberOf } from "../model/values.js";
import type { VulkanObject, World } from "./object.js";

interface Instance {
  /** Whether a secondary command buffer continues it, rather than began it. */
  readonly inherited: boolean;
  readonly viewMask: number | undefined;
  /** Whether `vkCmdBeginCustomResolveEXT` has been recorded in it. Unknown if a part of it was recorded elsewhere. */
  readonly resolving: boolean | undefined;
}

/** A subpass of a render pass object. */
export interface Subpass extends Instance {
  readonly kind: "renderPass";
  /** The `VkRenderPassBeginInfo`, unless it is inherited. */
  readonly begin: Fields | undefined;
  readonly renderPass: VulkanObject | undefined;
  readonly framebuffer: VulkanObject | undefined;
  readonly subpass: number | undefined;
  /** The `VkSubpassDescription` or `VkSubpassDescription2`. */
  readonly description: Fields | undefined;
  /** The `VkSubpassContents`. */
  readonly contents: number | undefined;
}

/** A render pass instance of dynamic rendering. */
export interface Rendering extends Instance {
  readonly kind: "rendering";
  /** The `VkRenderingInfo`, unless it is inherited. */
  readonly info: Fields | undefined;
  /** The `VkCommandBufferInheritanceRenderingInfo`, if it is. */
  readonly inheritance: Fields | undefined;
}

export type RenderPassInstance = Subpass | Rendering;

type Place = Pick<Subpass, "inherited" | "resolving" | "begin" | "renderPass" | "framebuffer" | "subpass" | "contents">;

export function subpassAt(place: Place): Subpass {
  const { renderPass, subpass } = place;
  if (!renderPass?.info || subpass === undefined) {
    return { ...place, kind: "renderPass", description: undefined, viewMask: undefined };
  }
  const description = fields(list(renderPass.info.pSubpasses)[subpass]);
  const multiview = renderPass.world.model.link(renderPass.info, "VkRenderPassMultiviewCreateInfo");
  const viewMask = description && numberOf(description.viewMask ?? list(multiview?.pViewMasks)[subpass]);
  return { ...place, kind: "renderPass", description, viewMask };
}

/** The render pass instance that a secondary command buffer continues. */
export function inheritedInstance(world: World, inheritance: Fields | undefined): RenderPassInstance | undefined {
  if (!inheritance) return undefined;
  if (!inheritance.renderPass) {
    const info = world.model.link(inheritance, "VkCommandBufferInheritanceRenderingInfo");
    const viewMask = info && numberOf(info.viewMask);
    return { kind: "rendering", inherited: true, resolving: undefined, info: undefined, inheritance: info, viewMask };
  }
  return subpassAt({
    inherited: true,
    resolving: undefined,
    begin: undefined,
    renderPass: world.find("VkRenderPass", inheritance.renderPass),
    framebuffer: world.find("VkFramebuffer", inheritance.framebuffer),
    subpass: numberOf(inheritance.subpass),
    contents: undefined,
  });
}
