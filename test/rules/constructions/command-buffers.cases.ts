import { sentences } from "../sentences.js";

sentences("vkCmdDraw", [
  [
    "commandBuffer must not be in the pending or invalid state",
    'not lifecycle(commandBuffer) in {"pending", "invalid"}',
  ],
  ["commandBuffer must be a primary command buffer", "not isSecondary(commandBuffer)"],
  [
    "commandBuffer's command pool must support graphics or compute operations",
    'queueFlags(ancestor(commandBuffer, "VkCommandPool")) has any (VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT)',
  ],
  ["vkCmdDraw must not be called outside a render pass instance", "insideRenderPass()"],
  [
    "If this command is recorded within a render pass begun with vkCmdBeginRendering, VkRenderingInfo::layerCount must be 1",
    'renderPassKind() == "rendering" => renderingInfo().layerCount == 1',
  ],
  ["Widget pass must not be active", 'not isActive("WidgetPass")'],
  ["vkCmdSetLineWidth must be called inside a render pass", /another command/],
]);
