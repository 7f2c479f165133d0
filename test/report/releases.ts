/** Small releases of an invented API, for reports to compare and to audit. */
import { extractPage } from "../../src/extract/extract.js";
import { link } from "../../src/extract/link.js";
import { readPage } from "../../src/pages/read.js";
import { antoraPage, type PageSource } from "../support/pages.js";

export type Pages = Record<string, Partial<PageSource> | null>;

export const struct = (name: string, members: string) => `typedef struct ${name} {\n${members}\n} ${name};`;
export const enumeration = (name: string, values: string) => `typedef enum ${name} {\n${values}\n} ${name};`;

export const BASE: Pages = {
  VkBrush: { listing: "VK_DEFINE_HANDLE(VkBrush)" },
  VkResult: { listing: enumeration("VkResult", "VK_SUCCESS = 0,\nVK_TIMEOUT = 2,") },
  VkTint: { listing: enumeration("VkTint", "VK_TINT_RED = 0,\nVK_TINT_BLUE_EXT = 1000,") },
  VkStrokeEXT: {
    providedBy: "VK_EXT_paint",
    listing: struct("VkStrokeEXT", "uint32_t width;\nuint32_t height;\nVkTint tint;"),
    rules: { "width-00001": "`width` must be less than 64" },
  },
  vkPaintEXT: {
    providedBy: "VK_EXT_paint",
    listing: "void vkPaintEXT(\nVkBrush brush,\nconst VkStrokeEXT* pStroke);",
    rules: {
      "brush-00002": "The bristles of `brush` must be dry before a stroke",
      "pStroke-parameter": "`pStroke` must be a valid pointer to a valid `VkStrokeEXT` structure",
    },
  },
  vkRinse: { listing: "VkResult vkRinse(\nVkBrush brush,\nuint32_t* pDrops);", successCodes: ["VK_SUCCESS"] },
};

/** The pages of the base release with some changed, added, or (for null) removed, by file name. */
export function pagesWith(changes: Pages = {}, dialect = antoraPage): Record<string, string> {
  const names = Object.keys({ ...BASE, ...changes }).filter((name) => changes[name] !== null);
  const page = (name: string) => dialect({ name, providedBy: "VK_VERSION_1_0", ...BASE[name], ...changes[name] });
  return Object.fromEntries(names.map((name) => [`${name}.html`, page(name)]));
}

export function releaseWith(changes: Pages = {}, dialect = antoraPage) {
  const fragments = Object.entries(pagesWith(changes, dialect)).map(([file, text]) =>
    extractPage(readPage(text, file), file),
  );
  return link(fragments, () => undefined);
}

/** The extension becomes core: each name loses its suffix, and the old one stays as an alias. */
export const PROMOTION: Pages = {
  VkStrokeEXT: null,
  vkPaintEXT: null,
  VkTint: {
    listing: enumeration("VkTint", "VK_TINT_RED = 0,\nVK_TINT_BLUE = 1000,\nVK_TINT_BLUE_EXT = VK_TINT_BLUE,"),
  },
  VkStroke: {
    providedBy: "VK_VERSION_1_1",
    listing: `${struct("VkStroke", "uint32_t width;\nuint32_t height;\nVkTint tint;")}\ntypedef VkStroke VkStrokeEXT;`,
    rules: BASE.VkStrokeEXT.rules,
  },
  vkPaint: {
    providedBy: "VK_VERSION_1_1",
    listing: ["vkPaint", "vkPaintEXT"]
      .map((name) => `void ${name}(\nVkBrush brush,\nconst VkStroke* pStroke);`)
      .join("\n"),
    rules: {
      ...BASE.vkPaintEXT.rules,
      "pStroke-parameter": "`pStroke` must be a valid pointer to a valid `VkStroke` structure",
    },
  },
};

export const ADDITIONS: Pages = {
  VkTint: { listing: enumeration("VkTint", "VK_TINT_RED = 0,\nVK_TINT_GREEN = 1,\nVK_TINT_BLUE_EXT = 1000,") },
  VkCanvas: { listing: struct("VkCanvas", "float area;"), rules: { "area-00003": "`area` must be greater than 0" } },
  vkDry: { listing: "void vkDry(\nVkBrush brush);" },
};
