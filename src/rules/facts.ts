import type * as logic from "../runtime/logic/index.js";

/** The questions that a predicate may ask of the state, each with what the call must have for there to be an answer. */
export const FACTS = {
  featureEnabled: "device",
  buffersAt: "device",
  extensionEnabled: "instance",
  featureSupported: "physicalDevice",
  versionSupported: "physicalDevice",
  property: "physicalDevice",
  queueFamilyCount: "physicalDevice",
  deviceQueueFlags: "physicalDevice",
  formatSupports: "physicalDevice",
  mayHaveFormatFeatures: "physicalDevice",

  formatIs: "nothing",
  formatMeasure: "nothing",
  requestsFeature: "nothing",
  requiresSubset: "nothing",

  isLive: "nothing",
  createInfo: "nothing",
  createFlags: "nothing",
  ancestor: "nothing",
  layoutOf: "nothing",
  hadAllocator: "nothing",
  allocatorMatches: "nothing",
  hasChildren: "nothing",
  memorySize: "nothing",
  memoryProperties: "nothing",
  heapFlags: "nothing",
  isMapped: "nothing",
  isBound: "nothing",
  boundMemory: "nothing",
  queried: "nothing",
  hasFormatFeatures: "nothing",
  inUse: "nothing",
  isSignaled: "nothing",
  queueFlags: "nothing",
  hasDynamicState: "nothing",
  lifecycle: "nothing",
  isSecondary: "nothing",
  beginInfo: "nothing",

  insideRenderPass: "commandBuffer",
  renderPassKind: "commandBuffer",
  renderingInfo: "commandBuffer",
  currentRenderPass: "commandBuffer",
  subpassIndex: "commandBuffer",
  viewMask: "commandBuffer",
  isActive: "commandBuffer",
  scopeArguments: "commandBuffer",
  activeQueryCount: "commandBuffer",
  boundPipeline: "commandBuffer",
  boundShader: "commandBuffer",
  usesShaderObjects: "commandBuffer",
  isStateSet: "commandBuffer",
  lastSet: "commandBuffer",
  currentValue: "commandBuffer",
} as const satisfies Partial<Record<keyof typeof logic, Need>>;

export type Need = "nothing" | "instance" | "physicalDevice" | "device" | "commandBuffer";

/** Each is a function of `src/runtime/logic/`, where it is described. */
export type FactName = keyof typeof FACTS;
