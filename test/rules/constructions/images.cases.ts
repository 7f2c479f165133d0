import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  [
    "For each element of pPieces, span must be at most the width of the specified subresource of image",
    'every piece in pPieces: piece.span <= mipExtent(image, piece.subresource.mipLevel, "width")',
  ],
  ["first must be at most the height of view", 'first <= viewExtent(view, "height")'],
]);

sentences("VkImageViewCreateInfo", [
  [
    "This structure must have the identity swizzle",
    "components.r in {VK_COMPONENT_SWIZZLE_IDENTITY, VK_COMPONENT_SWIZZLE_R} and components.g in {VK_COMPONENT_SWIZZLE_IDENTITY, VK_COMPONENT_SWIZZLE_G} and components.b in {VK_COMPONENT_SWIZZLE_IDENTITY, VK_COMPONENT_SWIZZLE_B} and components.a in {VK_COMPONENT_SWIZZLE_IDENTITY, VK_COMPONENT_SWIZZLE_A}",
  ],
]);
