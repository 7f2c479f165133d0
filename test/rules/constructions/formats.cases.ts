import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["format must be a depth/stencil format", 'formatIs(format, "depth") or formatIs(format, "stencil")'],
  [
    "image must not have a multi-planar format",
    'not formatIs(createInfo(image, "VkImageCreateInfo").format, "multiPlanar")',
  ],
  [
    "format must include both depth and stencil components",
    'formatIs(format, "depth") and formatIs(format, "stencil")',
  ],
  ["first must be a multiple of the texel block width of format", '(first % formatMeasure(format, "blockWidth")) == 0'],
  [
    "The format features of image must contain VK_FORMAT_FEATURE_BLIT_BIT",
    "hasFormatFeatures(image, VK_FORMAT_FEATURE_BLIT_BIT)",
  ],
  ["The format features of format must contain VK_FORMAT_FEATURE_BLIT_BIT", /no tiling/],
]);
