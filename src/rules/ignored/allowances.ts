/**
 * Sentences that forbid what another part of the specification provides for. Each is made not to apply in that case,
 * which is said in the words of a rule. A release that lacks one of the names has no such case.
 */

import { lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { ruleNumber } from "../../runtime/validation/implementation.js";
import type { Predicate } from "../predicate.js";
import { within, type ReadCondition } from "./exempt.js";

const ALLOWANCES: readonly (readonly [numbers: string, condition: string])[] = [
  // The usage bit and the stage bit of these NV extensions are aliases of the KHR ones.
  ["04550 04551 12386", "the shadingRateImage feature is enabled"],
  ["10751 10754", "the VK_NV_ray_tracing extension is enabled"],
  // Other rules require this mode of a resolve to an external format.
  ["06129 06130 06865", "resolveMode is VK_RESOLVE_MODE_EXTERNAL_FORMAT_DOWNSAMPLE_BIT_ANDROID"],
  // Another rule allows one aspect only, so no mask could obey both of these.
  ["04462", "the aspectMask member of pSubresource is VK_IMAGE_ASPECT_STENCIL_BIT"],
  ["04463", "the aspectMask member of pSubresource is VK_IMAGE_ASPECT_DEPTH_BIT"],
  // A fragment shader is optional.
  [
    "06644",
    "VkGraphicsPipelineLibraryCreateInfoEXT::flags does not include VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT",
  ],
  // The layouts of a barrier that does not change them may be ignored.
  ["07313 08702 08703 09551 09552 10767", "oldLayout is equal to newLayout"],
  // A descriptor reads only the members that its type has a use for.
  ["09425 09426", "VkWriteDescriptorSet::descriptorType is VK_DESCRIPTOR_TYPE_SAMPLER"],
  [
    "04450",
    "VkWriteDescriptorSet::descriptorType is not VK_DESCRIPTOR_TYPE_SAMPLER or VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER",
  ],
  // The struct has no effect while it is switched off.
  ["06878", "multisampledRenderToSingleSampledEnable is VK_FALSE"],
  // These arrays are optional.
  ["10474", "dstAddressesArray.deviceAddress is 0"],
  ["10475", "dstSizesArray.deviceAddress is 0"],
  // The arrays that these count are not read while their state is switched off.
  ["04137", "the current value of viewportWScalingEnable is VK_FALSE"],
  ["04139", "the current value of shadingRateImageEnable is VK_FALSE"],
];

const byNumber = new Map(ALLOWANCES.flatMap(([numbers, words]) => numbers.split(" ").map((each) => [each, words])));

/** The pages of these structs prescribe, for a struct in their chain, the values that its own rule forbids. */
const HOLDERS = new Map([["02589", ["VkResourceDescriptorInfoEXT", "VkSamplerCreateInfo"]]]);

/** The cases in which a rule does not apply. One that this release cannot express is undefined. */
export function allowancesOf(ir: Ir, vuid: string, read: ReadCondition): (Predicate | undefined)[] {
  const number = ruleNumber(vuid) ?? "";
  const words = byNumber.get(number);
  const owner = lookup(ir.rules, vuid)?.owner ?? "";
  const holders = (HOLDERS.get(number) ?? []).filter((name) => lookup(ir.structs, name));
  return [...(words === undefined ? [] : [read(owner, words)]), ...holders.map(within)];
}
