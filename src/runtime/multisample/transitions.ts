/** Whether a layout transition keeps the contents of a depth image, which may depend on its sample locations. */
import { samePattern, type SamplePattern } from "./locations.js";

/**
 * - `sameLayout`: the layout does not change
 * - `independent`: the image was created without `VK_IMAGE_CREATE_SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_BIT_EXT`
 * - `locationsMatch`: the locations given are those that it was last rendered with, or it has not been rendered
 */
export type PreservedBecause = "sameLayout" | "independent" | "locationsMatch";

/**
 * - `undefinedLayout`: the old layout is `VK_IMAGE_LAYOUT_UNDEFINED`
 * - `noLocations`: no sample locations are given for the transition
 * - `locationsDiffer`: those given are not those that it was last rendered with
 */
export type LostBecause = "undefinedLayout" | "noLocations" | "locationsDiffer";

export type TransitionOutcome =
  | { readonly preserved: true; readonly reason: PreservedBecause }
  | { readonly preserved: false; readonly reason: LostBecause };

export interface DepthTransition {
  readonly oldLayout: number;
  readonly newLayout: number;
  /** Whether the image was created compatible with custom sample locations. */
  readonly dependsOnLocations: boolean;
  /** The locations that the application gave for this transition. */
  readonly given: SamplePattern | null;
  readonly lastRendered: SamplePattern | null;
}

const LAYOUT_UNDEFINED = 0;

export function transitionOutcome(transition: DepthTransition): TransitionOutcome {
  const { oldLayout, newLayout, dependsOnLocations, given, lastRendered } = transition;
  if (oldLayout === LAYOUT_UNDEFINED) return { preserved: false, reason: "undefinedLayout" };
  if (oldLayout === newLayout) return { preserved: true, reason: "sameLayout" };
  if (!dependsOnLocations) return { preserved: true, reason: "independent" };
  if (!given) return { preserved: false, reason: "noLocations" };
  if (lastRendered && !samePattern(given, lastRendered)) return { preserved: false, reason: "locationsDiffer" };
  return { preserved: true, reason: "locationsMatch" };
}
