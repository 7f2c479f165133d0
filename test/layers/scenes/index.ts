export { layouts, updates } from "./descriptors.js";
export * from "./draws.js";
export { dynamicState, extendedPipelines, pipelines } from "./pipelines.js";
export * from "./render-passes.js";
export * from "./resources.js";
export * from "./synchronization.js";
export * from "./transfers.js";
