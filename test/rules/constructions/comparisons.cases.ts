import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["scale must be between 0.0 and 1.5, inclusive", "scale >= 0 and scale <= 1.5"],
  ["first must be in the range [1, last)", "first >= 1 and first < last"],
  ["first must be greater than 0 and less than or equal to last", "first > 0 and first <= last"],
  ["first must not exceed last", "not first > last"],
  ["offset must be an integer multiple of first", "(offset % first) == 0"],
  ["first must be a power of two", "bitCount(first) == 1"],
  ["mode must be one of VK_MODE_LOW or VK_MODE_HIGH", "mode in {VK_MODE_LOW, VK_MODE_HIGH}"],
  ["buffer must not be VK_NULL_HANDLE", "buffer"],
  ["mode must be VK_IMAGE_TYPE_2D", /different types/],
  ["pWeights must not be 0", /different types/],
  ["first must be greater than 4 or 8", /ambiguous/],
]);
