import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  [
    "The total number of descriptors of type VK_DESCRIPTOR_TYPE_SAMPLER and VK_DESCRIPTOR_TYPE_TEXTURE accessible to any given shader stage across all elements of pLayouts must be at most 8",
    'descriptorCount(pLayouts, 0, "busiestStage", VK_DESCRIPTOR_TYPE_SAMPLER, VK_DESCRIPTOR_TYPE_TEXTURE) <= 8',
  ],
  [
    "The total number of descriptors of type VK_MODE_LOW accessible to any given shader stage across all elements of pLayouts must be at most 8",
    /not descriptors/,
  ],
]);
