/** Rules that compile from a whole release, but not from a few pages, which lack the names that they use. */
import type { Fields } from "../model/types.js";
import { fields, numberOf } from "../model/values.js";
import type { Check } from "../validation/context.js";
import { defineRule } from "../validation/implementation.js";
import { countOf, isSampleCount, numbersOf } from "./subjects.js";

const GRAPHICS_QUEUE = 1;

const hasCustomLocations: Check<Fields> = (info, context) => {
  const count = numberOf(info.sampleLocationsPerPixel);
  const supported = context.environment.limit("sampleLocationSampleCounts");
  if (count === undefined) return undefined;
  return isSampleCount(count) && (supported === undefined ? undefined : (count & Number(supported)) !== 0);
};

const fillsItsGrid: Check<Fields> = (info) => {
  const grid = numbersOf(fields(info.sampleLocationGridSize) ?? {}, "width", "height");
  const [samples, count] = [
    numberOf(info.sampleLocationsPerPixel),
    countOf(info, "pSampleLocations", "sampleLocationsCount"),
  ];
  return !grid || samples === undefined || count === undefined
    ? undefined
    : count === samples * grid.width * grid.height;
};

const isWithinCoarseLimit: Check<Fields> = (order, context) => {
  const count = countOf(order, "pSampleLocations", "sampleLocationCount");
  const limit = context.environment.limit("shadingRateMaxCoarseSamples");
  return count === undefined || limit === undefined ? undefined : count <= limit;
};

function needsShaderObjectsOr(feature: string): Check<Fields> {
  return (_args, context) => {
    const enabled = [feature, "shaderObject"].map((name) => context.environment.feature(name));
    return enabled.includes(true) || (enabled.includes(undefined) ? undefined : false);
  };
}

const isOnGraphicsQueue: Check<Fields> = (args, { state }) => {
  const flags = state.commandBuffer(args.commandBuffer)?.queueFlags;
  return flags === undefined ? undefined : (flags & GRAPHICS_QUEUE) !== 0;
};

const setsSampleCount: Check<Fields> = (args) => isSampleCount(numberOf(args.rasterizationSamples) ?? 0);

const fallback = (rule: string, hashes: string[], check: Check<Fields>) =>
  defineRule({ rule, hashes, check, fallback: true });

const GRAPHICS_POOL = ["191da2e247dc", "b44ad76780f7"];

export const partialInputRules = [
  fallback("01526", ["977570764bb1", "22bf3645d14f"], hasCustomLocations),
  fallback("01527", ["d6abbe975950", "7d02739c49c4"], fillsItsGrid),
  fallback("02076", ["d21b306a511b", "8d67d6343e4c"], isWithinCoarseLimit),
  fallback(
    "VUID-vkCmdSetRasterizationSamplesEXT-None-09423",
    ["a9a31eabc59e", "e962ddb156a8"],
    needsShaderObjectsOr("extendedDynamicState3RasterizationSamples"),
  ),
  fallback(
    "VUID-vkCmdSetSampleLocationsEnableEXT-None-09423",
    ["a14b6520b47c", "67a8281567ab"],
    needsShaderObjectsOr("extendedDynamicState3SampleLocationsEnable"),
  ),
  fallback("VUID-vkCmdSetRasterizationSamplesEXT-commandBuffer-cmdpool", GRAPHICS_POOL, isOnGraphicsQueue),
  fallback("VUID-vkCmdSetSampleLocationsEXT-commandBuffer-cmdpool", GRAPHICS_POOL, isOnGraphicsQueue),
  fallback("VUID-vkCmdSetRasterizationSamplesEXT-rasterizationSamples-parameter", ["46877a66a68b"], setsSampleCount),
];
