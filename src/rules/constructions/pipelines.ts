/** The graphics pipeline that is being created: the state that it needs, and what of it is dynamic. */

import { dynamicStates } from "../../ir/facts/dynamic-states.js";
import type { Subset } from "../../runtime/logic/pipelines.js";
import { not, or } from "../logic/connectives.js";
import { connect } from "../meaning/coordination.js";
import { holdersOf } from "../meaning/holders.js";
import { misread } from "../meaning/misreading.js";
import { includes } from "../meaning/objects.js";
import { isTrue } from "../meaning/relations.js";
import type { Clause, Scope } from "../meaning/scope.js";
import { constant, fact, member, subject } from "../meaning/terms.js";
import { BOOL } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { listOf, type List } from "../syntax/lists.js";
import { say, wordings } from "../syntax/pattern.js";
import { Condition, Constant, FieldName } from "./categories.js";
import { denied } from "./clauses.js";

const CREATE_INFO = "VkGraphicsPipelineCreateInfo";

function createInfo(scope: Scope): Term {
  const { ir, owner } = scope.discourse;
  if (owner.name === CREATE_INFO) return subject(scope);
  const isHeld = holdersOf(ir, owner.name).structs.has(CREATE_INFO);
  return isHeld
    ? { kind: "enclosing", type: { kind: "struct", name: CREATE_INFO } }
    : misread("no pipeline is being created");
}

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

const listed = (scope: Scope, state: Term) =>
  includes(scope, member(scope, member(scope, createInfo(scope), "pDynamicState"), "pDynamicStates"), state);

/** Whether any of the dynamic states that replace this member is listed. */
const isDynamic =
  (name: string): Clause =>
  (scope) => {
    const states = [...dynamicStates(scope.discourse.ir).values()].filter(({ values }) =>
      values.some((value) => value.static?.member?.name === name),
    );
    if (states.length === 0) misread("no such dynamic value", name);
    return or(...states.map((state) => listed(scope, constant(scope, state.name))));
  };

const stateEnabled =
  (state: Term): Clause =>
  (scope) =>
    listed(scope, state);

export const pipelines = [
  say(Condition)`the pipeline (requires|is being created with) ${SubsetName}`(requires),
  say(Condition)`the pipeline (requires|is being created with) ${listOf(SubsetName)}`(requiresAll),
  say(Condition)`${FieldName} is dynamic`(isDynamic),
  say(Condition)`${FieldName} is not dynamic`((name) => denied(isDynamic(name))),
  say(Condition)`${FieldName} and ${FieldName} are both not dynamic`(
    (a, b) => (scope) => not(or(isDynamic(a)(scope), isDynamic(b)(scope))),
  ),
  say(Condition)`the ${Constant} dynamic state is (enabled|set)`(stateEnabled),
  say(Condition)`the ${Constant} dynamic state is not (enabled|set)`((state) => denied(stateEnabled(state))),
];
