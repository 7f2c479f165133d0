import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["Each element of pWeights must be less than 9", "every weight in pWeights: weight < 9"],
  ["Any element of pWeights must not be 0", "every weight in pWeights: weight != 0"],
  ["If any element of pWeights is 0, first must be 0", "(some weight in pWeights: weight == 0) => first == 0"],
  ["If no element of pWeights is 0, first must be 0", "not (some weight in pWeights: weight == 0) => first == 0"],
  [
    "For each element of pPieces with a span of 0, x must be 0",
    "every piece in pPieces: piece.span == 0 => piece.x == 0",
  ],
  ["There must be no element of pWeights equal to 3", "not (some weight in pWeights: weight == 3)"],
  [
    "The span member of each element of pPieces must equal the corresponding element of pWeights",
    "every piece in pPieces: piece.span == pWeights[index(piece)]",
  ],
  ["first must be less than the number of elements in pWeights", "first < pieceCount"],
  ["first must be less than any element of pWeights", /every or some/],
  ["An element of pWeights must be 0", /an element must/],
  ["Each element of first must be 0", /not an array/],
  ["Elements of pWeights must be 1", "every weight in pWeights: weight == 1"],
  ["The element of pWeights must be 1", /not understood/],
  ["The width member of each element of pLimit must be 1", "pLimit => pLimit.width == 1"],
]);
