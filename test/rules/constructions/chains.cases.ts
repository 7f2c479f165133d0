import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["The pNext chain must include a VkWidgetTintInfo structure", "pNext<VkWidgetTintInfo>"],
  [
    "If a VkWidgetTintInfo structure is in the pNext chain, its tint member must be 1",
    "pNext<VkWidgetTintInfo> => pNext<VkWidgetTintInfo>.tint == 1",
  ],
  [
    "If the pNext chain includes a VkWidgetTintInfo or VkWidgetShadeInfo structure whose tint member is 1, first must be 0",
    "((pNext<VkWidgetTintInfo> and pNext<VkWidgetTintInfo>.tint == 1) or (pNext<VkWidgetShadeInfo> and pNext<VkWidgetShadeInfo>.tint == 1)) => first == 0",
  ],
  ["The pNext chain must include a VkRenderingInfo structure", /VkRenderingInfo/],
]);

sentences("VkWidgetTintInfo", [
  ["The pNext chain must not include a VkWidgetShadeInfo structure", "not pNext<VkWidgetShadeInfo>"],
]);
