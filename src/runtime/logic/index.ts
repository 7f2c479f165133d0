/** What the checks that are compiled from rules call. Everywhere, `undefined` is unknown. */

export { byteLengthOf } from "../model/values.js";
export * from "./bits.js";
export * from "./calls.js";
export * from "./descriptors.js";
export * from "./device.js";
export * from "./elements.js";
export * from "./formats.js";
export * from "./images.js";
export * from "./members.js";
export * from "./numbers.js";
export * from "./objects.js";
export * from "./pipelines.js";
export * from "./recording.js";
export * from "./render-passes.js";
