/** A picture of a pixel grid, its samples and a triangle's coverage. */
import type { CoarseOrder } from "./coarse-order.js";
import { pixelsOf, type Area, type Coverage } from "./coverage.js";
import { locationsAt, modulo, type Point } from "./locations.js";

export interface SvgOptions {
  readonly title?: string;
  /** The pixels to draw. The default is the coverage's area. */
  readonly area?: Area;
  /** The side of a pixel in the picture. The default is 80. */
  readonly pixelSize?: number;
  /** Outlines the coarse fragments, and labels samples with their coverage index instead of their sample index. */
  readonly coarseOrder?: CoarseOrder;
}

const MARGIN = 32;
const HEADER = 56;
const FOOTER = 48;
const MIN_WIDTH = 480;
/** About the width of a letter of the title. */
const TITLE_ADVANCE = 9;
const MAX_PIXELS = 128 * 128;
const INK = "#1f2328";
const MUTED = "#656d76";
const COVERED = "#0b5cad";
const EDGE = "#c2410c";

/** Draws each pixel shaded by its share of covered samples, with its mask in hexadecimal. */
export function coverageSvg(coverage: Coverage, options: SvgOptions = {}): string {
  const { area = coverage.area, pixelSize: size = 80, coarseOrder } = options;
  if (area.width * area.height > MAX_PIXELS) {
    throw new RangeError(`${area.width}×${area.height} pixels are too many to draw: give an area of 128×128 or less.`);
  }
  const { kind, samples } = coverage.pattern;
  const title = escapeText(options.title ?? `Coverage at ${samples} ${kind} sample${samples === 1 ? "" : "s"}`);
  const [gridWidth, gridHeight] = [area.width * size, area.height * size];
  const [width, height] = [
    Math.max(Math.max(gridWidth, title.length * TITLE_ADVANCE) + 2 * MARGIN, MIN_WIDTH),
    HEADER + gridHeight + FOOTER,
  ];
  const at = (x: number, y: number) => ({ x: round((x - area.x) * size), y: round((y - area.y) * size) });
  const pixels = pixelsOf(area).map((pixel) => ({ ...pixel, covered: coveredSamples(coverage, pixel) }));
  const corners = coverage.triangle.map(({ x, y }) => at(x, y)).map(({ x, y }) => `${x},${y}`);
  const radius = round(size / (samples > 4 ? 14 : 11));

  const cells = pixels.flatMap(({ x, y, covered }) => {
    const corner = at(x, y);
    const opacity = round((0.3 * covered.filter(Boolean).length) / samples);
    const box = { ...corner, width: size, height: size };
    const cell = tag("rect", { ...box, fill: COVERED, "fill-opacity": opacity, stroke: "#afb8c1" });
    const label = { x: corner.x + size - 3, y: corner.y + 11, "text-anchor": "end", "font-size": 10, fill: INK };
    return opacity > 0 && size >= 48 ? [cell, tag("text", label, hexadecimal(covered))] : [cell];
  });
  const points = pixels.flatMap(({ x, y, covered }) =>
    locationsAt(coverage.pattern, x, y).map((location, sample) => {
      const label = radius < 5 ? "" : String(coarseOrder ? coverageIndex(coarseOrder, x, y, sample) : sample);
      return dot(at(x + location.x, y + location.y), radius, covered[sample] === true, label);
    }),
  );
  const axis = { "text-anchor": "middle", "font-size": 11, fill: MUTED };
  const axes = pixels.flatMap(({ x, y }) => [
    ...(y === area.y ? [tag("text", { ...axis, x: at(x + 0.5, y).x, y: -9 }, String(x))] : []),
    ...(x === area.x ? [tag("text", { ...axis, x: -16, y: at(x, y + 0.5).y + 4 }, String(y))] : []),
  ]);
  const outlines = (coarseOrder ? fragmentsOf(coarseOrder, area) : []).map((fragment) => {
    const box = { ...at(fragment.x, fragment.y), width: fragment.width * size, height: fragment.height * size };
    return tag("rect", { ...box, fill: "none", stroke: INK, "stroke-width": 2 });
  });
  const triangle = tag("polygon", { points: corners.join(" "), fill: "none", stroke: EDGE, "stroke-width": 2 });
  // A nested picture clips to its own bounds, and needs no id that could clash with another picture's on a page.
  const clipped = tag("svg", { width: gridWidth, height: gridHeight }, [...outlines, triangle]);
  const grid = [...cells, ...axes, clipped, ...points, ...legend(gridHeight + 26, coarseOrder ? "coverage" : "sample")];
  const root = { xmlns: "http://www.w3.org/2000/svg", viewBox: `0 0 ${width} ${height}`, width, height, role: "img" };
  return `${tag("svg", { ...root, "font-family": "system-ui, sans-serif" }, [
    tag("title", {}, title),
    tag("rect", { width, height, fill: "#fff" }),
    tag("text", { x: MARGIN, y: 24, "font-size": 15, "font-weight": 600, fill: INK }, title),
    tag("g", { transform: `translate(${MARGIN} ${HEADER})` }, grid),
  ])}\n`;
}

function coveredSamples(coverage: Coverage, { x, y }: Point): boolean[] {
  const isCovered = (sample: number) => ((coverage.maskAt(x, y, sample >> 5) >>> (sample & 31)) & 1) === 1;
  return Array.from({ length: coverage.pattern.samples }, (_, sample) => isCovered(sample));
}

function hexadecimal(bits: readonly boolean[]): string {
  return `0x${bits.reduceRight((mask, bit) => mask * 2n + BigInt(bit), 0n).toString(16)}`;
}

function coverageIndex(order: CoarseOrder, x: number, y: number, sample: number): number {
  return order.indexOf({ pixelX: modulo(x, order.fragment.width), pixelY: modulo(y, order.fragment.height), sample });
}

function fragmentsOf({ fragment }: CoarseOrder, area: Area): Area[] {
  return pixelsOf(area)
    .filter(({ x, y }) => (x === area.x || x % fragment.width === 0) && (y === area.y || y % fragment.height === 0))
    .map(({ x, y }) => ({ x: x - modulo(x, fragment.width), y: y - modulo(y, fragment.height), ...fragment }));
}

function legend(y: number, index: string): string[] {
  const text = (x: number, words: string) => tag("text", { x, y: y + 4, "font-size": 12, fill: INK }, words);
  return [
    dot({ x: 7, y }, 6, true, ""),
    text(18, "covered"),
    dot({ x: 87, y }, 6, false, ""),
    text(98, "not covered"),
    text(190, `number: ${index} index; 0x…: pixel mask`),
  ];
}

function dot({ x, y }: Point, radius: number, covered: boolean, label: string): string {
  const [fill, stroke, ink] = covered ? [COVERED, COVERED, "#fff"] : ["#fff", MUTED, MUTED];
  const font = round(radius * (label.length > 1 ? 1.1 : 1.35));
  const text = { x, y: round(y + font * 0.36), "text-anchor": "middle", "font-size": font, fill: ink };
  return tag("circle", { cx: x, cy: y, r: radius, fill, stroke }) + (label && tag("text", text, label));
}

function tag(name: string, attributes: Record<string, string | number>, content?: string | readonly string[]): string {
  const start = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${value}"`)].join(" ");
  if (content === undefined) return `<${start}/>`;
  return `<${start}>${typeof content === "string" ? content : `\n${content.join("\n")}\n`}</${name}>`;
}

/** XML has no way to write most control characters. */
function escapeText(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function round(value: number): number {
  return Math.round(value * 100) / 100;
}
