import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["first + last × 2 must be less than 9", "(first + (last * 2)) < 9"],
  ["(first + last) × 2 must be less than 2^32-1", "((first + last) * 2) < (4294967296 - 1)"],
  ["The sum of first and last must be at most offset minus 4", "(first + last) <= (offset - 4)"],
  [
    "The sum of the x and span members of each element of pPieces must be at most last",
    "every piece in pPieces: (piece.x + piece.span) <= last",
  ],
  ["first must equal ⌈last / 32⌉", "first == ceilQuotient(last, 32)"],
  ["offset must be at least sizeof(VkExtent3D)", "offset >= 12"],
  ["first + mode must be 1", /not a number/],
]);
