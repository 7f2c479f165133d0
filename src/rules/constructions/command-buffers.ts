/** A command buffer's level and state, its queue, and the scopes that are open in it. */

import { scopeOf, scopes } from "../../ir/facts/scopes.js";
import { lookup, perIr } from "../../ir/lookup.js";
import { and, implies, not, or } from "../logic/connectives.js";
import { joinProperties } from "../meaning/coordination.js";
import { misread } from "../meaning/misreading.js";
import { carries, expectHandle } from "../meaning/objects.js";
import { equal, hasBits, isTrue, testBits } from "../meaning/relations.js";
import { derived, single, type Clause, type Noun as NounMeaning, type Property, type Scope } from "../meaning/scope.js";
import { constant, fact, integer, text, typeNamed } from "../meaning/terms.js";
import { BOOL, describeType, isType, STRING, UINT32 } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { listOf } from "../syntax/lists.js";
import { category, phrase, say, spelledOut, wordings, type Category } from "../syntax/pattern.js";
import {
  Adjunct,
  Attribute,
  Attributes,
  CommandName,
  Complement,
  Condition,
  Conditions,
  Constant,
  Kind,
  Noun,
  Nouns,
  Requirement,
  Source,
  Verb,
} from "./categories.js";
import { denied, same } from "./clauses.js";
import { constantNoun } from "./names.js";

const commandBuffer = (term: Term) => expectHandle(term, "VkCommandBuffer");

const inState =
  (state: string): Property =>
  (scope, term) =>
    equal(scope, fact("lifecycle", STRING, commandBuffer(term)), text(state));

const Lifecycle = wordings(
  "lifecycle",
  Object.fromEntries(
    ["initial", "recording", "executable", "pending", "invalid"].map((state) => [state, inState(state)]),
  ),
);

const secondary: Property = (_, term) => isTrue(fact("isSecondary", BOOL, commandBuffer(term)));

const queueSupports =
  (bits: NounMeaning): Property =>
  (scope, holder) => {
    const flags = fact(
      "queueFlags",
      typeNamed(scope, "VkQueueFlags"),
      expectHandle(holder, "VkCommandPool", "VkCommandBuffer", "VkQueue"),
    );
    return bits(scope, (bit) => hasBits(flags, bit));
  };

const operations = (bit: string) => queueSupports((scope, body) => body(constant(scope, `VK_QUEUE_${bit}`)));

const Operations = wordings("operations", {
  graphics: operations("GRAPHICS_BIT"),
  compute: operations("COMPUTE_BIT"),
  transfer: operations("TRANSFER_BIT"),
  "sparse binding": operations("SPARSE_BINDING_BIT"),
});

/** The rule's own command, which a rule may also call by its name. */
const ThisCommand = category<(scope: Scope) => void>("this command", (self) => [
  say(self)`(this|the) (command|function)`(() => () => undefined),
  say(self)`[the] ${CommandName} [command]`((name) => ({ discourse }) => {
    if (!discourse.owner.ask((owner) => owner === name)) misread("another command than the rule's", name);
  }),
]);

const insideRenderPass: Clause = () => isTrue(fact("insideRenderPass", BOOL));
const passKind =
  (kind: string): Clause =>
  (scope) =>
    equal(scope, fact("renderPassKind", STRING), text(kind));

const begunWith =
  (command: string): Clause =>
  (scope) => {
    const { ir } = scope.discourse;
    const begin = lookup(ir.commands, command);
    const opened = begin && scopeOf(ir, begin);
    const kind = opened?.change === "begins" && { Rendering: "rendering", RenderPass: "renderPass" }[opened.scope];
    return kind ? passKind(kind)(scope) : misread("a command that begins no render pass", command);
  };

/** Where a command may be. */
const Place: Category<Clause> = phrase("place");

const scopeNames = perIr((ir) => new Map([...scopes(ir)].map((scope) => [scope, scope])));
const ScopeName = spelledOut("scope", 2, ({ ir }) => scopeNames(ir));

const isActive =
  (scope: string): Clause =>
  () =>
    isTrue(fact("isActive", BOOL, scope));

const at =
  (check: (scope: Scope) => void, place: Clause): Clause =>
  (scope) => {
    check(scope);
    return place(scope);
  };

const beginInfos = (buffers: NounMeaning) =>
  derived(buffers, (buffer, scope) =>
    fact("beginInfo", typeNamed(scope, "VkCommandBufferBeginInfo"), commandBuffer(buffer)),
  );

const noQueries: Clause = (scope) => equal(scope, fact("activeQueryCount", UINT32), integer(0));

const renderingInfo = (scope: Scope) => fact("renderingInfo", typeNamed(scope, "VkRenderingInfo"));

const hasCustomResolve: Clause = (scope) =>
  carries(scope, renderingInfo(scope), constant(scope, "VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT"));

const resolving: Clause = () => isTrue(fact("isResolving", BOOL));

const queryIsActive =
  (type: Term): Clause =>
  () =>
    isType(type.type, "enum", "VkQueryType")
      ? isTrue(fact("isQueryActive", BOOL, type))
      : misread("not a query type", describeType(type.type));

/** The state answers for the command buffer that the call records into. */
const ofOwnBuffer =
  (clause: Clause): Property =>
  (scope, buffer) =>
    commandBuffer(buffer).kind === "member" ? clause(scope) : misread("another command buffer than the call's");

export const commandBuffers = [
  say(Complement)`in the ${Lifecycle} state`(same),
  say(Complement)`in [the] ${listOf(Lifecycle)} state`(joinProperties),
  say(Kind)`a secondary command buffer`(() => secondary),
  say(Kind)`a primary command buffer`(() => (scope, term) => not(secondary(scope, term))),
  say(Source)`[that was] used to begin [recording] ${Noun}`(beginInfos),
  say(Adjunct)`(recorded|begun) with ${Attributes}`(
    (said) => (scope, buffer) => beginInfos(constantNoun(buffer))(scope, (info) => said(scope, info)),
  ),
  say(Verb)`have begun with ${Attributes}`(
    (said) => (scope, buffer) => beginInfos(constantNoun(buffer))(scope, (info) => said(scope, info)),
  ),

  say(Verb)`support ${Operations} [operations]`(same),
  say(Verb)`support ${listOf(Operations)} [operations]`(joinProperties),
  say(Verb)`support ${Nouns} [operations]`(queueSupports),
  say(Noun)`the queue family (used to create|of) ${Noun}`((pools) =>
    derived(pools, (pool) => expectHandle(pool, "VkCommandPool", "VkQueue")),
  ),
  say(Verb)`support at least one queue family with [one of] ${Nouns}`((bits) => (scope, device) => {
    expectHandle(device, "VkDevice");
    const flags = fact("deviceQueueFlags", typeNamed(scope, "VkQueueFlags"));
    return bits(scope, (bit) => hasBits(flags, bit));
  }),

  say(Place)`(inside|within|in|during) [of] a render pass [instance]`(() => insideRenderPass),
  say(Place)`outside [of] a render pass [instance]`(() => denied(insideRenderPass)),
  say(Place)`(inside|within|in) a render pass [instance] [that was] (begun|started) (with|by) ${CommandName}`(
    begunWith,
  ),
  say(Place)`(inside|within) a render pass instance using a VkRenderPass object`(() => passKind("renderPass")),
  say(Place)`(when|while) ${Conditions}`(same),
  say(Condition)`${ThisCommand} is [being] (called|recorded) ${Place}`(at),
  say(Condition)`${ThisCommand} is not [being] (called|recorded) ${Place}`((check, place) => at(check, denied(place))),
  say(Condition)`(called|recorded) ${Place}`(same),
  say(Requirement)`${ThisCommand} must [only] be (called|recorded) ${Place}`(at),
  say(Requirement)`${ThisCommand} must not be (called|recorded|used) ${Place}`((check, place) =>
    at(check, denied(place)),
  ),
  say(Requirement)`${ThisCommand} must not be (called|used)`((check) => at(check, () => or())),
  say(Condition)`[the] current render pass [instance] (was|has been) (begun|started) (with|by) ${CommandName}`(
    begunWith,
  ),
  say(Condition)`the current render pass [instance] was not (begun|started) (with|by) ${CommandName}`(
    (name) => (scope) => and(insideRenderPass(scope), not(begunWith(name)(scope))),
  ),
  say(Requirement)`the current render pass instance must have been (begun|started) (with|by) ${CommandName}`(begunWith),
  say(Requirement)`the current render pass instance must not have been (begun|started) (with|by) ${CommandName}`(
    (name) => denied(begunWith(name)),
  ),
  say(Condition)`the current render pass instance uses dynamic rendering`(() => passKind("rendering")),
  say(Condition)`the current render pass instance does not use dynamic rendering`(() => passKind("renderPass")),
  say(Noun)`the current render pass`(() =>
    single(() => fact("currentRenderPass", { kind: "handle", name: "VkRenderPass" })),
  ),
  say(Noun)`the current subpass index`(() => single(() => fact("subpassIndex", UINT32))),
  say(Noun)`the current subpass ’s view mask`(() => single(() => fact("viewMask", UINT32))),
  say(Source)`(to|of|passed to) ${CommandName}`((name) =>
    single((scope) =>
      name === "vkCmdBeginRendering" ? renderingInfo(scope) : misread("the parameters of another command", name),
    ),
  ),

  say(Condition)`${ScopeName} is active`(isActive),
  say(Condition)`${ScopeName} is (not active|inactive)`((scope) => denied(isActive(scope))),
  say(Condition)`[the] per-tile execution model is enabled`(() => isActive("PerTileExecution")),
  say(Requirement)`${ScopeName} must [already] be active`(isActive),
  say(Requirement)`${ScopeName} must not [already] be active`((scope) => denied(isActive(scope))),
  say(Requirement)`${ScopeName} must not be active when ${ThisCommand} is recorded`((scope, check) =>
    at(check, denied(isActive(scope))),
  ),
  say(Requirement)`there must be no active queries`(() => noQueries),
  say(Verb)`support at least one of the queue types specified in ${Noun}`(
    (masks) => (scope, pool) =>
      masks(scope, (mask) =>
        testBits("any", fact("queueFlags", typeNamed(scope, "VkQueueFlags"), expectHandle(pool, "VkCommandPool")), [
          mask,
        ]),
      ),
  ),
  say(Place)`${Place} that contains a custom resolve`((place) => (scope) => and(place(scope), hasCustomResolve(scope))),
  say(
    Condition,
  )`[the] current render pass instance was begun with ${CommandName} (and|, it|, and it|and it) contains a custom resolve`(
    (name) => (scope) => and(begunWith(name)(scope), hasCustomResolve(scope)),
  ),
  say(Condition)`the current render pass instance was begun with ${CommandName} (with|and) ${Attribute}`(
    (name, said) => (scope) => and(begunWith(name)(scope), said(scope, renderingInfo(scope))),
  ),
  say(Condition)`vkCmdBeginCustomResolveEXT has been recorded in the render pass instance`(() => resolving),
  say(Condition)`vkCmdBeginCustomResolveEXT has not [yet] been recorded in the render pass instance`(() =>
    denied(resolving),
  ),
  say(Complement)`supported by [the] ${Noun} ’s queue family`((pools) => (scope, bindPoint) => {
    const needs = (name: string, work: Property) =>
      implies(
        equal(scope, bindPoint, constant(scope, `VK_PIPELINE_BIND_POINT_${name}`)),
        pools(scope, (pool) => work(scope, pool)),
      );
    const compute = operations("COMPUTE_BIT");
    return and(
      needs("GRAPHICS", operations("GRAPHICS_BIT")),
      needs("COMPUTE", compute),
      needs("RAY_TRACING_KHR", compute),
    );
  }),
  say(Requirement)`there must not be an active render pass instance`(() => denied(insideRenderPass)),
  say(Place)`in a render pass instance with multiview enabled`(
    () => (scope) => not(equal(scope, fact("viewMask", UINT32), integer(0))),
  ),
  say(Requirement)`the current render pass instance must have specified ${Constant}`(
    (flag) => (scope) => carries(scope, renderingInfo(scope), flag),
  ),
  say(Condition)`(the|a) ${Constant} query is active`(queryIsActive),
  say(Attribute)`a ${Constant} query active`((type) => ofOwnBuffer(queryIsActive(type))),
  say(Attribute)`any queries active`(() => ofOwnBuffer(denied(noQueries))),
];
