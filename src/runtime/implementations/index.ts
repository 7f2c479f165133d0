/** Rules whose sentences the grammar does not reach, in groups. An SDK takes those that name a rule of its input. */

export * from "./coarse-orders.js";
export * from "./layouts.js";
export * from "./lifetimes.js";
export * from "./partial-input.js";
export * from "./recordings.js";
export * from "./sample-locations.js";
export * from "./submissions.js";
