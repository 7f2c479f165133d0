/** How many descriptors some set layouts have, and the bindings of one. */

import { indexOf, overElements } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { hasBits } from "../meaning/relations.js";
import { resolveStruct } from "../meaning/resolve.js";
import { derived, type Group as GroupMeaning, type Noun as NounMeaning, type Property } from "../meaning/scope.js";
import { element, elementType, fact, integer, member, subject } from "../meaning/terms.js";
import { describeType, isType, UINT64 } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { category, say, wordings } from "../syntax/pattern.js";
import { Attribute, Constant, ConstantList, Noun, Nouns, Verb } from "./categories.js";
import { same } from "./clauses.js";
import { equalTo } from "./comparisons.js";
import { Elements } from "./quantifiers.js";

const Types = category<readonly Term[]>("descriptor types", (self) => [
  say(self)`(with a descriptorType of|of [the] type) ${Constant}`((type) => [type]),
  say(self)`(with a descriptorType of|of [the] type) ${ConstantList}`(({ items }) => items),
]);

/** The flag of the layouts that are left out of a total, or 0. */
const LeftOut = category<Term>("layouts left out", (self) => [
  say(self)`descriptors`(() => integer(0)),
  say(self)`descriptors in descriptor set layouts created without the ${Constant} bit set`(same),
]);

const Reach = wordings("reach", {
  "accessible to any given shader stage": "busiestStage",
  "accessible across all shader stages and": "allStages",
});

const isDescriptorType = ({ type }: Term) => isType(type, "enum", "VkDescriptorType");

const total = (leftOut: Term, types: readonly Term[], reach: string, arrays: NounMeaning) =>
  derived(arrays, (layouts) => {
    // The count of an inline uniform block is its size in bytes.
    const areCounted = types.every(
      (type) => isDescriptorType(type) && type.kind === "constant" && !type.name?.includes("INLINE"),
    );
    if (!areCounted || !isType(elementType(layouts), "handle", "VkDescriptorSetLayout"))
      misread("not descriptors of set layouts");
    return fact("descriptorCount", UINT64, layouts, leftOut, reach, ...types);
  });

const bindings: GroupMeaning = (scope, force, body) =>
  overElements(scope, force, member(scope, resolveStruct(scope, "VkDescriptorSetLayoutCreateInfo"), "pBindings"), body);

/** A binding's flags are in the array of the same length that the owner has. */
const uses =
  (flag: Term): Property =>
  (scope, binding) =>
    isType(binding.type, "struct", "VkDescriptorSetLayoutBinding")
      ? hasBits(element(scope, member(scope, subject(scope), "pBindingFlags"), indexOf(binding)), flag)
      : misread("not a binding", describeType(binding.type));

export const descriptors = [
  say(Noun)`the total number of ${LeftOut} ${Types} ${Reach} across all elements of ${Noun}`(total),
  say(Elements)`bindings`(() => bindings),
  say(Attribute)`descriptor type ${Nouns}`(
    (types) => (scope, binding) => equalTo(types)(scope, member(scope, binding, "descriptorType")),
  ),
  say(Verb)`use ${Constant}`(uses),
];
