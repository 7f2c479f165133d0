import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  ["If first is 1, last must be 2", "first == 1 => last == 2"],
  ["last must be 2 if first is 1", "first == 1 => last == 2"],
  ["last must be 2 unless first is 1", "first != 1 => last == 2"],
  ["If first is 1, if last is 2, then offset must be 3.", "(first == 1 and last == 2) => offset == 3"],
  [
    "If first is 1, last is 2, or offset is 3, eager must be VK_TRUE",
    "(first == 1 or last == 2 or offset == 3) => eager",
  ],
  [
    "If first is 1 or last is 2, and offset is 3, eager must be VK_FALSE",
    "((first == 1 or last == 2) and offset == 3) => not eager",
  ],
  ["first must be 0 or last must be 0", "first == 0 or last == 0"],
  ["first must be 1. last must be 2", "first == 1 and last == 2"],
  [
    "At least one of the following must be true:\n- first is 1\n- all of the following are true:\n  - last is 2\n  - offset is 3",
    "first == 1 or (last == 2 and offset == 3)",
  ],
  [
    "At least one of the following must be true:\n- first is 1\n- all of the following are true:\n- last is 2\n- offset is 3",
    /not understood/,
  ],
  ["If first is 1 and last is 2 or offset is 3, eager must be VK_TRUE", /not understood/],
  ["first must be 1 on Tuesdays", /not understood: "on Tuesdays"/],
  ["If first is 1", /stops short/],
  ["first must be 0 if and only if last is 0", "(first == 0 and last == 0) or (first != 0 and last != 0)"],
  [
    "If range is not VK_WHOLE_SIZE, first is 1, or last is 1, range must be at most 8",
    "(range != VK_WHOLE_SIZE and (first == 1 or last == 1)) => range <= 8",
  ],
  [
    "If flags includes VK_WIDGET_RED_BIT, it must not include bits other than VK_WIDGET_BLUE_BIT",
    "flags has any VK_WIDGET_RED_BIT => flags has only (VK_WIDGET_RED_BIT | VK_WIDGET_BLUE_BIT)",
  ],
]);
