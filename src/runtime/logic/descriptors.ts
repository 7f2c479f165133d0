import { list, numberOf, structs } from "../model/values.js";
import type { CheckContext } from "../validation/context.js";
import { hasAny } from "./bits.js";
import { createInfo } from "./objects.js";

/**
 * How many descriptors of these types some set layouts have, leaving out the layouts with a flag: in all, or for the
 * shader stage that has most. Null layouts have none.
 */
export function descriptorCount(
  context: CheckContext,
  layouts: ArrayLike<unknown> | undefined,
  leftOut: number,
  reach: "allStages" | "busiestStage",
  ...types: readonly number[]
): number | undefined {
  const infos = list(layouts)
    .filter(Boolean)
    .map((layout) => createInfo(context, "VkDescriptorSetLayout", layout, "VkDescriptorSetLayoutCreateInfo"));
  if (!layouts || !infos.every((info) => info !== undefined)) return undefined;
  const bindings = infos
    .flatMap((info) => (hasAny(info.flags ?? 0, leftOut) ? [] : structs(info.pBindings, info.bindingCount)))
    .filter(({ descriptorType }) => types.includes(numberOf(descriptorType) ?? NaN));
  const countFor = (stages: number) =>
    bindings.reduce(
      (total, binding) => total + (hasAny(binding.stageFlags, stages) ? (numberOf(binding.descriptorCount) ?? 0) : 0),
      0,
    );
  if (reach === "allStages" || bindings.length === 0) return countFor(0xffff_ffff);
  return Math.max(...Array.from({ length: 31 }, (_, index) => countFor(1 << index)));
}
