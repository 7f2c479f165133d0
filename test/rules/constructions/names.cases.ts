import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["extent.width must be 1", "extent.width == 1"],
  ["pLimit->depth must be 1", "pLimit.depth == 1"],
  ["The width and height members of extent must be 1", "extent.width == 1 and extent.height == 1"],
  ["pWeights[0] must be -1", "pWeights[0] == -1"],
  ["pPieces[i].span must be less than pWeights[i]", "every piece in pPieces: piece.span < pWeights[index(piece)]"],
  ["VkWidgetTintInfo::tint must be zero", "pNext<VkWidgetTintInfo>.tint == 0"],
  ["extent.scale must be 1", /no such member/],
  ["mipLevels must be 1", /not in reach/],
  ["mode must be VK_MODE_ULTRA", /not understood/],
  ["first must be less than 232", /not understood/],
  ["The value in address must be 0", /at an address/],
]);

sentences("VkPiece", [["span must be at most VkWidgetInfo::last", "span <= enclosing(VkWidgetInfo).last"]]);

sentences("vkGetPhysicalDeviceQueueFamilyProperties", [["pQueueFamilyPropertyCount must not be NULL", /not in reach/]]);
