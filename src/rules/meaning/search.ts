/** Finds what a sentence names inside a struct, or inside the create info of an object. The nearest match wins. */

import { createInfosOf } from "../../ir/facts/lifetimes.js";
import { extendersIndex, lookup } from "../../ir/lookup.js";
import type { Term, ValueType } from "../predicate.js";
import type { Scope } from "./scope.js";
import { chained, fact, membersOf, tryMember } from "./terms.js";
import { extendsStruct, isType, sameKind } from "./types.js";

const BEGIN_INFO: ValueType = { kind: "struct", name: "VkCommandBufferBeginInfo" };

export function innerStructs(scope: Scope, holder: Term): Term[] {
  return membersOf(scope, holder, ({ kind }) => kind === "struct");
}

function links(scope: Scope, holder: Term): Term[] {
  const extenders =
    holder.type.kind === "struct" ? extendersIndex(scope.discourse.ir).get(holder.type.name) : undefined;
  return (extenders ?? []).flatMap(({ name, sType }) => (sType ? chained(scope, holder, name) : []));
}

/** Whether the struct may be in the same chain as, or the chain of, the holder. */
export function mayChain({ discourse: { ir } }: Scope, holder: Term, struct: string): boolean {
  if (holder.type.kind !== "struct" || holder.type.name === struct) return false;
  const heads = [holder.type.name, ...(lookup(ir.structs, holder.type.name)?.extends ?? [])];
  const isLink = holder.kind === "subject" || holder.kind === "chained" || holder.kind === "chainHead";
  return (isLink ? heads : heads.slice(0, 1)).some((head) => extendsStruct(ir, struct, head));
}

/** The first of the searches that finds anything. */
export function nearest(...searches: readonly (() => readonly Term[])[]): readonly Term[] {
  for (const search of searches) {
    const found = search();
    if (found.length > 0) return found;
  }
  return [];
}

/** The create info of an object, where it is one of these structs. They are read as the first. */
function createInfo(handle: Term, structs: readonly string[]): Term[] {
  const [name] = structs;
  return name === undefined ? [] : [fact("createInfo", { kind: "struct", name }, handle, ...structs)];
}

/** Searches each struct that may have made the object. What several of them hold alike is found once. */
function searchCreateInfo(scope: Scope, handle: Term, search: (info: Term) => readonly Term[]): readonly Term[] {
  if (handle.type.kind !== "handle") return [];
  const all = createInfosOf(scope.discourse.ir, handle.type.name).map(({ name }) => name);
  const fitting =
    all.length > 1 ? all.filter((struct) => createInfo(handle, [struct]).flatMap(search).length > 0) : all;
  return createInfo(handle, fitting).flatMap(search);
}

/** What the holder's object was made from: the image of an image view, the buffer of a buffer view. */
export function viewed(scope: Scope, view: Term): readonly Term[] {
  if (view.type.kind !== "handle") return [];
  const viewedType = view.type.name.replace(/View(?=[A-Z]*$)/, "");
  return viewedType === view.type.name ? [] : findOfType(scope, view, { kind: "handle", name: viewedType });
}

export function findStruct(scope: Scope, holder: Term, struct: string): readonly Term[] {
  if (holder.type.kind === "handle") {
    return nearest(
      () => searchCreateInfo(scope, holder, (info) => findStruct(scope, info, struct)),
      () => viewed(scope, holder).flatMap((source) => findStruct(scope, source, struct)),
      () =>
        isType(holder.type, "handle", "VkCommandBuffer")
          ? findStruct(scope, fact("beginInfo", BEGIN_INFO, holder), struct)
          : [],
    );
  }
  if (holder.kind === "member" && holder.name === "pNext") {
    return mayChain(scope, holder.of, struct) ? [chained(scope, holder.of, struct)] : [];
  }
  const isIt = ({ type }: Term) => type.kind === "struct" && type.name === struct;
  const directly = (from: Term) => [
    ...innerStructs(scope, from).filter(isIt),
    ...(mayChain(scope, from, struct) ? [chained(scope, from, struct)] : []),
  ];
  return nearest(
    () => [holder].filter(isIt),
    () => directly(holder),
    () => innerStructs(scope, holder).flatMap(directly),
  );
}

/** Searches a struct, then the structs in it, then its chain. */
function findInside(scope: Scope, holder: Term, among: (struct: Term) => readonly Term[]): readonly Term[] {
  if (holder.type.kind !== "handle")
    return nearest(
      () => among(holder),
      () => innerStructs(scope, holder).flatMap(among),
    );
  return nearest(
    () => searchCreateInfo(scope, holder, among),
    () => searchCreateInfo(scope, holder, (info) => innerStructs(scope, info).flatMap(among)),
    () => searchCreateInfo(scope, holder, (info) => links(scope, info).flatMap(among)),
  );
}

export function findMember(scope: Scope, holder: Term, name: string): readonly Term[] {
  return findInside(scope, holder, (struct) => [tryMember(scope, struct, name) ?? []].flat());
}

export function findOfType(scope: Scope, holder: Term, type: ValueType): readonly Term[] {
  return findInside(scope, holder, (struct) => membersOf(scope, struct, (other) => sameKind(other, type)));
}
