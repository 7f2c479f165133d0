import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["image must be a valid VkImage handle", "isLive(image)"],
  ["pLimit must be a valid pointer to a valid VkExtent3D structure", "pLimit"],
  ["mode must be a valid VkMode value", "mode in {VK_MODE_OFF, VK_MODE_LOW, VK_MODE_HIGH}"],
  [
    "pLayouts must be a valid pointer to an array of layoutCount valid VkDescriptorSetLayout handles",
    "layoutCount != 0 => (pLayouts and (every layout in pLayouts: isLive(layout)))",
  ],
  ["image must be a valid VkBuffer handle", /not an object of that kind/],
]);
