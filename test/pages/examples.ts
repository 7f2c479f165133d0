import type { PageSource } from "../support/pages.js";

export const COMMAND: PageSource = {
  name: "vkCmdPaint",
  summary: "Paint the brush's strokes",
  providedBy: "VK_EXT_paint",
  listing:
    "VkResult vkCmdPaint(\n    VkCommandBuffer commandBuffer,\n    uint32_t strokeCount,\n    const VkStroke* pStrokes);",
  fields: ["`commandBuffer` is the canvas.", "`strokeCount` counts the strokes.", "`pStrokes` holds each `VkStroke`."],
  description: ['A stroke that is "wet" dries in width × height ms.', "Nothing < 1 pixel & no gap is painted."],
  rules: {
    "None-00001": "Either of these must hold:\n- The `wetPaint` feature is enabled\n- `strokeCount` is odd",
    "strokeCount-00002": "`strokeCount` must not exceed `VkPaintLimits`::`maxStrokes`",
    "pStrokes-parameter": "`pStrokes` must be a valid pointer to an array of `strokeCount` `VkStroke` structures",
  },
  hostSynchronization: ["Only one thread may use `commandBuffer`"],
  properties: {
    levels: ["Primary", "Secondary"],
    renderPass: "Inside",
    videoCoding: "Outside",
    queues: ["VK_QUEUE_COMPUTE_BIT", "VK_QUEUE_GRAPHICS_BIT"],
    types: ["Action", "State"],
  },
  successCodes: ["VK_SUCCESS"],
  errorCodes: ["VK_ERROR_OUT_OF_PAINT", "VK_ERROR_UNKNOWN"],
};

export const STRUCT: PageSource = {
  name: "VkStroke",
  summary: "One stroke",
  providedBy: "VK_EXT_paint",
  listing: "typedef struct VkStroke {\n    float length;\n    uint32_t color;\n} VkStroke;",
  fields: ["`length` is in pixels.", "`color` is packed."],
  rules: { "length-00003": "`length` must be positive" },
  extends: ["VkCanvas", "VkEasel"],
};
