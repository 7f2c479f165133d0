import { sentences } from "../sentences.js";

sentences("VkSubpassDescription", [
  [
    "Each resolve attachment that is not VK_ATTACHMENT_UNUSED must have a color format",
    'every resolveAttachment in pResolveAttachments: resolveAttachment.attachment != VK_ATTACHMENT_UNUSED => formatIs(enclosing(VkRenderPassCreateInfo).pAttachments[resolveAttachment.attachment].format, "color")',
  ],
  [
    "For every resolve attachment, the corresponding color attachment must not be VK_ATTACHMENT_UNUSED",
    "every resolveAttachment in pResolveAttachments: pColorAttachments[index(resolveAttachment)].attachment != VK_ATTACHMENT_UNUSED",
  ],
]);

sentences("VkFramebufferCreateInfo", [
  [
    "Each element of pAttachments used as an input or color attachment by renderPass must not be VK_NULL_HANDLE",
    'every attachment in pAttachments: usesAttachment(createInfo(renderPass, "VkRenderPassCreateInfo").pSubpasses, index(attachment), "input", "color") => attachment',
  ],
]);
