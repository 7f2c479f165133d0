import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  [
    "flags must include VK_WIDGET_RED_BIT and VK_WIDGET_BLUE_BIT",
    "flags has all (VK_WIDGET_RED_BIT | VK_WIDGET_BLUE_BIT)",
  ],
  [
    "flags must not contain VK_WIDGET_RED_BIT or VK_WIDGET_BLUE_BIT",
    "not flags has any (VK_WIDGET_RED_BIT | VK_WIDGET_BLUE_BIT)",
  ],
  [
    "flags must not include both VK_WIDGET_RED_BIT and VK_WIDGET_BLUE_BIT",
    "not flags has all (VK_WIDGET_RED_BIT | VK_WIDGET_BLUE_BIT)",
  ],
  [
    "flags must only include VK_WIDGET_RED_BIT and VK_WIDGET_BLUE_BIT",
    "flags has only (VK_WIDGET_RED_BIT | VK_WIDGET_BLUE_BIT)",
  ],
  ["VK_WIDGET_RED_BIT must be set in moreFlags", "moreFlags has any VK_WIDGET_RED_BIT"],
  ["flags must be a subset of moreFlags", "flags has only moreFlags"],
  ["flags must not have more than one bit set", "not bitCount(flags) > 1"],
  [
    "flags must include one of the VK_WIDGET_*_EDGE_BIT bits",
    "flags has any (VK_WIDGET_LOW_EDGE_BIT | VK_WIDGET_TOP_EDGE_BIT)",
  ],
  ["flags must be one of the bits set in moreFlags", "bitCount(flags) == 1 and moreFlags has all flags"],
  [
    "resolveMode must be one of the bits set in resolveModes",
    'bitCount(resolveMode) <= 1 and property("resolveModes") has all resolveMode',
  ],
  ["pPieces must not contain VK_MODE_OFF", "not (some piece in pPieces: piece.mode == VK_MODE_OFF)"],
  ["flags must include VK_BUFFER_USAGE_READ_BIT", /different types/],
]);

sentences("VkStageInfo", [
  [
    "stage must include VK_SHADER_STAGE_VERTEX_BIT",
    "stage has any (VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_EARLY_BIT)",
  ],
  ["stage must not include VK_SHADER_STAGE_VERTEX_BIT", "not stage has any VK_SHADER_STAGE_VERTEX_BIT"],
]);
