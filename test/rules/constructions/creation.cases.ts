import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  [
    "buffer must have been created with the VK_BUFFER_USAGE_READ_BIT flag set",
    'createFlags(buffer, "usage") has any VK_BUFFER_USAGE_READ_BIT',
  ],
  [
    "buffer must have been created without VK_BUFFER_CREATE_PROTECTED_BIT",
    'not createFlags(buffer, "flags") has any VK_BUFFER_CREATE_PROTECTED_BIT',
  ],
  [
    "buffer must have been created with a sharing mode of VK_MODE_LOW",
    'createInfo(buffer, "VkBufferCreateInfo").sharingMode == VK_MODE_LOW',
  ],
  ["offset must be less than the size of buffer", 'offset < createInfo(buffer, "VkBufferCreateInfo").size'],
  [
    "first must be less than the mipLevels used to create image",
    'first < createInfo(image, "VkImageCreateInfo").mipLevels',
  ],
  ["image must be a 2D image", 'createInfo(image, "VkImageCreateInfo").imageType == VK_IMAGE_TYPE_2D'],
  [
    "view must have a sample count of VK_SAMPLE_COUNT_1_BIT",
    'createInfo(createInfo(view, "VkImageViewCreateInfo").image, "VkImageCreateInfo").samples == VK_SAMPLE_COUNT_1_BIT',
  ],
  ["buffer must have been created with the VK_WIDGET_RED_BIT flag set", /nothing of that type/],
]);
