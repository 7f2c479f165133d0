import type { Implementation } from "../validation/implementation.js";
import { coarseOrderRules } from "./coarse-orders.js";
import { partialInputRules } from "./partial-input.js";
import { sampleLocationRules } from "./sample-locations.js";

/** The multisampling rules whose sentences the grammar does not reach. Each lists the specification's hash first. */
export const implementations: readonly Implementation[] = [
  ...sampleLocationRules,
  ...coarseOrderRules,
  ...partialInputRules,
];
