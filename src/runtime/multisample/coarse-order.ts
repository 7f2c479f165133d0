/** The order of the coverage samples in a fragment of several pixels. */
import type { Coverage } from "./coverage.js";
import { modulo, type Size } from "./locations.js";

/** The members of `VkCoarseSampleLocationNV`. */
export interface CoarseSample {
  readonly pixelX: number;
  readonly pixelY: number;
  readonly sample: number;
}

/** The members of `VkCoarseSampleOrderCustomNV`. An omitted member is zero. */
export interface CustomCoarseOrder {
  readonly shadingRate?: number;
  readonly sampleCount?: number;
  readonly pSampleLocations?: readonly Partial<CoarseSample>[] | null;
}

/** What `vkCmdSetCoarseSampleOrderNV`, or a pipeline, sets. */
export interface CoarseOrderState {
  readonly sampleOrderType?: number;
  readonly pCustomSampleOrders?: readonly CustomCoarseOrder[] | null;
}

export interface CoarseOrder {
  readonly fragment: Size;
  /** Samples in each pixel. */
  readonly samples: number;
  /** By coverage index. */
  readonly locations: readonly CoarseSample[];
  /** The pixel and sample that a coverage index stands for. */
  locationOf(coverageIndex: number): CoarseSample;
  /** The coverage index of a pixel's sample. */
  indexOf(location: CoarseSample): number;
}

/** Values of `VkCoarseSampleOrderTypeNV`, which an input of a few pages may not define. */
const CUSTOM = 1;
const SAMPLE_MAJOR = 3;

/** By value of `VkShadingRatePaletteEntryNV`: no fragment, five rates of one pixel, and then the coarse ones. */
const FRAGMENT_WIDTHS = [0, 1, 1, 1, 1, 1, 2, 1, 2, 4, 2, 4];
const FRAGMENT_HEIGHTS = [0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 4, 4];

/** The pixels in a fragment at a `VkShadingRatePaletteEntryNV`. Undefined for any other number. */
export function fragmentSize(shadingRate: number): Size | undefined {
  const [width, height] = [FRAGMENT_WIDTHS[shadingRate], FRAGMENT_HEIGHTS[shadingRate]];
  return width === undefined || height === undefined ? undefined : { width, height };
}

/** The order for one shading rate and sample count. The default order is the device's choice: ours is pixel-major. */
export function coarseOrder(state: CoarseOrderState, shadingRate: number, samples: number): CoarseOrder {
  const fragment = fragmentSize(shadingRate);
  if (!fragment?.width) throw new RangeError(`Shading rate ${shadingRate} makes no fragments.`);
  const custom = (state.sampleOrderType === CUSTOM ? state.pCustomSampleOrders : null)?.find(
    (order) => order.shadingRate === shadingRate && order.sampleCount === samples,
  );
  if (custom) return toOrder(fragment, samples, custom.pSampleLocations ?? []);
  const locations = pixelMajor(fragment, samples);
  if (state.sampleOrderType === SAMPLE_MAJOR) locations.sort((a, b) => a.sample - b.sample);
  return toOrder(fragment, samples, locations);
}

/** The fixed order under `VK_KHR_fragment_shading_rate`, which starts from the fragment's last pixel. */
export function fragmentShadingRateOrder(fragment: Size, samples: number): CoarseOrder {
  const locations = pixelMajor(fragment, samples).sort((a, b) => b.pixelY - a.pixelY || b.pixelX - a.pixelX);
  return toOrder(fragment, samples, locations);
}

/** Why the locations are not each sample of the fragment exactly once, or null if they are. */
export function orderProblem(fragment: Size, samples: number, given: readonly Partial<CoarseSample>[]): string | null {
  const seen = new Set<string>();
  for (const location of given.map(complete)) {
    const name = describe(location);
    if (location.pixelX >= fragment.width || location.pixelY >= fragment.height || location.sample >= samples) {
      return `${name} is outside the fragment`;
    }
    if (seen.has(name)) return `${name} is listed twice`;
    seen.add(name);
  }
  const missing = fragment.width * fragment.height * samples - seen.size;
  return missing > 0 ? `${missing} of the fragment's samples are not listed` : null;
}

/** The coverage mask, in 32-bit words, of the coarse fragment that holds pixel (x, y). */
export function coarseMask(coverage: Coverage, order: CoarseOrder, x: number, y: number): number[] {
  if (order.samples !== coverage.pattern.samples) {
    throw new RangeError(`The order is for ${order.samples} samples, the coverage for ${coverage.pattern.samples}.`);
  }
  const [left, top] = [x - modulo(x, order.fragment.width), y - modulo(y, order.fragment.height)];
  const words = new Uint32Array(Math.ceil(order.locations.length / 32));
  order.locations.forEach(({ pixelX, pixelY, sample }, index) => {
    const bit = (coverage.maskAt(left + pixelX, top + pixelY, sample >> 5) >>> (sample & 31)) & 1;
    words[index >> 5] = (words[index >> 5] ?? 0) | (bit << (index & 31));
  });
  return [...words];
}

function pixelMajor({ width, height }: Size, samples: number): CoarseSample[] {
  return Array.from({ length: width * height * samples }, (_, index) => {
    const pixel = Math.floor(index / samples);
    return { pixelX: pixel % width, pixelY: Math.floor(pixel / width), sample: index % samples };
  });
}

function toOrder(fragment: Size, samples: number, given: readonly Partial<CoarseSample>[]): CoarseOrder {
  const problem = orderProblem(fragment, samples, given);
  if (problem) throw new RangeError(`The custom order is not valid: ${problem}.`);
  const locations = given.map(complete);
  const indices = new Map(locations.map((location, index) => [describe(location), index]));
  const outside = (what: string): never => {
    throw new RangeError(`A fragment of ${fragment.width}×${fragment.height} pixels of ${samples} has no ${what}.`);
  };
  return {
    fragment,
    samples,
    locations,
    locationOf: (index) => locations[index] ?? outside(`coverage index ${index}`),
    indexOf: (location) => indices.get(describe(location)) ?? outside(describe(location)),
  };
}

function complete({ pixelX = 0, pixelY = 0, sample = 0 }: Partial<CoarseSample>): CoarseSample {
  return { pixelX, pixelY, sample };
}

function describe({ pixelX, pixelY, sample }: CoarseSample): string {
  return `sample ${sample} of pixel (${pixelX}, ${pixelY})`;
}
