import type { Model } from "../model/model.js";
import type { Fields } from "../model/types.js";
import { chainOf, fields, list, structs } from "../model/values.js";
import { subpassAt } from "../state/render-pass.js";
import type { CheckContext } from "../validation/context.js";
import { numberAt } from "./members.js";
import type { Truth } from "./numbers.js";

const REFERENCES = {
  input: (subpass) => list(subpass.pInputAttachments, subpass.inputAttachmentCount),
  color: (subpass) => list(subpass.pColorAttachments, subpass.colorAttachmentCount),
  resolve: (subpass) => list(subpass.pResolveAttachments, subpass.colorAttachmentCount),
  depthStencil: (subpass) => [subpass.pDepthStencilAttachment],
  depthStencilResolve: (subpass, model) => [
    model.link(subpass, "VkSubpassDescriptionDepthStencilResolve")?.pDepthStencilResolveAttachment,
  ],
  shadingRate: (subpass, model) => [
    model.link(subpass, "VkFragmentShadingRateAttachmentInfoKHR")?.pFragmentShadingRateAttachment,
  ],
} satisfies Record<string, (subpass: Fields, model: Model) => readonly unknown[]>;

export type AttachmentUse = keyof typeof REFERENCES;

/** Whether any of a render pass's subpasses refers to an attachment in one of these ways. */
export function usesAttachment(
  { state }: CheckContext,
  subpasses: ArrayLike<unknown> | undefined,
  index: number,
  ...uses: readonly AttachmentUse[]
): Truth {
  const refers = (reference: unknown) => fields(reference) !== undefined && numberAt(reference, "attachment") === index;
  return (
    subpasses &&
    structs(subpasses).some((subpass) => uses.some((use) => REFERENCES[use](subpass, state.model).some(refers)))
  );
}

/** Every reference to an attachment from a render pass's subpasses. */
export function referencesTo(
  { state }: CheckContext,
  subpasses: ArrayLike<unknown> | undefined,
  index: number,
): unknown[] | undefined {
  const all = (subpass: Fields) => Object.values(REFERENCES).flatMap((references) => references(subpass, state.model));
  return (
    subpasses &&
    structs(subpasses)
      .flatMap(all)
      .filter((reference) => numberAt(reference, "attachment") === index)
  );
}

/** An imageless framebuffer has no views. Nor is a view given that narrows its usage: layouts go by the image's. */
export function attachmentView({ state }: CheckContext, type: string, framebuffer: unknown, index: number): unknown {
  const info = state.object(type, framebuffer)?.info;
  if (!info || state.model.has(info.flags, "VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT")) return undefined;
  const view = list(info.pAttachments)[index];
  return chainOf(state.object("VkImageView", view)?.info).some((link) => "usage" in link) ? undefined : view;
}

export function subpassViewMask(
  { state }: CheckContext,
  type: string,
  handle: unknown,
  subpass: unknown,
): number | undefined {
  if (typeof subpass !== "number") return undefined;
  const renderPass = state.object(type, handle);
  return subpassAt({
    renderPass,
    subpass,
    inherited: false,
    begin: undefined,
    framebuffer: undefined,
    contents: undefined,
    resolving: undefined,
  }).viewMask;
}
