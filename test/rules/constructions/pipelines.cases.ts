import { sentences } from "../sentences.js";

sentences("VkGraphicsPipelineCreateInfo", [
  [
    "If the pipeline requires fragment shader state, pStages must not include a geometry shader",
    'requiresSubset(this, "FRAGMENT_SHADER") => not (some stage in pStages: stage.stage has any VK_SHADER_STAGE_GEOMETRY_BIT)',
  ],
  [
    "If lineWidth is not dynamic, pRaster->lineWidth must be 1.0",
    "not (some dynamicState in pDynamicState.pDynamicStates: dynamicState == VK_DYNAMIC_STATE_LINE_WIDTH) => pRaster.lineWidth == 1",
  ],
]);

sentences("VkWidgetInfo", [["If the pipeline requires vertex input state, first must be 0", /no pipeline/]]);
