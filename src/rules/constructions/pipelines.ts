/** The graphics pipeline that is being created: the state that it needs, and what of it is dynamic. */

import { dynamicStates } from "../../ir/facts/dynamic-states.js";
import type { Subset } from "../../runtime/logic/pipelines.js";
import { and, not, or } from "../logic/connectives.js";
import { connect, joinNouns } from "../meaning/coordination.js";
import { overElements } from "../meaning/elements.js";
import { ownOrEnclosing } from "../meaning/holders.js";
import { misread } from "../meaning/misreading.js";
import { expectHandle, includes } from "../meaning/objects.js";
import { equal, isSet, isTrue } from "../meaning/relations.js";
import { mentionedStructs } from "../meaning/resolve.js";
import {
  oneOf,
  single,
  type Clause,
  type Group as GroupMeaning,
  type Noun as NounMeaning,
  type Scope,
} from "../meaning/scope.js";
import { findMember, findStruct } from "../meaning/search.js";
import { constant, element, fact, member, subject, text } from "../meaning/terms.js";
import { BOOL, STRING, UINT32 } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { listOf, type List } from "../syntax/lists.js";
import { category, say, wordings } from "../syntax/pattern.js";
import { Attributes, Condition, FieldName, Group, Kind, Noun, Requirement } from "./categories.js";
import { demanded, denied, same } from "./clauses.js";

const createInfo = (scope: Scope) =>
  ownOrEnclosing(scope, "VkGraphicsPipelineCreateInfo") ?? misread("no pipeline is being created");

const SubsetName = wordings<Subset>("subset", {
  "vertex input [interface] state": "VERTEX_INPUT_INTERFACE",
  "pre-rasterization shader state": "PRE_RASTERIZATION_SHADERS",
  "fragment shader state": "FRAGMENT_SHADER",
  "fragment output [interface] state": "FRAGMENT_OUTPUT_INTERFACE",
});

const requires =
  (subset: Subset): Clause =>
  (scope) =>
    isTrue(fact("requiresSubset", BOOL, createInfo(scope), subset));

const requiresAll =
  ({ items, conjunction }: List<Subset>): Clause =>
  (scope) =>
    connect(
      scope,
      conjunction,
      items.map((subset) => requires(subset)(scope)),
    );

export const listsDynamicState = (scope: Scope, state: Term) =>
  includes(scope, member(scope, member(scope, createInfo(scope), "pDynamicState"), "pDynamicStates"), state);

/** Whether any of the dynamic states that replace this member is listed. */
const isDynamic =
  (name: string): Clause =>
  (scope) => {
    const states = [...dynamicStates(scope.discourse.ir).values()].filter(({ values }) =>
      values.some((value) => value.static?.member?.name === name),
    );
    if (states.length === 0) misread("no such dynamic value", name);
    return or(...states.map((state) => listsDynamicState(scope, constant(scope, state.name))));
  };

const stageBit =
  (name: string): NounMeaning =>
  (scope, body) =>
    body(constant(scope, `VK_SHADER_STAGE_${name}`));

const Stage = wordings("stage", {
  vertex: stageBit("VERTEX_BIT"),
  "tessellation control": stageBit("TESSELLATION_CONTROL_BIT"),
  "tessellation evaluation": stageBit("TESSELLATION_EVALUATION_BIT"),
  tessellation: joinNouns({
    items: [stageBit("TESSELLATION_CONTROL_BIT"), stageBit("TESSELLATION_EVALUATION_BIT")],
    conjunction: "or",
  }),
  geometry: stageBit("GEOMETRY_BIT"),
  fragment: stageBit("FRAGMENT_BIT"),
  compute: stageBit("COMPUTE_BIT"),
  task: stageBit("TASK_BIT_EXT"),
  mesh: stageBit("MESH_BIT_EXT"),
});

const PipelineKind = wordings("kind of pipeline", {
  graphics: "graphics",
  compute: "compute",
  "ray tracing": "rayTracing",
});

/** The libraries of the pipeline that is being created, which one kind of create info holds and another chains. */
const libraries: GroupMeaning = (scope, force, body) => {
  const [holder, other] = findStruct(scope, subject(scope), "VkPipelineLibraryCreateInfoKHR");
  return holder && !other
    ? overElements(scope, force, member(scope, holder, "pLibraries"), body)
    : misread("no pipeline is being created");
};

const ownMember = (scope: Scope, name: string) => member(scope, createInfo(scope), name);

const PipelineMember = category<string>("pipeline member", (self) => [
  say(self)`${FieldName}`(same),
  say(self)`${FieldName} . ${FieldName}`((_, name) => name),
]);

/** The description of the subpass that the pipeline is for. */
function ownSubpass(scope: Scope): Term {
  const subpasses = oneOf(
    scope,
    findMember(scope, ownMember(scope, "renderPass"), "pSubpasses"),
    "no such member",
    "pSubpasses",
  );
  return element(scope, subpasses, ownMember(scope, "subpass"));
}

const isUsed = (scope: Scope, reference: Term) => not(equal(scope, reference, constant(scope, "VK_ATTACHMENT_UNUSED")));

const usesColor: Clause = (scope) =>
  overElements(scope, "some", member(scope, ownSubpass(scope), "pColorAttachments"), (each) => isUsed(scope, each));

const usesDepthStencil: Clause = (scope) => {
  const reference = member(scope, ownSubpass(scope), "pDepthStencilAttachment");
  return and(isSet(reference), isUsed(scope, reference));
};

export const pipelines = [
  say(Condition)`the pipeline (requires|is being created with) ${SubsetName}`(requires),
  say(Condition)`the pipeline (requires|is being created with) ${listOf(SubsetName)}`(requiresAll),
  say(Condition)`${PipelineMember} is dynamic`(isDynamic),
  say(Condition)`${PipelineMember} is not dynamic`((name) => denied(isDynamic(name))),
  say(Condition)`${FieldName} and ${FieldName} are [both] not dynamic`(
    (a, b) => (scope) => not(or(isDynamic(a)(scope), isDynamic(b)(scope))),
  ),
  say(Noun)`(a|any) ${Stage} (shader [stage]|stage)`(same),
  say(Noun)`${Stage} (shader stages|shaders)`(same),
  say(Kind)`a ${PipelineKind} pipeline`(
    (kind) => (scope, pipeline) =>
      equal(scope, fact("pipelineKind", STRING, expectHandle(pipeline, "VkPipeline")), text(kind)),
  ),
  say(Group)`libraries linked to this pipeline`(() => libraries),
  say(Condition)`the pipeline (requires|is being created with) ${SubsetName} [,] but not ${SubsetName}`(
    (given, other) => (scope) => and(requires(given)(scope), not(requires(other)(scope))),
  ),
  say(Noun)`subpass viewMask`(() =>
    single((scope) => fact("subpassViewMask", UINT32, ownMember(scope, "renderPass"), ownMember(scope, "subpass"))),
  ),
  say(Noun)`the base pipeline`(() =>
    single((scope) => {
      // One that is given by its index is not made yet, and its handle is null.
      const info = oneOf(scope, mentionedStructs(scope), "nothing to refer back to", "the base pipeline");
      return member(scope, info, "basePipelineHandle");
    }),
  ),
  say(Condition)`subpass (uses|has) [any] color attachments`(() => usesColor),
  say(Condition)`subpass (uses|has) a depth/stencil attachment`(() => usesDepthStencil),
  say(Requirement)`subpass must have been created with ${Attributes}`(
    (said) => (scope) => demanded(said)(scope, ownSubpass(scope)),
  ),
  say(Noun)`pipeline libraries included via VkPipelineLibraryCreateInfoKHR`(
    () => (scope, body) => libraries(scope, "every", body),
  ),
];
