export { coarseMask, coarseOrder, fragmentShadingRateOrder, fragmentSize } from "./coarse-order.js";
export type { CoarseOrder, CoarseOrderState, CoarseSample, CustomCoarseOrder } from "./coarse-order.js";
export { triangleCoverage } from "./coverage.js";
export type { Area, Coverage, CoverageOptions, Triangle } from "./coverage.js";
export { customPattern, locationsAt, samePattern, standardPattern } from "./locations.js";
export type { Point, SampleLocationLimits, SampleLocationsInfo, SamplePattern, Size } from "./locations.js";
export { coverageSvg, type SvgOptions } from "./svg.js";
export { transitionOutcome } from "./transitions.js";
export type { DepthTransition, LostBecause, PreservedBecause, TransitionOutcome } from "./transitions.js";
