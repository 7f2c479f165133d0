/** How a program describes the subpasses of a render pass, and the bindings of a descriptor set layout. */
import type { AttachmentUse } from "../../../src/runtime/logic/index.js";
import type { Draft } from "./cell.js";
import { constant, toggle, type Causes } from "./fact.js";

/** Where a subpass refers to an attachment for each use. */
const REFERENCES: Record<AttachmentUse, string> = {
  input: "pInputAttachments",
  color: "pColorAttachments",
  resolve: "pResolveAttachments",
  depthStencil: "pDepthStencilAttachment",
  depthStencilResolve: "VkSubpassDescriptionDepthStencilResolve.pDepthStencilResolveAttachment",
  shadingRate: "VkFragmentShadingRateAttachmentInfoKHR.pFragmentShadingRateAttachment",
};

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
  descriptorCount(q) {
    const binding = q.structs.enter(q.program.objectIn(q.first(0), "VkDescriptorSetLayout").info, "pBindings");
    q.structs.fill(binding, { descriptorType: q.value(3), stageFlags: constant(q, "VK_SHADER_STAGE_VERTEX_BIT") });
    return q.structs.member(binding, "descriptorCount");
  },
};
