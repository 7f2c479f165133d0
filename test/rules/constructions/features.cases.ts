import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  [
    "The wideWidgets or deepWidgets feature must be enabled",
    'featureEnabled("wideWidgets") or featureEnabled("deepWidgets")',
  ],
  ["If the wideWidgets feature is not supported, first must be 0", 'not featureSupported("wideWidgets") => first == 0'],
  [
    "If the VK_EXT_widgets extension is not enabled and Vulkan 1.1 is not supported, first must be 0",
    '(not extensionEnabled("VK_EXT_widgets") and not versionSupported(4198400)) => first == 0',
  ],
  ["first must be less than VkPhysicalDeviceLimits::maxWidgetSize[1]", 'first < property("maxWidgetSize")[1]'],
  [
    "If fastWidgets is not supported, first must be at most the maxWidgets limit",
    'not property("fastWidgets") => first <= property("maxWidgets")',
  ],
  ["The eager feature must be enabled", /no such feature/],
]);

sentences("VkDeviceCreateInfo", [
  [
    "If the wideWidgets feature is enabled, the deepWidgets feature must be enabled",
    'requestsFeature(this, "wideWidgets") => requestsFeature(this, "deepWidgets")',
  ],
]);
