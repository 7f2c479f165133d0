/** Push constants and dynamic offsets, against the layouts that give them their meaning. */
import { byteLengthOf, lengthOf, list, numberOf, structs } from "../model/values.js";
import type { CheckContext, Fields } from "../validation/context.js";
import { defineRule, type Implementation } from "../validation/implementation.js";
import { allOf, forbid } from "./verdicts.js";

interface Range {
  readonly start: number;
  readonly end: number;
  readonly stages: number;
}

function rangeOf({ offset, size, stageFlags, pValues }: Fields): Range {
  const start = numberOf(offset) ?? NaN;
  return { start, end: start + (numberOf(size ?? byteLengthOf(pValues)) ?? NaN), stages: numberOf(stageFlags) ?? 0 };
}

/** The ranges of the layout that overlap what is pushed. */
function pushRule(
  rule: string,
  hash: string,
  holds: (pushed: Range, ranges: readonly Range[]) => boolean,
): Implementation {
  return defineRule<Fields>({
    rule,
    hashes: [hash],
    check(subject, { state }) {
      const layout = state.object("VkPipelineLayout", subject.layout)?.info;
      const pushed = rangeOf(subject);
      if (!layout || !(pushed.end > pushed.start)) return undefined;
      const ranges = structs(layout.pPushConstantRanges, layout.pushConstantRangeCount).map(rangeOf);
      return holds(
        pushed,
        ranges.filter(({ start, end }) => start < pushed.end && end > pushed.start),
      );
    },
  });
}

/** A layout has at most one range for each stage, so that one must hold all the bytes. */
function coversEachStage(pushed: Range, ranges: readonly Range[]): boolean {
  const covering = ranges.filter(({ start, end }) => start <= pushed.start && end >= pushed.end);
  return (pushed.stages & ~covering.reduce((all, { stages }) => all | stages, 0)) === 0;
}

interface DynamicBinding {
  readonly type: "UNIFORM" | "STORAGE";
  readonly count: number;
}

/** The dynamic bindings of the sets, in the order that their offsets come in. */
function dynamicBindings(subject: Fields, { state }: CheckContext): DynamicBinding[] | undefined {
  const handles = list(subject.pDescriptorSets, subject.descriptorSetCount);
  const layouts = handles.map((handle) => state.object("VkDescriptorSet", handle)?.layout?.info);
  if (!layouts.every((layout) => layout !== undefined)) return undefined;
  return layouts.flatMap((layout) =>
    structs(layout.pBindings, layout.bindingCount)
      .sort((a, b) => (numberOf(a.binding) ?? 0) - (numberOf(b.binding) ?? 0))
      .flatMap(({ descriptorType, descriptorCount }) => {
        const type = (["UNIFORM", "STORAGE"] as const).find((kind) =>
          state.model.is(descriptorType, `VK_DESCRIPTOR_TYPE_${kind}_BUFFER_DYNAMIC`),
        );
        return type ? { type, count: numberOf(descriptorCount) ?? 0 } : [];
      }),
  );
}

function alignedOffsets(rule: string, hash: string, wanted: DynamicBinding["type"], limit: string): Implementation {
  return defineRule<Fields>({
    rule,
    hashes: [hash],
    check(subject, context) {
      const offsets = list(subject.pDynamicOffsets, subject.dynamicOffsetCount);
      if (offsets.length === 0) return true;
      const alignment = context.state.environment("VkCommandBuffer", context.args.commandBuffer).limit(limit);
      const types = dynamicBindings(subject, context)?.flatMap(({ type, count }) =>
        offsets.slice(0, count).map(() => type),
      );
      if (!alignment || types?.length !== offsets.length) return undefined;
      const isOff = (offset: unknown, index: number) =>
        types[index] === wanted && (numberOf(offset) ?? 0) % Number(alignment) !== 0;
      return allOf(
        offsets.map((offset, index) =>
          forbid(
            isOff(offset, index),
            `it is ${offset}, and the alignment is ${alignment}`,
            `pDynamicOffsets[${index}]`,
          ),
        ),
      );
    },
  });
}

export const layoutRules: readonly Implementation[] = [
  pushRule("01795", "6a368c33e400", coversEachStage),
  pushRule("01796", "773d429248fa", (pushed, ranges) => ranges.every(({ stages }) => (stages & ~pushed.stages) === 0)),
  defineRule<Fields>({
    rule: "00359",
    hashes: ["b24272d6a75b"],
    check(subject, context) {
      const wanted = dynamicBindings(subject, context)?.reduce((all, { count }) => all + count, 0);
      const given = numberOf(subject.dynamicOffsetCount ?? lengthOf(subject.pDynamicOffsets));
      if (wanted === undefined) return undefined;
      return given === wanted || { message: `there are ${given} offsets for ${wanted} dynamic descriptors` };
    },
  }),
  alignedOffsets("01971", "4be9edaf4b1f", "UNIFORM", "minUniformBufferOffsetAlignment"),
  alignedOffsets("01972", "c03d89d5cd1c", "STORAGE", "minStorageBufferOffsetAlignment"),
];
