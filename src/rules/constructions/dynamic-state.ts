/** What is bound, and what is set, when a command draws or dispatches. */

import { dynamicSetters } from "../../ir/facts/dynamic-setters.js";
import { dynamicStates } from "../../ir/facts/dynamic-states.js";
import { and, implies, not } from "../logic/connectives.js";
import { feature } from "../meaning/device.js";
import { misread } from "../meaning/misreading.js";
import { neededFeatures } from "../meaning/prose.js";
import { isSet, isTrue } from "../meaning/relations.js";
import {
  addOnce,
  mention,
  single,
  type Clause,
  type Noun as NounMeaning,
  type Property,
  type Scope,
} from "../meaning/scope.js";
import { constant, fact } from "../meaning/terms.js";
import { BOOL, describeType, isType, UINT32, valueType } from "../meaning/types.js";
import type { Predicate, Term } from "../predicate.js";
import { say, wordings } from "../syntax/pattern.js";
import {
  Assertions,
  CommandName,
  Condition,
  Constant,
  FieldName,
  Modifier,
  Noun,
  Nouns,
  Requirement,
  Selection,
  Source,
} from "./categories.js";
import { denied, predicate, relative } from "./clauses.js";
import { equalTo } from "./comparisons.js";
import { Paths, select } from "./names.js";

const PIPELINE = { kind: "handle", name: "VkPipeline" } as const;

const boundTo = (bindPoint: Term) =>
  isType(bindPoint.type, "enum", "VkPipelineBindPoint")
    ? fact("boundPipeline", PIPELINE, bindPoint)
    : misread("not a bind point", describeType(bindPoint.type));

const boundAt = (name: string) => (scope: Scope) => boundTo(constant(scope, `VK_PIPELINE_BIND_POINT_${name}`));

const BIND_POINTS = [
  [/^vkCmdDraw/, "GRAPHICS"],
  [/^vkCmdTraceRays/, "RAY_TRACING_KHR"],
  [/^vkCmdDispatch(Base|Indirect\d?[A-Z]*)?$/, "COMPUTE"],
] as const;

/** The pages do not say which bind point a command uses, but its name does. Other kinds of dispatch have their own. */
function ownBindPoint(scope: Scope): Term {
  const bindPoint = scope.discourse.owner.ask((command) => BIND_POINTS.find(([pattern]) => pattern.test(command)));
  return bindPoint ? boundAt(bindPoint[1])(scope) : misread("a bind point that is not known");
}

const PipelineKind = wordings("kind of pipeline", {
  graphics: boundAt("GRAPHICS"),
  compute: boundAt("COMPUTE"),
  "ray tracing": boundAt("RAY_TRACING_KHR"),
});

const pipelineIsBound =
  (find: (scope: Scope) => Term, modifier?: Property): Clause =>
  (scope) => {
    const pipeline = mention(scope, find(scope));
    addOnce(scope.discourse.subjects, pipeline);
    return modifier ? and(isSet(pipeline), relative(modifier)(scope, pipeline)) : isSet(pipeline);
  };

const anyShader: Clause = () => isTrue(fact("usesShaderObjects", BOOL));

const shaderAt =
  (stages: NounMeaning): Clause =>
  (scope) =>
    stages(scope, (stage) =>
      isType(stage.type, "flags", "VkShaderStageFlagBits")
        ? isSet(fact("boundShader", { kind: "handle", name: "VkShaderEXT" }, stage))
        : misread("not a shader stage", describeType(stage.type)),
    );

const stateOf = ({ discourse }: Scope, command: string) =>
  dynamicSetters(discourse.ir).get(command) ?? misread("a command that sets no dynamic state", command);

/** The state keeps the values of every command that sets it under the parameter names of the first. */
const lastCall = (command: string) =>
  single((scope) => {
    const state = dynamicStates(scope.discourse.ir).get(stateOf(scope, command));
    return state?.command.name === command
      ? fact("lastSet", { kind: "struct", name: command }, state.name)
      : misread("a command that sets no dynamic state", command);
  });

/** A command that needs a feature is not demanded without it. */
function mayCall(scope: Scope, command: string): Predicate {
  const { ir, names } = scope.discourse;
  const needed = neededFeatures(ir).get(command) ?? [];
  return and(...needed.filter((name) => names.features.has(name)).map((name) => isTrue(feature(scope, name))));
}

const lastCallSet = (command: string, names: NounMeaning, values: NounMeaning) =>
  predicate(select(names, lastCall(command)), equalTo(values));

const currentValue = (name: string) =>
  single(({ discourse: { ir } }) => {
    const values = [...dynamicStates(ir).values()].flatMap((state) => (state.faces ? [] : state.values));
    const value =
      values.find(({ parameter }) => parameter.name === name) ??
      values.find((each) => each.static?.member?.name === name);
    const type = value && valueType(ir, value.parameter.type);
    return type && value.parameter.type.kind === "named"
      ? fact("currentValue", type, name)
      : misread("no such dynamic value", name);
  });

const Earlier = wordings("earlier", {
  "[in the current command buffer] (prior to|before) this (drawing [command]|draw command|command) [in the current command buffer]": true,
});

export const dynamicState = [
  say(Noun)`the [currently] bound ${PipelineKind} pipeline [state]`(single),
  say(Noun)`the [currently] bound (pipeline|VkPipeline)`(() => single(ownBindPoint)),
  say(Noun)`the (pipeline|VkPipeline) [object] bound to the pipeline bind point used by this command`(() =>
    single(ownBindPoint),
  ),
  say(Noun)`the [current] (pipeline|VkPipeline) bound to ${Constant}`((bindPoint) => single(() => boundTo(bindPoint))),
  say(Condition)`(a|there is a [bound]) ${PipelineKind} pipeline [is] [bound]`(pipelineIsBound),
  say(Condition)`(a|there is a) ${PipelineKind} pipeline [is] bound ${Modifier}`(pipelineIsBound),
  say(Condition)`(there is no [bound]|no) ${PipelineKind} pipeline [[is] bound]`((find) =>
    denied(pipelineIsBound(find)),
  ),
  say(Condition)`a pipeline is bound to the pipeline bind point used by this command`(() =>
    pipelineIsBound(ownBindPoint),
  ),

  say(Condition)`(a shader object is|there is a shader object) bound to any graphics stage`(() => anyShader),
  say(Condition)`(no shader object is|there is no shader object) bound to any graphics stage`(() => denied(anyShader)),
  say(Condition)`(a shader [object] is|there is a shader object) bound to ${Nouns}`(shaderAt),

  say(Requirement)`${CommandName} must have been called and not subsequently invalidated ${Earlier}`(
    (command) => (scope) => implies(mayCall(scope, command), isTrue(fact("isStateSet", BOOL, stateOf(scope, command)))),
  ),
  say(Source)`(in|of|set by) the (last|most recent) call to ${CommandName}`(lastCall),
  say(Noun)`the current value of ${FieldName}`(currentValue),
  say(Noun)`the current ${FieldName} state`(currentValue),
  say(Noun)`the value of ${FieldName} for the bound graphics pipeline`(currentValue),
  say(Condition)`a ${PipelineKind} pipeline is bound ${Assertions}`(pipelineIsBound),
  say(Condition)`${Selection} ${Assertions} in the last call to ${CommandName}`((values, said, command) =>
    predicate(select(values, lastCall(command)), said),
  ),
  say(
    Condition,
  )`the (most recent|last) call to ${CommandName} [in the current command buffer] set ${Paths} to ${Nouns}`(
    lastCallSet,
  ),
  say(
    Requirement,
  )`the (most recent|last) call to ${CommandName} [in the current command buffer] must have set ${Paths} to ${Nouns} [prior to this drawing command]`(
    lastCallSet,
  ),
  say(Requirement)`a valid VkShaderEXT must be bound to ${Nouns}`(shaderAt),
  say(Noun)`the graphics pipeline [bound]`(() =>
    single((scope) =>
      scope.discourse.owner.struct === undefined ? boundAt("GRAPHICS")(scope) : misread("no pipeline is bound here"),
    ),
  ),
  say(Condition)`the state is not inherited`(() => () => not(isTrue(fact("inheritsViewports", BOOL)))),
  say(Condition)`a valid VkShaderEXT is bound to ${Nouns}`(shaderAt),
  say(Requirement)`there must be no (shader object|VkShaderEXT) bound to [either of] ${Nouns}`(
    (stages) => (scope) => not(shaderAt(stages)({ ...scope, pooled: "some" })),
  ),
  say(Noun)`[the] current render pass instance viewMask`(() => single(() => fact("viewMask", UINT32))),
];
