import type { Format } from "../../ir/types.js";
import { children, commaList, type Element } from "./xml.js";

const CHROMAS = ["420", "422", "444"] as const;

export function readFormat(format: Element): Format {
  const { attributes } = format;
  const [width, height, depth] = commaList(attributes.blockExtent).map(integer);
  return {
    class: attributes.class ?? null,
    blockSize: integer(attributes.blockSize),
    blockExtent: [width ?? 1, height ?? 1, depth ?? 1],
    packed: integer(attributes.packed),
    compressed: attributes.compressed ?? null,
    chroma: CHROMAS.find((chroma) => chroma === attributes.chroma) ?? null,
    planes: Math.max(1, children(format, "plane").length),
    components: children(format, "component").map(({ attributes: { name = "", bits, numericFormat = "" } }) => ({
      name,
      bits: integer(bits),
      numeric: numericFormat,
    })),
  };
}

export function integer(text: string | undefined): number | null {
  return text !== undefined && /^\d{1,15}$/.test(text) ? Number(text) : null;
}
