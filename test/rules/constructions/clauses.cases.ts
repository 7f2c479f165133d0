import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["first and last must not be 0", "first != 0 and last != 0"],
  ["mode must not be VK_MODE_LOW or VK_MODE_HIGH", "not mode in {VK_MODE_LOW, VK_MODE_HIGH}"],
  ["mode must be neither VK_MODE_OFF nor VK_MODE_HIGH", "not mode in {VK_MODE_OFF, VK_MODE_HIGH}"],
  ["first must either be 0 or be greater than last", "first == 0 or first > last"],
  ["If first is not 0 and is less than 9, last must be 1", "(first != 0 and first < 9) => last == 1"],
  ["first or last must not be 0", /either or neither/],
  ["flags must not include VK_WIDGET_RED_BIT and VK_WIDGET_BLUE_BIT", /under a negation/],
]);
