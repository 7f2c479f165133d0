/** Bound memory, sparse and protected resources, memory requirements and device addresses. */

import { lookup } from "../../ir/lookup.js";
import { and, not } from "../logic/connectives.js";
import { overElements } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { carries, expectHandle } from "../meaning/objects.js";
import { hasBits, isTrue, testBits } from "../meaning/relations.js";
import { derived, oneOf, single, type Noun as NounMeaning, type Property, type Scope } from "../meaning/scope.js";
import { findMember, nearest, viewed } from "../meaning/search.js";
import { constant, fact, membersOf, subject, tryMember, typeNamed } from "../meaning/terms.js";
import { BOOL, describeType, isType, UINT32 } from "../meaning/types.js";
import type { Predicate, Term } from "../predicate.js";
import { say } from "../syntax/pattern.js";
import {
  Adjunct,
  Attribute,
  CommandName,
  Complement,
  Kind,
  Modifier,
  Noun,
  Nouns,
  Selection,
  StructName,
  Verb,
} from "./categories.js";
import { relative } from "./clauses.js";
import { ancestor } from "./lifetimes.js";
import { select } from "./names.js";
import { ObjectKind, ofKind } from "./pronouns.js";

/** `VK_IMAGE_CREATE_PROTECTED_BIT` for an image, and so on: each kind of object has a bit of its own for one idea. */
function createdAs(scope: Scope, object: Term, idea: string): Predicate {
  const [, kind = "", vendor = ""] = /^Vk(\w*?[a-z])([A-Z]*)$/.exec(describeType(expectHandle(object).type)) ?? [];
  const words = kind.replace(/(?<=.)[A-Z]/g, "_$&").toUpperCase();
  const name = ["VK", words, "CREATE", idea, "BIT", vendor].filter(Boolean).join("_");
  return carries(scope, object, constant(scope, name));
}

const sparse: Property = (scope, resource) => createdAs(scope, resource, "SPARSE_BINDING");

const isProtected: Property = (scope, object) =>
  describeType(object.type) === "VkCommandBuffer"
    ? createdAs(
        scope,
        ancestor(scope, object, (type) => type === "VkCommandPool"),
        "PROTECTED",
      )
    : createdAs(scope, object, "PROTECTED");

const RESOURCES = ["VkBuffer", "VkImage"];

/** An object that is made in a buffer has that buffer's memory. */
function resourceOf(scope: Scope, object: Term): Term {
  if (RESOURCES.includes(describeType(expectHandle(object).type))) return object;
  return expectHandle(
    oneOf(
      scope,
      nearest(
        () => viewed(scope, object),
        () => findMember(scope, object, "buffer"),
      ),
      "not an object of that kind",
      describeType(object.type),
    ),
    ...RESOURCES,
  );
}

const bound: Property = (scope, resource) => isTrue(fact("isBound", BOOL, resourceOf(scope, resource)));

const memoryOf = (scope: Scope, resource: Term) =>
  fact("boundMemory", { kind: "handle", name: "VkDeviceMemory" }, resourceOf(scope, resource));

const memoryHas =
  (name: "memoryProperties" | "heapFlags", type: string) =>
  (bits: NounMeaning): Property =>
  (scope, memory) =>
    bits(scope, (bit) => hasBits(fact(name, typeNamed(scope, type), expectHandle(memory, "VkDeviceMemory")), bit));

const typeHas = memoryHas("memoryProperties", "VkMemoryPropertyFlags");
const heapHas = memoryHas("heapFlags", "VkMemoryHeapFlags");

const hostVisible: Property = (scope, memory) =>
  typeHas((_, body) => body(constant(scope, "VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT")))(scope, memory);

/** A device address, or the start of a range of them. */
function addressOf(scope: Scope, term: Term): Term {
  const address = tryMember(scope, term, "address") ?? tryMember(scope, term, "deviceAddress") ?? term;
  return address.type.kind === "integer" && address.type.bits === 64
    ? address
    : misread("not a device address", describeType(address.type));
}

/** Buffers that share memory may share addresses, and then any of them will do. */
const fromBuffer =
  (said: Property): Property =>
  (scope, term) => {
    const address = addressOf(scope, term);

    const buffers = fact("buffersAt", { kind: "array", of: { kind: "handle", name: "VkBuffer" } }, address);
    return overElements(scope, "some", buffers, (buffer) => relative(said)(scope, buffer));
  };

/** The last answer that a query about the object gave, where the object is all that the answer depends on. */
const answer = (struct: string, command: string, objects: NounMeaning) =>
  derived(objects, (object, { discourse: { ir } }) => {
    const params = lookup(ir.commands, command)?.params ?? [];
    if (params.length !== 3 || !/MemoryRequirements2?$/.test(command) || struct !== "VkMemoryRequirements")
      misread("the result of a query", command);
    return fact("queried", { kind: "struct", name: struct }, expectHandle(object, ...RESOURCES), struct);
  });

const buffersOf = (addresses: NounMeaning) =>
  derived(addresses, (term, scope) => fact("bufferAt", { kind: "handle", name: "VkBuffer" }, addressOf(scope, term)));

const inMemoryTypes =
  (masks: NounMeaning): Property =>
  (scope, memory) => {
    const index = oneOf(
      scope,
      findMember(scope, expectHandle(memory, "VkDeviceMemory"), "memoryTypeIndex"),
      "no such member",
    );
    return masks(scope, (mask) =>
      testBits("any", mask, [{ kind: "operation", name: "bit", args: [index], type: UINT32 }]),
    );
  };

export const memory = [
  say(Complement)`sparse`(() => sparse),
  say(Complement)`non-sparse`(() => (scope, resource) => not(sparse(scope, resource))),
  say(Kind)`a sparse ${ObjectKind}`((kinds) => (scope, resource) => sparse(scope, ofKind(resource, kinds))),
  say(Kind)`a non-sparse ${ObjectKind}`((kinds) => (scope, resource) => not(sparse(scope, ofKind(resource, kinds)))),
  say(Kind)`a protected ${ObjectKind}`((kinds) => (scope, object) => isProtected(scope, ofKind(object, kinds))),
  say(Kind)`an unprotected ${ObjectKind}`((kinds) => (scope, object) => not(isProtected(scope, ofKind(object, kinds)))),
  say(Complement)`disjoint`(() => (scope, image) => createdAs(scope, image, "DISJOINT")),

  say(
    Complement,
  )`[already] bound [completely and contiguously|fully and contiguously] to ([device] memory|a [single] (VkDeviceMemory|memory) object)`(
    () => bound,
  ),
  say(Complement)`[already] backed by a memory object`(() => bound),
  say(Verb)`already be (bound to [a] memory [object]|backed by a memory object)`(() => bound),
  say(Complement)`bound to host-visible device memory`(
    () => (scope, resource) => and(bound(scope, resource), hostVisible(scope, memoryOf(scope, resource))),
  ),
  say(Complement)`bound to (memory|a (memory|VkDeviceMemory) object) ${Modifier}`((modifier) => (scope, resource) => {
    // A rule of the call that binds it is about the memory that the call gives.
    const [given] = membersOf(scope, subject(scope), (type) => isType(type, "handle", "VkDeviceMemory"));
    if (given) return relative(modifier)(scope, given);
    return and(bound(scope, resource), relative(modifier)(scope, memoryOf(scope, resource)));
  }),
  say(Complement)`[currently] host mapped`(
    () => (_, memory) => isTrue(fact("isMapped", BOOL, expectHandle(memory, "VkDeviceMemory"))),
  ),
  say(
    Adjunct,
  )`(created|allocated) (with|from) a memory type (that (reports|has|includes)|with) ${Nouns} [property] [set]`(
    typeHas,
  ),
  say(Adjunct)`allocated from a (memory heap|VkMemoryHeap) with ${Nouns} property [set]`(heapHas),

  say(Complement)`a device address [range] allocated to the application from a buffer ${Modifier}`(fromBuffer),
  say(Complement)`allocated from a buffer ${Modifier}`(fromBuffer),

  say(
    Noun,
  )`${Selection} of the ${StructName} structure returned (from a call to|by) ${CommandName} with [the same] ${Noun}`(
    (selection, struct, command, objects) => select(selection, answer(struct, command, objects)),
  ),
  say(Noun)`the (buffer|VkBuffer) from which [the range defined by] ${Noun} was (queried|obtained|retrieved)`(
    buffersOf,
  ),
  say(Noun)`the (buffer|VkBuffer) [that] ${Noun} was (queried|obtained|retrieved) from`(buffersOf),
  say(Noun)`the underlying buffer (for|of) ${Noun}`(buffersOf),
  say(Noun)`the image or each specified disjoint plane`(() =>
    // Whether a disjoint image is bound is unknown, so only the first of these is ever asked.
    single((scope) =>
      oneOf(
        scope,
        scope.discourse.subjects.filter(({ type }) => isType(type, "handle", "VkImage")),
        "nothing to refer back to",
        "the image",
      ),
    ),
  ),
  say(Attribute)`any sparse memory binding flags`(() => sparse),
  say(Complement)`a device address within a (VkBuffer|buffer) ${Modifier}`(fromBuffer),
  say(Adjunct)`allocated with multiple instances`(
    () => (_, memory) => isTrue(fact("hasInstances", BOOL, expectHandle(memory, "VkDeviceMemory"))),
  ),
  say(Complement)`allocated using one of the memory types allowed in ${Noun}`(inMemoryTypes),
];
