import { sentences } from "../sentences.js";

sentences("vkCmdDraw", [
  [
    "If a graphics pipeline is bound that was created with VK_DYNAMIC_STATE_LINE_WIDTH, vkCmdSetLineWidth must have been called and not subsequently invalidated before this command",
    '(boundPipeline(VK_PIPELINE_BIND_POINT_GRAPHICS) and hasDynamicState(boundPipeline(VK_PIPELINE_BIND_POINT_GRAPHICS), "VK_DYNAMIC_STATE_LINE_WIDTH")) => isStateSet("VK_DYNAMIC_STATE_LINE_WIDTH")',
  ],
  [
    "If no shader object is bound to any graphics stage, the current value of lineWidth must be 1.0",
    'not usesShaderObjects() => currentValue("lineWidth") == 1',
  ],
  [
    "The lineWidth parameter in the last call to vkCmdSetLineWidth must be less than vertexCount",
    'lastSet("VK_DYNAMIC_STATE_LINE_WIDTH").lineWidth < vertexCount',
  ],
  ["The current value of vertexCount must be 1", /no such dynamic value/],
]);
