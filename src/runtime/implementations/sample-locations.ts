import type { Fields } from "../model/types.js";
import { chainOf, fields, numberOf } from "../model/values.js";
import { sameLocationsInfo, type SampleLocationsInfo } from "../multisample/locations.js";
import type { Check, CheckContext } from "../validation/context.js";
import { defineRule } from "../validation/implementation.js";
import { countOf, elementsOf, numbersOf } from "./subjects.js";

const BEGIN_INFO = "VkRenderPassSampleLocationsBeginInfoEXT";

function readLocations(value: unknown): SampleLocationsInfo | undefined {
  const info = fields(value);
  const grid = numbersOf(fields(info?.sampleLocationGridSize) ?? {}, "width", "height");
  const points =
    info && elementsOf(info, "pSampleLocations", "sampleLocationsCount")?.map((point) => numbersOf(point, "x", "y"));
  const sampleLocationsPerPixel = numberOf(info?.sampleLocationsPerPixel);
  if (!grid || !points?.every((point) => point !== undefined) || sampleLocationsPerPixel === undefined)
    return undefined;
  return { sampleLocationsPerPixel, sampleLocationGridSize: grid, pSampleLocations: points };
}

/** Without the struct's `sType`, which an input of a few pages lacks, its member gives it away. */
function beginInfoOf({ state: { model } }: CheckContext, begin: Fields): Fields | undefined {
  if (BEGIN_INFO in model.facts.links) return model.link(begin, BEGIN_INFO);
  return chainOf(begin).find((link) => "pPostSubpassSampleLocations" in link);
}

/**
 * The rule speaks of the current render pass and subpass. It is left unknown where there is none, in dynamic
 * rendering, and in a secondary command buffer, which cannot see how its render pass was begun.
 */
const matchesSubpass: Check<Fields> = (args, context) => {
  const variable = context.environment.property("variableSampleLocations");
  if (variable === undefined || variable) return variable === undefined ? undefined : true;
  const current = context.state.commandBuffer(args.commandBuffer)?.recording.renderPass;
  if (current?.kind !== "renderPass" || !current.begin || current.subpass === undefined) return undefined;
  const { begin, subpass } = current;
  const given = readLocations(args.pSampleLocationsInfo);
  const isChainLost = [begin, ...chainOf(begin)].some(({ pNext }) => pNext && !Array.isArray(pNext));
  const entries = elementsOf(
    beginInfoOf(context, begin) ?? {},
    "pPostSubpassSampleLocations",
    "postSubpassSampleLocationsCount",
  );
  if (!given || !entries || isChainLost) return undefined;
  const declared = entries
    .filter((entry) => numberOf(entry.subpassIndex) === subpass)
    .map((entry) => readLocations(entry.sampleLocationsInfo));
  if (declared.includes(undefined)) return undefined;
  if (declared.some((info) => info && sameLocationsInfo(info, given))) return true;
  const what = declared.length > 0 ? "other sample locations" : "no sample locations";
  return {
    member: "pSampleLocationsInfo",
    values: { subpass },
    message: `The render pass was begun with ${what} for subpass ${subpass}.`,
  };
};

/** An index must be below one of the counts that the render pass being begun was created with. */
function isWithin(index: string, array: string, count: string): Check<Fields> {
  return (subject, context) => {
    const info = context.state.object("VkRenderPass", context.enclosing("VkRenderPassBeginInfo")?.renderPass)?.info;
    const [value, limit] = [numberOf(subject[index]), info && countOf(info, array, count)];
    if (value === undefined || limit === undefined) return undefined;
    return value < limit || { values: { [index]: value, [count]: limit } };
  };
}

export const sampleLocationRules = [
  defineRule({ rule: "01530", hashes: ["4375a9de0acc", "2570ecb44f4b"], check: matchesSubpass }),
  defineRule({
    rule: "01531",
    hashes: ["f653a3a8f536", "eec7f3a67834"],
    check: isWithin("attachmentIndex", "pAttachments", "attachmentCount"),
  }),
  defineRule({
    rule: "01532",
    hashes: ["31803aa6f91a", "9360dccf1d13"],
    check: isWithin("subpassIndex", "pSubpasses", "subpassCount"),
  }),
];
