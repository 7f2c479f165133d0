/** A small invented API that has one of each kind of parameter. */
import { join } from "node:path";
import { loadSpec } from "../../../src/sources/load.js";
import { scratch } from "../../support/cli.js";
import { antoraPage, type PageSource } from "../../support/pages.js";

const POINTER = "must be a valid pointer to";
const HEADER = "VkStructureType sType; const void* pNext;";

const struct = (name: string, members: string, rules: PageSource["rules"] = {}, more: Partial<PageSource> = {}) => ({
  name,
  listing: `typedef struct ${name} { ${members} } ${name};`,
  rules,
  ...more,
});
const enumeration = (name: string, values: string) => ({
  name,
  listing: `typedef enum ${name} { ${values} } ${name};`,
});
const sType = (name: string) => ({ "sType-sType": `\`sType\` must be \`VK_STRUCTURE_TYPE_${name}\`` });
const paint = (name: string) => ({
  name,
  listing: `void ${name}(VkDevice device, uint32_t coats);`,
  rules: { "coats-70002": "`coats` should suit the weather" },
});

export const WIDGET_PAGES: PageSource[] = [
  { name: "VkFlags", listing: "typedef uint32_t VkFlags;" },
  { name: "VkDevice", listing: "VK_DEFINE_HANDLE(VkDevice)" },
  { name: "VkWidget", listing: "VK_DEFINE_NON_DISPATCHABLE_HANDLE(VkWidget)" },
  {
    name: "VkFinishFlags",
    listing: "typedef VkFlags VkFinishFlags;",
    description: ["`VkFinishFlags` is a bitmask type for setting a mask of zero or more `VkFinishFlagBits`."],
  },
  enumeration("VkFinishFlagBits", "VK_FINISH_MATT_BIT = 0x00000001, VK_FINISH_ROUGH_BIT = 0x80000000,"),
  enumeration("VkShape", "VK_SHAPE_ROUND = 1, VK_SHAPE_SQUARE = 2,"),
  enumeration("VkResult", "VK_SUCCESS = 0, VK_ERROR_OUT_OF_HOST_MEMORY = -1,"),
  enumeration(
    "VkStructureType",
    "VK_STRUCTURE_TYPE_WIDGET_CREATE_INFO = 1, VK_STRUCTURE_TYPE_LABEL = 2, VK_STRUCTURE_TYPE_BADGE = 3, VK_STRUCTURE_TYPE_STRANGER = 4,",
  ),
  struct("VkPart", "VkShape shape; uint32_t weight;", {
    "shape-parameter": "`shape` must be a valid `VkShape` value",
    "weight-70001": "`weight` ought to feel right in the hand",
  }),
  struct(
    "VkLabel",
    `${HEADER} const char* pText;`,
    { ...sType("LABEL"), "pText-parameter": "`pText` must be a null-terminated UTF-8 string" },
    { extends: ["VkWidgetCreateInfo"] },
  ),
  struct("VkBadge", HEADER, sType("BADGE"), { extends: ["VkWidgetCreateInfo"] }),
  struct("VkStranger", HEADER, { ...sType("STRANGER"), "pNext-pNext": "`pNext` must be `NULL`" }),
  {
    name: "VkOutline",
    listing: "typedef union VkOutline { VkPart round; const VkPart* pSquare; } VkOutline;",
  },
  struct(
    "VkWidgetCreateInfo",
    `${HEADER} VkFinishFlags finish; uint32_t partCount; const VkPart* pParts; const VkPart* pSpare; VkShape shape; VkOutline outline; VkWidget base;`,
    {
      ...sType("WIDGET_CREATE_INFO"),
      "pNext-pNext":
        "Each `pNext` member of any structure (including this one) in the `pNext` chain must be either `NULL` or a pointer to a valid instance of `VkBadge` or `VkLabel`",
      "sType-unique":
        "The `sType` value of each structure in the `pNext` chain must be unique, with the exception of structures of type `VkBadge`",
      "finish-parameter": "`finish` must be a valid combination of `VkFinishFlagBits` values",
      "finish-requiredbitmask": "`finish` must not be `0`",
      "pParts-parameter": `\`pParts\` ${POINTER} an array of \`partCount\` valid \`VkPart\` structures`,
      "partCount-arraylength": "`partCount` must be greater than `0`",
      "round-parameter":
        "If `shape` is `VK_SHAPE_ROUND`, the `round` member of `outline` must be a valid `VkPart` structure",
      "pSquare-parameter": `If \`shape\` is \`VK_SHAPE_SQUARE\`, the \`pSquare\` member of \`outline\` ${POINTER} a valid \`VkPart\` structure`,
      "base-parameter": "If `base` is not `VK_NULL_HANDLE`, `base` must be a valid `VkWidget` handle",
    },
  ),
  {
    name: "vkCreateWidget",
    listing: "VkResult vkCreateWidget(VkDevice device, const VkWidgetCreateInfo* pCreateInfo, VkWidget* pWidget);",
    successCodes: ["VK_SUCCESS"],
    errorCodes: ["VK_ERROR_OUT_OF_HOST_MEMORY"],
    rules: {
      "device-parameter": "`device` must be a valid `VkDevice` handle",
      "pCreateInfo-parameter": `\`pCreateInfo\` ${POINTER} a valid \`VkWidgetCreateInfo\` structure`,
      "pWidget-parameter": `\`pWidget\` ${POINTER} a \`VkWidget\` handle`,
    },
  },
  {
    name: "vkDestroyWidget",
    listing: "void vkDestroyWidget(VkDevice device, VkWidget widget);",
    rules: {
      "device-parameter": "`device` must be a valid `VkDevice` handle",
      "widget-parameter": "If `widget` is not `VK_NULL_HANDLE`, `widget` must be a valid `VkWidget` handle",
      "widget-parent":
        "If `widget` is a valid handle, it must have been created, allocated, or retrieved from `device`",
    },
  },
  paint("vkPaintFront"),
  paint("vkPaintBack"),
];

export function pagesFolder(pages: readonly PageSource[] = WIDGET_PAGES): string {
  return join(scratch(Object.fromEntries(pages.map((page) => [`pages/${page.name}.html`, antoraPage(page)]))), "pages");
}

export function widgetIr(pages: readonly PageSource[] = WIDGET_PAGES) {
  return loadSpec([pagesFolder(pages)], { warn: () => {} });
}

/** The pages, with some of one page's rules added, replaced or (by undefined) removed. */
export function withRules(name: string, rules: Record<string, string | undefined>, pages = WIDGET_PAGES): PageSource[] {
  const changed = (page: PageSource) =>
    Object.entries({ ...page.rules, ...rules }).filter(([, text]) => text !== undefined);
  return pages.map((page) => (page.name === name ? { ...page, rules: Object.fromEntries(changed(page)) } : page));
}
