import type { Format } from "../model/format.js";
import type { CheckContext } from "../validation/context.js";
import type { Truth } from "./numbers.js";

const has = (format: Format, component: string) => format.components.some(({ name }) => name === component);
const isDepthStencil = (format: Format) => has(format, "D") || has(format, "S");
const numeric = (pattern: RegExp) => (format: Format) =>
  format.components.some((component) => pattern.test(component.numeric));

const TRAITS = {
  depth: (format) => has(format, "D"),
  stencil: (format) => has(format, "S"),
  color: (format) => !isDepthStencil(format),
  compressed: (format) => format.compressed !== undefined,
  packed: (format) => format.packed !== undefined,
  multiPlanar: (format) => format.planes > 1,
  "420": (format) => format.chroma === "420",
  "422": (format) => format.chroma === "422",
  // A feature lets an RGBA format do without, and only `vk.xml` marks those as having chroma.
  needsConversion: ({ planes, chroma }) => planes > 1 || (chroma === "444" ? undefined : chroma !== undefined),
  sRGB: numeric(/^SRGB$/),
  integer: numeric(/INT$/),
  signedInteger: numeric(/^SINT$/),
  unsignedInteger: numeric(/^UINT$/),
} satisfies Record<string, (format: Format) => Truth>;

const MEASURES = {
  planes: (format) => format.planes,
  blockWidth: (format) => format.blockExtent[0],
  blockHeight: (format) => format.blockExtent[1],
  blockDepth: (format) => format.blockExtent[2],
  // Each aspect or plane of these has a block size of its own.
  blockSize: (format) => (isDepthStencil(format) || format.planes > 1 ? undefined : format.blockSize),
  // The components of a packed format do not have bytes of their own.
  smallestComponent: (format) =>
    format.packed ? undefined : Math.min(...format.components.map(({ bits = 0 }) => bits)) / 8 || undefined,
} satisfies Record<string, (format: Format) => number | undefined>;

export type FormatTrait = keyof typeof TRAITS;
export type FormatMeasure = keyof typeof MEASURES;

/** Unknown for `VK_FORMAT_UNDEFINED`, which may stand for an external format. */
export function formatIs({ state }: CheckContext, value: unknown, trait: FormatTrait): Truth {
  const format = state.model.format(value);
  return format && TRAITS[trait](format);
}

export function formatMeasure({ state }: CheckContext, value: unknown, measure: FormatMeasure): number | undefined {
  const format = state.model.format(value);
  return format && MEASURES[measure](format);
}

/** The bytes in an index of a `VkIndexType`, which its name gives. */
export function indexSize({ state }: CheckContext, indexType: unknown): number | undefined {
  const bits = /UINT(\d+)/.exec(state.model.nameOf("VK_INDEX_TYPE_", indexType) ?? "")?.[1];
  return bits === undefined ? undefined : Number(bits) / 8;
}
