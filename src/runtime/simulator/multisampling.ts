/** Applies the multisample model to a draw's effective state, on the simulated device. */
import { coarseOrder, type CoarseOrder, type CoarseOrderState } from "../multisample/coarse-order.js";
import { intersect, snap, triangleCoverage, windingOf } from "../multisample/coverage.js";
import type { Area, Coverage, Triangle } from "../multisample/coverage.js";
import { customPattern, gridProblem, hasStandardPattern, standardPattern } from "../multisample/locations.js";
import type { SampleLocationsInfo, SamplePattern } from "../multisample/locations.js";
import { fail } from "./error.js";
import { Input } from "./input.js";
import type { DeviceDescription } from "./profile/device.js";

/** How a draw samples its primitives. */
export interface Multisampling {
  /** `rasterizationSamples`. Null if nothing has set it. */
  readonly samples: number | null;
  /** Null if the device has no standard locations for the count, or custom ones are enabled but not validly set. */
  readonly pattern: SamplePattern | null;
  /** Null if every sample is enabled. */
  readonly sampleMask: readonly number[] | null;
  readonly coarseOrders: CoarseOrderState;
}

/** `state` has the effective values by parameter name. With no pipeline or shader, setting locations enables them. */
export function multisamplingOf(state: Input, device: DeviceDescription, isUnbound: boolean): Multisampling {
  const locations = state.at("pSampleLocationsInfo");
  const byDefault = isUnbound && locations.isPresent;
  const isCustom =
    state.fields.sampleLocationsEnable === undefined ? byDefault : state.number("sampleLocationsEnable") !== 0;
  const samples =
    state.number("rasterizationSamples") || (isCustom && locations.number("sampleLocationsPerPixel")) || null;
  const isStandard = samples !== null && hasStandardPattern(samples) && device.limits.number("standardSampleLocations");
  const pattern = isCustom ? patternOf(locations, device) : isStandard ? standardPattern(samples) : null;
  const orders = state.structs("pCustomSampleOrders").map((order) => ({
    shadingRate: order.number("shadingRate"),
    sampleCount: order.number("sampleCount"),
    pSampleLocations: order.structs("pSampleLocations", "sampleLocationCount").map((location) => ({
      pixelX: location.number("pixelX"),
      pixelY: location.number("pixelY"),
      sample: location.number("sample"),
    })),
  }));
  return {
    samples,
    pattern: pattern?.samples === samples ? pattern : null,
    sampleMask: sampleMaskOf(state),
    coarseOrders: { sampleOrderType: state.number("sampleOrderType"), pCustomSampleOrders: orders },
  };
}

/** What the device makes of a `VkSampleLocationsInfoEXT`. Null if there is none, or it does not fill its grid. */
export function patternOf(locations: Input, device: DeviceDescription): SamplePattern | null {
  const [width, height] = locations.extent("sampleLocationGridSize");
  const info: SampleLocationsInfo = {
    sampleLocationsPerPixel: locations.number("sampleLocationsPerPixel"),
    sampleLocationGridSize: { width, height },
    pSampleLocations: locations
      .structs("pSampleLocations", "sampleLocationsCount")
      .map((point) => ({ x: point.number("x"), y: point.number("y") })),
  };
  if (gridProblem(info)) return null;
  const limits = new Input(device.properties("VkPhysicalDeviceSampleLocationsPropertiesEXT"));
  return customPattern(info, {
    sampleLocationCoordinateRange: limits.numbers("sampleLocationCoordinateRange"),
    sampleLocationSubPixelBits: limits.number("sampleLocationSubPixelBits"),
  });
}

export function coarseOrderOf({ samples, coarseOrders }: Multisampling, shadingRate: number): CoarseOrder {
  return coarseOrder(coarseOrders, shadingRate, samples ?? fail("unanswerable", "The draw has no sample count."));
}

/** What decides a draw's coverage. */
export interface Rasterization {
  readonly state: object;
  readonly multisampling: Multisampling;
  readonly target?: { readonly renderArea: Area | null } | null;
}

/** Values of `VkCullModeFlagBits` and `VkFrontFace`. */
const [CULL_FRONT, CULL_BACK, FRONT_IS_CLOCKWISE] = [1, 2, 1];

/** The samples that a filled triangle reaches, after culling, the first scissor, the render area and the sample mask. */
export function coverageOf(draw: Rasterization, triangle: Triangle, device: DeviceDescription): Coverage {
  const state = new Input(draw.state);
  const { pattern, sampleMask } = draw.multisampling;
  if (!pattern) fail("unanswerable", "The draw's sample locations are not known: see `multisampling.pattern`.");
  if (state.number("polygonMode") !== 0) fail("unanswerable", "Only VK_POLYGON_MODE_FILL is rasterized.");
  const subPixelPrecisionBits = device.limits.number("subPixelPrecisionBits");
  const isClockwise = windingOf(snap(triangle, subPixelPrecisionBits)) === "clockwise";
  const isFront = isClockwise === (state.number("frontFace") === FRONT_IS_CLOCKWISE);
  const isDropped =
    state.number("rasterizerDiscardEnable") || state.number("cullMode") & (isFront ? CULL_FRONT : CULL_BACK);
  const bounds = [...state.structs("pScissors").slice(0, 1).map(areaOf), draw.target?.renderArea ?? []].flat();
  return triangleCoverage(triangle, pattern, {
    area: bounds.length > 0 ? bounds.reduce(intersect) : undefined,
    subPixelPrecisionBits,
    sampleMask: isDropped ? [0, 0] : sampleMask,
  });
}

/** A `VkRect2D`. */
export function areaOf(rectangle: Input): Area {
  const [[x, y], [width, height]] = [rectangle.offset("offset"), rectangle.extent("extent")];
  return { x, y, width, height };
}

function sampleMaskOf(state: Input): number[] | null {
  const bytes = state.bytes("pSampleMask");
  const words = state.numbers("pSampleMask");
  if (bytes && words.length !== bytes.length / 4)
    return [...new Uint32Array(bytes.slice().buffer, 0, bytes.length >> 2)];
  return words.length > 0 ? words : null;
}
