import { sentences } from "../sentences.js";

sentences("vkDestroyBuffer", [
  ["buffer must have been created on device", 'ancestor(buffer, "VkDevice") == device'],
  [
    "pAllocator must be NULL unless VkAllocationCallbacks were provided when buffer was created",
    "not hadAllocator(buffer) => not pAllocator",
  ],
]);

sentences("VkWidgetInfo", [
  ["fence must be unsignaled", "not isSignaled(fence)"],
  [
    "All submitted commands that refer to buffer or image must have completed execution",
    "not (inUse(buffer) or inUse(image))",
  ],
]);
