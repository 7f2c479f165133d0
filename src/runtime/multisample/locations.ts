/** Where the samples of each pixel are: the standard tables, and custom grids as a device would apply them. */

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The members of `VkSampleLocationsInfoEXT`. An omitted member is zero. */
export interface SampleLocationsInfo {
  readonly sampleLocationsPerPixel?: number;
  readonly sampleLocationGridSize?: Partial<Size>;
  readonly pSampleLocations?: readonly Partial<Point>[] | null;
}

/** The members of `VkPhysicalDeviceSampleLocationsPropertiesEXT` that move a location. */
export interface SampleLocationLimits {
  readonly sampleLocationCoordinateRange: ArrayLike<number>;
  readonly sampleLocationSubPixelBits: number;
}

/** The sample points of a grid of pixels, which repeats over the framebuffer from its origin. */
export interface SamplePattern {
  readonly kind: "standard" | "custom";
  /** Samples in each pixel. */
  readonly samples: number;
  readonly grid: Size;
  /** From each pixel's upper left corner. Pixels are in row-major order, each with all its samples. */
  readonly locations: readonly Point[];
}

/** The rasterization chapter's table, in sixteenths of a pixel: x, y, x, y… */
const STANDARD = new Map([
  [1, [8, 8]],
  [2, [12, 12, 4, 4]],
  [4, [6, 2, 14, 6, 2, 10, 10, 14]],
  [8, [9, 5, 7, 11, 13, 9, 5, 3, 3, 13, 1, 7, 11, 15, 15, 1]],
  [16, [9, 9, 7, 5, 5, 10, 12, 7, 3, 6, 10, 13, 13, 11, 11, 3, 6, 14, 8, 1, 4, 2, 2, 12, 0, 8, 15, 4, 14, 15, 1, 0]],
]);

/** The least that a device with custom sample locations may offer. */
export const MINIMUM_LOCATION_LIMITS: SampleLocationLimits = {
  sampleLocationCoordinateRange: [0, 15 / 16],
  sampleLocationSubPixelBits: 4,
};

export function hasStandardPattern(samples: number): boolean {
  return STANDARD.has(samples);
}

export function standardPattern(samples: number): SamplePattern {
  const table = STANDARD.get(samples);
  if (!table) throw new RangeError(`${samples} samples have no standard locations: only 1, 2, 4, 8 and 16 do.`);
  const coordinate = (index: number) => (table[index] ?? 0) / 16;
  const locations = Array.from({ length: samples }, (_, i) => ({ x: coordinate(2 * i), y: coordinate(2 * i + 1) }));
  return { kind: "standard", samples, grid: { width: 1, height: 1 }, locations };
}

/** Why the locations do not fill their grid, or null if they do. */
export function gridProblem(info: SampleLocationsInfo): string | null {
  const { samples, grid } = shapeOf(info);
  const given = info.pSampleLocations?.length ?? 0;
  const needed = samples * grid.width * grid.height;
  const shape = `${grid.width}×${grid.height} pixels of ${samples} samples`;
  if (!(needed > 0)) return `A grid of ${shape} is empty.`;
  return given === needed ? null : `A grid of ${shape} needs ${needed} locations, but ${given} are given.`;
}

/** The locations that a device uses when it is given `info`: clamped to its range, and at its precision. */
export function customPattern(info: SampleLocationsInfo, limits = MINIMUM_LOCATION_LIMITS): SamplePattern {
  const problem = gridProblem(info);
  if (problem) throw new RangeError(problem);
  const steps = 2 ** limits.sampleLocationSubPixelBits;
  // The bounds move inwards to a step, so that rounding cannot leave the range.
  const low = Math.ceil((limits.sampleLocationCoordinateRange[0] ?? 0) * steps);
  const high = Math.floor((limits.sampleLocationCoordinateRange[1] ?? 1) * steps);
  const place = (value = 0) => Math.min(Math.max(roundHalfEven(Math.fround(value) * steps) || 0, low), high) / steps;
  const locations = (info.pSampleLocations ?? []).map(({ x, y }) => ({ x: place(x), y: place(y) }));
  return { kind: "custom", ...shapeOf(info), locations };
}

/** The sample points of the framebuffer's pixel (x, y), by sample index. */
export function locationsAt({ samples, grid, locations }: SamplePattern, x: number, y: number): readonly Point[] {
  const first = (modulo(x, grid.width) + modulo(y, grid.height) * grid.width) * samples;
  return locations.slice(first, first + samples);
}

/** Whether every pixel has the same sample points in both, whatever their grids. */
export function samePattern(a: SamplePattern, b: SamplePattern): boolean {
  if (a.samples !== b.samples) return false;
  for (let y = 0; y < a.grid.height * b.grid.height; y++) {
    for (let x = 0; x < a.grid.width * b.grid.width; x++) {
      if (!samePoints(locationsAt(a, x, y), locationsAt(b, x, y))) return false;
    }
  }
  return true;
}

/** Whether a driver would receive the same state from both. */
export function sameLocationsInfo(a: SampleLocationsInfo, b: SampleLocationsInfo): boolean {
  const [first, second] = [shapeOf(a), shapeOf(b)];
  return (
    first.samples === second.samples &&
    first.grid.width === second.grid.width &&
    first.grid.height === second.grid.height &&
    samePoints(a.pSampleLocations ?? [], b.pSampleLocations ?? [])
  );
}

export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

function shapeOf({ sampleLocationsPerPixel = 0, sampleLocationGridSize: size }: SampleLocationsInfo) {
  return { samples: sampleLocationsPerPixel, grid: { width: size?.width ?? 0, height: size?.height ?? 0 } };
}

function samePoints(a: readonly Partial<Point>[], b: readonly Partial<Point>[]): boolean {
  const same = (p = 0, q = 0) => Math.fround(p) === Math.fround(q) || Object.is(p, q);
  return a.length === b.length && a.every(({ x, y }, index) => same(x, b[index]?.x) && same(y, b[index]?.y));
}
