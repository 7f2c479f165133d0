import type { FormatModel } from "./types.js";

export interface FormatComponent {
  /** R, G, B, A, D or S. */
  readonly name: string;
  /** A compressed format has none. */
  readonly bits: number | undefined;
  /** `UNORM`, `SFLOAT`, … */
  readonly numeric: string;
}

export interface Format extends Omit<FormatModel, "components"> {
  readonly name: string;
  readonly blockExtent: readonly [number, number, number];
  readonly planes: number;
  readonly components: readonly FormatComponent[];
}

export function expandFormat(name: string, format: FormatModel): Format {
  const components = [...format.components.matchAll(/([A-Z])(\d*)_(\S+)/g)].map(
    ([, name = "", bits, numeric = ""]) => ({
      name,
      bits: bits ? Number(bits) : undefined,
      numeric,
    }),
  );
  return { name, blockExtent: [1, 1, 1], planes: 1, ...format, components };
}
