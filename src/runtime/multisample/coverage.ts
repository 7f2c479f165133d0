/** Point sampling of a triangle, in exact integer arithmetic. */
import { locationsAt, modulo, roundHalfEven, type Point, type SamplePattern, type Size } from "./locations.js";

/** Vertices in framebuffer coordinates: x to the right, y downwards, in pixels. */
export type Triangle = readonly [Point, Point, Point];

/** A rectangle of whole pixels. */
export interface Area extends Point, Size {}

export interface CoverageOptions {
  /** The pixels to test. The default is the triangle's bounding box. */
  readonly area?: Area;
  /** The precision that vertices are rounded to. The default is 8. */
  readonly subPixelPrecisionBits?: number;
  /** Words to AND with every mask, as `pSampleMask` does. */
  readonly sampleMask?: ArrayLike<number> | null;
}

export interface Coverage {
  /** The vertices after rounding. */
  readonly triangle: Triangle;
  readonly pattern: SamplePattern;
  readonly area: Area;
  /** Bit `b` is set if sample `32 × word + b` of the pixel is covered. It is 0 outside the area. */
  maskAt(x: number, y: number, word?: number): number;
  /** The pixels that have a covered sample, in row-major order, with the first word of their masks. */
  fragments(): (Point & { readonly mask: number })[];
}

/** Fractional bits of the fixed-point numbers, which hold any vertex and any sample location exactly. */
const FRACTION_BITS = 32;
const ONE = 1n << BigInt(FRACTION_BITS);
const MAX_MASK_WORDS = 2 ** 28;

/** The points for which `a·x + b·y + c ≥ 0`. */
interface HalfPlane {
  readonly a: bigint;
  readonly b: bigint;
  readonly c: bigint;
}

/**
 * The samples that a triangle covers, whichever way it winds. Vulkan asks only that a sample on a shared edge goes
 * to exactly one triangle: as in drivers, it goes to the one whose top or left edge that is.
 */
export function triangleCoverage(vertices: Triangle, pattern: SamplePattern, options: CoverageOptions = {}): Coverage {
  const triangle = snap(vertices, options.subPixelPrecisionBits ?? 8);
  const area = options.area ?? boundsOf(triangle);
  const tested = intersect(area, boundsOf(triangle));
  const words = Math.ceil(pattern.samples / 32);
  if (tested.width * tested.height * words > MAX_MASK_WORDS) {
    throw new RangeError(`${tested.width}×${tested.height} pixels are too many to test: give a smaller area.`);
  }
  const masks = new Uint32Array(tested.width * tested.height * words);
  const indexOf = (x: number, y: number) => ((y - tested.y) * tested.width + x - tested.x) * words;
  const planes = halfPlanes(triangle);
  const period = pattern.grid.width;
  for (let y = tested.y; planes.length > 0 && y < tested.y + tested.height; y++) {
    for (let column = 0; column < period; column++) {
      locationsAt(pattern, column, y).forEach((location, sample) => {
        const word = sample >> 5;
        const bit = (1 << (sample & 31)) & (options.sampleMask?.[word] ?? -1);
        const [first, last] = span(planes, location, y, tested);
        for (let x = first + modulo(column - first, period); x <= last; x += period) {
          const index = indexOf(x, y) + word;
          masks[index] = (masks[index] ?? 0) | bit;
        }
      });
    }
  }
  const maskAt = (x: number, y: number, word = 0) =>
    contains(tested, x, y) && word < words ? (masks[indexOf(x, y) + word] ?? 0) : 0;
  const isCovered = ({ x, y }: Point) => masks.subarray(indexOf(x, y), indexOf(x, y) + words).some(Boolean);
  const fragments = () =>
    pixelsOf(tested)
      .filter(isCovered)
      .map(({ x, y }) => ({ x, y, mask: maskAt(x, y) }));
  return { triangle, pattern, area, maskAt, fragments };
}

/** Which way a triangle winds on the screen, or null if it has no area. */
export function windingOf(triangle: Triangle): "clockwise" | "counterClockwise" | null {
  const [p, q, r] = triangle;
  const { a, b, c } = edge(p, q);
  const side = a * fixed(r.x) + b * fixed(r.y) + c;
  return side === 0n ? null : side > 0n ? "clockwise" : "counterClockwise";
}

export function intersect(a: Area, b: Area): Area {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  return { x, y, width, height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y) };
}

export function pixelsOf({ x, y, width, height }: Area): Point[] {
  return Array.from({ length: width * height }, (_, i) => ({ x: x + (i % width), y: y + Math.floor(i / width) }));
}

/** Rounds vertices to a device's sub-pixel precision. */
export function snap([p, q, r]: Triangle, bits: number): Triangle {
  const steps = 2 ** Math.min(bits, FRACTION_BITS);
  const round = ({ x, y }: Point) => {
    if (!Number.isFinite(x * 2 ** FRACTION_BITS + y * 2 ** FRACTION_BITS)) {
      throw new RangeError(`The vertex (${x}, ${y}) is not a finite point.`);
    }
    return { x: roundHalfEven(x * steps) / steps + 0, y: roundHalfEven(y * steps) / steps + 0 };
  };
  return [round(p), round(q), round(r)];
}

function contains({ x: left, y: top, width, height }: Area, x: number, y: number): boolean {
  return x >= left && y >= top && x < left + width && y < top + height;
}

/** A sample may lie on its pixel's right or lower border, so a vertex on a border also reaches the pixel before it. */
function boundsOf(triangle: Triangle): Area {
  const [xs, ys] = [triangle.map(({ x }) => x), triangle.map(({ y }) => y)];
  const [x, y] = [Math.ceil(Math.min(...xs)) - 1, Math.ceil(Math.min(...ys)) - 1];
  return { x, y, width: Math.ceil(Math.max(...xs)) - x, height: Math.ceil(Math.max(...ys)) - y };
}

function fixed(value: number): bigint {
  return BigInt(Math.round(value * 2 ** FRACTION_BITS));
}

/** The side of the line from `p` to `q` on which a clockwise triangle lies, the line included. */
function edge(p: Point, q: Point): HalfPlane {
  const a = fixed(p.y) - fixed(q.y);
  const b = fixed(q.x) - fixed(p.x);
  return { a, b, c: -(a * fixed(p.x) + b * fixed(p.y)) };
}

function halfPlanes(triangle: Triangle): HalfPlane[] {
  const winding = windingOf(triangle);
  if (winding === null) return [];
  const [p, second, third] = triangle;
  const [q, r] = winding === "clockwise" ? [second, third] : [third, second];
  return [edge(p, q), edge(q, r), edge(r, p)].map(({ a, b, c }) => {
    const isTopOrLeft = a > 0n || (a === 0n && b > 0n);
    return { a, b, c: isTopOrLeft ? c : c - 1n };
  });
}

/** The first and last pixel of row `y` whose sample at `location` is in every half plane. */
function span(planes: readonly HalfPlane[], location: Point, y: number, area: Area): [number, number] {
  let [first, last] = [area.x, area.x + area.width - 1];
  for (const { a, b, c } of planes) {
    const atZero = a * fixed(location.x) + b * (BigInt(y) * ONE + fixed(location.y)) + c;
    if (a > 0n) first = Math.max(first, -Number(floorDivide(atZero, a * ONE)));
    else if (a < 0n) last = Math.min(last, Number(floorDivide(atZero, -a * ONE)));
    else if (atZero < 0n) return [0, -1];
  }
  return [first, last];
}

function floorDivide(value: bigint, divisor: bigint): bigint {
  return value / divisor - (value % divisor < 0n ? 1n : 0n);
}
