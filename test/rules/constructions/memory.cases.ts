import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  [
    "If buffer is non-sparse, it must be bound to memory",
    'not createFlags(buffer, "flags") has any VK_BUFFER_CREATE_SPARSE_BINDING_BIT => isBound(buffer)',
  ],
  ["offset must be less than the size of memory", "offset < memorySize(memory)"],
  [
    "The buffer from which address was queried must be a protected buffer",
    'createFlags(bufferAt(address), "flags") has any VK_BUFFER_CREATE_PROTECTED_BIT',
  ],
  [
    "offset must be a multiple of the alignment member of the VkMemoryRequirements structure returned by vkGetBufferMemoryRequirements with buffer",
    '(offset % queried(buffer, "VkMemoryRequirements").alignment) == 0',
  ],
  [
    "buffer must be bound to a memory object allocated with a memory type that reports VK_MEMORY_PROPERTY_FAST_BIT",
    "memoryProperties(memory) has any VK_MEMORY_PROPERTY_FAST_BIT",
  ],
]);
