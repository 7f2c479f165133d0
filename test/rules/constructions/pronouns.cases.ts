import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["If first is not 0, it must be 4", "first != 0 => first == 4"],
  [
    "If mode is VK_MODE_LOW and first is not 0, it must be less than last",
    "(mode == VK_MODE_LOW and first != 0) => first < last",
  ],
  ["If pLimit is not NULL, its width member must be 1", "pLimit => pLimit.width == 1"],
  [
    "If the span member of any element of pPieces is 0, the x member of that element must be 0",
    "every piece in pPieces: piece.span == 0 => piece.x == 0",
  ],
  ["If first is 1 and last is not 0, it must be less than 9", /ambiguous/],
  ["It must be 1", /nothing to refer back to/],
]);
