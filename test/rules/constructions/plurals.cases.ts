import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["first and last must be equal", "first == last"],
  ["If first and last are not equal, eager must be VK_TRUE", "first != last => eager"],
  ["At least one of first and last must be 0", "first == 0 or last == 0"],
  ["first and last must not both be 0", "not (first == 0 and last == 0)"],
  ["first must be the same", /one thing/],
]);
