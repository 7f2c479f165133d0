/** How a program describes the subpasses of a render pass, and the bindings of a descriptor set layout. */
import type { AttachmentUse } from "../../../src/runtime/logic/index.js";
import { stuck, type Cell, type Draft } from "./cell.js";
import { constant, entry, positive, toggle, type Causes, type Question } from "./fact.js";

/** Where a subpass refers to an attachment for each use. */
const REFERENCES: Record<AttachmentUse, string> = {
  input: "pInputAttachments",
  color: "pColorAttachments",
  resolve: "pResolveAttachments",
  depthStencil: "pDepthStencilAttachment",
  depthStencilResolve: "VkSubpassDescriptionDepthStencilResolve.pDepthStencilResolveAttachment",
  shadingRate: "VkFragmentShadingRateAttachmentInfoKHR.pFragmentShadingRateAttachment",
};

/** The view mask of a subpass, which only the second form of a render pass has in the subpass itself. */
export function viewMask({ structs }: Question, renderPass: Draft, index: unknown): Cell {
  const subpass = entry(structs.member(renderPass, "pSubpasses"), index).get!() as Draft;
  if ("viewMask" in subpass) return structs.member(subpass, "viewMask");
  return entry(structs.member(structs.within(renderPass, "VkRenderPassMultiviewCreateInfo"), "pViewMasks"), index);
}

export const DESCRIPTION_CAUSES: Causes = {
  usesAttachment: (q) =>
    toggle((on) => {
      const subpass = q.first(0).get!() as Draft;
      const uses = q.fact.args.slice(2).map((_, index) => q.text(index + 2));
      for (const use of on ? [q.random.choose(uses)] : uses) {
        const reference = q.structs.enter(...q.structs.along(subpass, REFERENCES[use]));
        q.structs.fill(reference, { attachment: on ? q.value(1) : constant(q, "VK_ATTACHMENT_UNUSED") });
      }
    }),
  referencesTo(q) {
    const inputs = () => q.structs.member(q.first(0).get!() as Draft, "pInputAttachments");
    return {
      set: () => stuck("a list of references is never null"),
      grow(length, exactly) {
        inputs().grow!(length, exactly);
        for (const reference of (inputs().get!() ?? []) as Draft[])
          q.structs.fill(reference, { attachment: q.value(1) });
      },
      element: (index) => inputs().element!(index),
    };
  },
  attachmentView: (q) => positive(entry(q.structs.member(q.object(0).info, "pAttachments"), q.value(1))),
  subpassViewMask: (q) => viewMask(q, q.object(0).info, q.value(1)),
  descriptorCount(q) {
    const binding = q.structs.enter(q.program.objectIn(q.first(0), "VkDescriptorSetLayout").info, "pBindings");
    q.structs.fill(binding, { descriptorType: q.value(3), stageFlags: constant(q, "VK_SHADER_STAGE_VERTEX_BIT") });
    return q.structs.member(binding, "descriptorCount");
  },
};
