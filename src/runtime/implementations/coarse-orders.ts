import type { Fields } from "../model/types.js";
import { numberOf } from "../model/values.js";
import { fragmentSize, orderProblem } from "../multisample/coarse-order.js";
import type { Check } from "../validation/context.js";
import { defineRule } from "../validation/implementation.js";
import { countOf, elementsOf, isSampleCount, numbersOf } from "./subjects.js";

/** No shading rate has a larger fragment, and no pixel has more samples. */
const LARGEST = { width: 4, height: 4, samples: 64 };

/** The fragment that a `VkCoarseSampleOrderCustomNV` is for. */
function fragmentOf(order: Fields) {
  const members = numbersOf(order, "shadingRate", "sampleCount");
  const size = members && fragmentSize(members.shadingRate);
  return size && { ...size, samples: members.sampleCount };
}

const isCoarse: Check<Fields> = (order) => {
  const fragment = fragmentOf(order);
  return fragment && fragment.width * fragment.height > 1;
};

const isSupportedCount: Check<Fields> = (order, context) => {
  const count = numberOf(order.sampleCount);
  const supported = context.environment.limit("framebufferNoAttachmentsSampleCounts");
  if (count === undefined) return undefined;
  if (!isSampleCount(count)) return false;
  if (supported === undefined) return undefined;
  return (
    (count & Number(supported)) !== 0 || {
      values: { sampleCount: count, framebufferNoAttachmentsSampleCounts: supported },
    }
  );
};

const countsEverySample: Check<Fields> = (order) => {
  const [fragment, count] = [fragmentOf(order), countOf(order, "pSampleLocations", "sampleLocationCount")];
  if (!fragment || count === undefined) return undefined;
  const { width, height, samples } = fragment;
  const needed = width * height * samples;
  return (
    count === needed || {
      message: `${width}×${height} pixels of ${samples} samples need ${needed} locations, not ${count}.`,
    }
  );
};

const listsEverySample: Check<Fields> = (order) => {
  const fragment = fragmentOf(order);
  const locations = elementsOf(order, "pSampleLocations", "sampleLocationCount")?.map((location) =>
    numbersOf(location, "pixelX", "pixelY", "sample"),
  );
  if (!fragment || !locations?.every((location) => location !== undefined)) return undefined;
  // An entry outside the fragment breaks a rule of its own, and leaves this one to those that are inside.
  const inside = locations.filter(
    ({ pixelX, pixelY, sample }) => pixelX < fragment.width && pixelY < fragment.height && sample < fragment.samples,
  );
  const problem = orderProblem(fragment, fragment.samples, inside);
  return problem === null || { values: {}, message: `In this order, ${problem}.` };
};

/** A location on its own, with no order around it, can only be too large for every fragment. */
function isInside(member: string, bound: keyof typeof LARGEST): Check<Fields> {
  return (location, context) => {
    const [value, order] = [numberOf(location[member]), context.enclosing("VkCoarseSampleOrderCustomNV")];
    const limit = (order && fragmentOf(order))?.[bound];
    if (value === undefined) return undefined;
    if (limit === undefined) return value >= LARGEST[bound] ? false : undefined;
    return value < limit || { values: { [member]: value, [bound]: limit } };
  };
}

/** The sentence misspells `customSampleOrderCount`. */
const hasOrdersOnlyIfCustom: Check<Fields> = (state, context) => {
  const isCustom = context.state.model.is(state.sampleOrderType, "VK_COARSE_SAMPLE_ORDER_TYPE_CUSTOM_NV");
  const count = countOf(state, "pCustomSampleOrders", "customSampleOrderCount");
  if (isCustom === undefined || count === undefined) return undefined;
  return isCustom || count === 0 || { member: "customSampleOrderCount", values: { customSampleOrderCount: count } };
};

const hasDistinctOrders: Check<Fields> = (state) => {
  const orders = elementsOf(state, "pCustomSampleOrders", "customSampleOrderCount");
  const keys = orders?.map((order) => JSON.stringify(numbersOf(order, "shadingRate", "sampleCount")));
  if (!keys) return undefined;
  const repeated = keys.findIndex((key, index) => key !== undefined && keys.indexOf(key) < index);
  return repeated < 0 || { member: `pCustomSampleOrders[${repeated}]`, values: {} };
};

const ONLY_IF_CUSTOM = ["b30a1d432444", "89263a18adfe"];
const DISTINCT = ["a5c1d97a73e2", "a5ef05fc6974"];

export const coarseOrderRules = [
  defineRule({ rule: "02072", hashes: ONLY_IF_CUSTOM, check: hasOrdersOnlyIfCustom }),
  defineRule({ rule: "02073", hashes: ["93e8f3f23c67", "3d42c6c74bb7"], check: isCoarse }),
  defineRule({ rule: "02074", hashes: ["8109eebbe524", "447574c51514"], check: isSupportedCount }),
  defineRule({ rule: "02075", hashes: ["dea77b53e317", "58b19def33cd"], check: countsEverySample }),
  defineRule({ rule: "02077", hashes: ["5bc12f22a8a0", "5fd0d6c52cbb"], check: listsEverySample }),
  defineRule({ rule: "02078", hashes: ["636855268036", "983568c5c6b3"], check: isInside("pixelX", "width") }),
  defineRule({ rule: "02079", hashes: ["cdb290a88eab", "38b56af3d5eb"], check: isInside("pixelY", "height") }),
  defineRule({ rule: "02080", hashes: ["8ce7a04b5a9c", "bb9acb13e652"], check: isInside("sample", "samples") }),
  defineRule({ rule: "02081", hashes: ONLY_IF_CUSTOM, check: hasOrdersOnlyIfCustom }),
  defineRule({ rule: "02234", hashes: DISTINCT, check: hasDistinctOrders }),
  defineRule({ rule: "02235", hashes: DISTINCT, check: hasDistinctOrders }),
];
