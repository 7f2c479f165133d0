/** What a name in a sentence stands for. */

import { finalName, innerName, lookup } from "../../ir/lookup.js";
import type { Term } from "../predicate.js";
import { feature, pendingDevice, property } from "./device.js";
import { variableFor } from "./elements.js";
import { holdersOf, receiverOf } from "./holders.js";
import { misread } from "./misreading.js";
import { attribute, usageOfNewView } from "./objects.js";
import { mention, oneOf, type Scope } from "./scope.js";
import { findStruct, innerStructs, mayChain, nearest } from "./search.js";
import { chained, fact, member, membersOf, subject, tryMember } from "./terms.js";
import { describeType, extendsStruct, isType } from "./types.js";

const VIDEO_CAPABILITIES = "VkVideoCapabilitiesKHR";

const membersNamed = (scope: Scope, holders: readonly Term[], name: string) =>
  holders.flatMap((holder) => tryMember(scope, holder, name) ?? []);

export function mentionedStructs({ discourse }: Scope): Term[] {
  return discourse.mentioned.filter(({ type }) => type.kind === "struct");
}

/** The elements of the arrays that the sentence names, for a clause that speaks of one before it is introduced. */
function comingElements(scope: Scope): Term[] {
  return membersOf(scope, subject(scope), ({ kind }, name) => kind === "array" && scope.discourse.words.has(name)).map(
    (array) => variableFor(scope, array),
  );
}

/** The struct whose chain the subject is in, where there is only one that it can be. */
function soleHead({ discourse: { ir, owner } }: Scope): Term[] {
  const [name, other] = lookup(ir.structs, owner.struct ?? "")?.extends ?? [];
  return name !== undefined && other === undefined ? [{ kind: "enclosing", type: { kind: "struct", name } }] : [];
}

/** A member's or parameter's name on its own. */
export function resolveField(scope: Scope, name: string): Term {
  const { focus, discourse } = scope;
  if (focus)
    return oneOf(scope, attribute(scope, focus, name), "no such member", `${name} of ${describeType(focus.type)}`);
  const defined = discourse.defined.get(name);
  if (defined) return defined;
  const self = subject(scope);
  const own = membersNamed(scope, [self], name);
  const candidates = nearest(
    // A chained struct that overrides the owner's member is not a second reading of it.
    () => [
      ...own,
      ...membersNamed(
        scope,
        mentionedStructs(scope).filter(
          ({ type }) => !own.some((term) => term.kind === "member" && term.overriddenBy === describeType(type)),
        ),
        name,
      ),
    ],
    () => (name === "usage" && discourse.owner.struct === "VkImageViewCreateInfo" ? [usageOfNewView(scope)] : []),
    () => [
      ...(discourse.names.features.has(name) ? [feature(scope, name)] : []),
      ...(isLimit(name) ? property(scope, name) : []),
    ],
    () => membersNamed(scope, comingElements(scope), name),
    () => {
      discourse.strain++;
      return membersNamed(scope, innerStructs(scope, self), name);
    },
    () => membersNamed(scope, soleHead(scope), name),
    () => (name === "commandBuffer" || name === "device" ? receiver(scope, name) : []),
  );
  return oneOf(scope, candidates, "a name that is not in reach", name);
}

/** A property with a name of one word (`limits`, `properties`) is too easily something else. */
function isLimit(name: string): boolean {
  return /[A-Z]/.test(name);
}

/** The handle that the command is called on, for a struct whose commands all call it by this name. */
export function receiver(scope: Scope, name: string): Term[] {
  const { ir, owner } = scope.discourse;
  if (owner.struct === undefined) return membersNamed(scope, [subject(scope)], name);
  const { commands } = holdersOf(ir, owner.struct);
  const type = commands[0] && receiverOf(commands[0]);
  if (type === undefined || !commands.every(({ params }) => params[0]?.name === name)) return [];
  return [
    { kind: "member", name, of: { kind: "arguments", type: { kind: "call" } }, type: { kind: "handle", name: type } },
  ];
}

/** The commands that record or run with the state of a render pass instance speak of its begin info by its type. */
function renderingInfo(scope: Scope, struct: string): readonly Term[] {
  const { ir, owner } = scope.discourse;
  const mayRender = (name: string) => {
    const command = lookup(ir.commands, name);
    return command !== undefined && receiverOf(command) === "VkCommandBuffer" && command.renderPassScope !== "outside";
  };
  const begun = lookup(ir.commands, "vkCmdBeginRendering")?.params[1];
  if (!begun || !owner.ask(mayRender)) return [];
  const info = fact("renderingInfo", { kind: "struct", name: finalName(ir, innerName(begun.type)) });
  return isType(info.type, "struct", struct) ? [info] : [];
}

/** A struct's name on its own. */
export function resolveStruct(scope: Scope, struct: string): Term {
  const { focus, discourse } = scope;
  if (focus)
    return oneOf(
      scope,
      findStruct(scope, focus, struct),
      "no such struct in it",
      `${struct} in ${describeType(focus.type)}`,
    );
  if (
    discourse.videoProfile &&
    (struct === VIDEO_CAPABILITIES || extendsStruct(discourse.ir, struct, VIDEO_CAPABILITIES))
  ) {
    return fact("videoCapabilities", { kind: "struct", name: struct }, discourse.videoProfile, struct);
  }
  const self = subject(scope);
  const mentioned = mentionedStructs(scope);
  const isIt = ({ type }: Term) => isType(type, "struct", struct);
  const holders = holdersOf(discourse.ir, discourse.owner.struct ?? "").structs;
  const enclosing = (name: string): Term => ({ kind: "enclosing", type: { kind: "struct", name } });
  const candidates = nearest(
    () => [self, ...mentioned].filter(isIt),
    () => comingElements(scope).filter(isIt),
    () => (holders.has(struct) ? [enclosing(struct)] : []),
    () => findStruct(scope, self, struct),
    () => [...mentioned, ...comingElements(scope)].flatMap((term) => findStruct(scope, term, struct)),
    () => renderingInfo(scope, struct),
    () =>
      [...holders]
        .map(enclosing)
        .flatMap((head) => (mayChain(scope, head, struct) ? chained(scope, head, struct) : [])),
  );
  return oneOf(scope, candidates, "a struct that is not in reach", struct);
}

/** `VkStruct::member` */
export function resolveQualified(scope: Scope, struct: string, name: string): Term {
  const { focus, discourse } = scope;
  if (focus?.type.kind === "handle" && (name === "usage" || name === "flags")) {
    const written = member(scope, resolveStruct(scope, struct), name);
    const [inEffect] = attribute(scope, focus, name);
    const isOwn = written.kind === "member" && written.of.kind === "fact";
    return isOwn && inEffect && describeType(inEffect.type) === describeType(written.type) ? inEffect : written;
  }
  if (!focus && struct !== discourse.owner.struct) {
    const isChained =
      mentionedStructs(scope).some(({ type }) => isType(type, "struct", struct)) && pendingDevice(scope);
    if (discourse.names.features.get(name)?.includes(struct) && !isChained) return feature(scope, name, struct);
    const [limit] = property(scope, name, struct);
    if (limit) return limit;
  }
  if (!lookup(discourse.ir.structs, struct)?.members.some((field) => field.name === name)) {
    misread("no such member", `${name} of ${struct}`);
  }
  const holder = resolveStruct(scope, struct);
  const narrow = holder.kind === "chained" ? tryMember(scope, holder.of, name) : undefined;
  // Without the struct that widens them, the flags are the head's own.
  if (narrow?.kind === "member" && narrow.overriddenBy === struct) return narrow;
  return member(scope, holder.kind === "chained" ? mention(scope, holder) : holder, name);
}
