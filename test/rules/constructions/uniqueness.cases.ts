import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  [
    "Each element of pWeights must be unique",
    "every weight in pWeights: every weight2 in pWeights: index(weight2) < index(weight) => weight != weight2",
  ],
  [
    "Each element of pWeights that is not 0 must be unique",
    "every weight in pWeights: weight != 0 => (every weight2 in pWeights: index(weight2) < index(weight) => weight != weight2)",
  ],
  [
    "All elements of pPieces must have the same mode",
    "every piece in pPieces: every piece2 in pPieces: piece.mode == piece2.mode",
  ],
  [
    "pPieces must not contain more than one element whose x is 0",
    "not (some piece in pPieces: piece.x == 0 and (some piece2 in pPieces: piece2.x == 0 and index(piece) < index(piece2)))",
  ],
  ["The span member of each element of pPieces whose x is 0 must be unique", /unique among some/],
]);
