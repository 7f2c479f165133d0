import { sentences } from "../sentences.js";

sentences("vkGetPhysicalDeviceQueueFamilyProperties", [
  ["family must be a valid queue family index", "family < queueFamilyCount()"],
]);

sentences("vkMakeWidget", [
  [
    "If device was created with multiple physical devices, deviceMask must be a valid device mask",
    "physicalDeviceCount() > 1 => bitLength(deviceMask) <= physicalDeviceCount()",
  ],
]);
