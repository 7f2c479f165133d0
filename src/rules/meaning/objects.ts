/** What is known of an object from how it was made. */

import { and, implies, or } from "../logic/connectives.js";
import type { Predicate, Term, ValueType } from "../predicate.js";

import { overElements } from "./elements.js";
import { ownOrEnclosing } from "./holders.js";
import { misread } from "./misreading.js";
import { bitGroups } from "./prose.js";
import { equal, hasBits, isSet, isTrue } from "./relations.js";
import { oneOf, type Scope } from "./scope.js";
import { findMember, findOfType, nearest, viewed } from "./search.js";
import { attachmentIndex, element, fact, member, membersOf, subject, tryMember, typeNamed } from "./terms.js";
import { BOOL, describeType, isType, sameKind, UINT32, UINT64 } from "./types.js";

export function expectHandle(term: Term, ...types: readonly string[]): Term {
  const fits = term.type.kind === "handle" && (types.length === 0 || types.includes(term.type.name));
  return fits ? term : misread("not an object of that kind", describeType(term.type));
}

/** The state keeps an object's `flags` and `usage` as they take effect, whichever struct gave them. */
function inEffect(object: Term, found: Term): Term {
  const isOwn = found.kind === "member" && found.of.kind === "fact" && found.of.args[0] === object;
  if (!isOwn || found.type.kind !== "flags" || (found.name !== "flags" && found.name !== "usage")) return found;
  return fact("createFlags", { ...found.type, bits: 64 }, object, found.name);
}

/** For a reference to an attachment, the render pass's description of it. Anything else stands for itself. */
function described(scope: Scope, term: Term): Term {
  const index = attachmentIndex(scope, term);
  if (!index) return term;
  const name = describeType(term.type).replace("AttachmentReference", "RenderPassCreateInfo");
  const info = ownOrEnclosing(scope, name);
  return info ? element(scope, member(scope, info, "pAttachments"), index) : term;
}

/** A member of a struct, or of the create info of an object. */
export function attribute(scope: Scope, holder: Term, name: string): readonly Term[] {
  if (name === "size" && isType(holder.type, "handle", "VkDeviceMemory")) return [fact("memorySize", UINT64, holder)];
  if (name === "usage" && holder.kind === "subject" && isType(holder.type, "struct", "VkImageViewCreateInfo"))
    return [usageOfNewView(scope)];
  if (name === "layout" && isType(holder.type, "handle", "VkDescriptorSet"))
    return [fact("layoutOf", typeNamed(scope, "VkDescriptorSetLayout"), holder)];
  if ((name === "width" || name === "height") && isType(holder.type, "handle", "VkImageView"))
    return [fact("viewExtent", UINT32, holder, name)];
  const inherited = viewed(scope, holder).flatMap((source) => findMember(scope, source, name));
  const [usage] = inherited;
  if (name === "usage" && usage?.type.kind === "flags" && isType(holder.type, "handle", "VkImageView")) {
    return [fact("createFlags", { ...usage.type, bits: 64 }, holder, name)];
  }
  return nearest(
    () => findMember(scope, holder, name).map((found) => inEffect(holder, found)),
    () => (attachmentIndex(scope, holder) ? findMember(scope, described(scope, holder), name) : []),
    // A view of part of an image has other extents than the image, but the same samples and tiling.
    () => inherited.filter(({ type }) => type.kind === "enum" || type.kind === "flags"),
  );
}

/** The one member of a struct, or of the create info of an object, that has this type. */
export function attributeOfType(scope: Scope, given: Term, type: ValueType): Term {
  const holder = findOfType(scope, given, type).length > 0 ? given : described(scope, given);
  const usage = type.kind === "flags" && holder.type.kind === "handle" ? attribute(scope, holder, "usage") : [];
  const found = nearest(
    () => usage.filter((term) => term.kind === "fact" && sameKind(term.type, type)),
    () => findOfType(scope, holder, type).map((term) => inEffect(holder, term)),
    () =>
      viewed(scope, holder).flatMap((source) => findOfType(scope, source, type).map((term) => inEffect(source, term))),
  );
  return oneOf(scope, found, "nothing of that type in it", `${describeType(type)} in ${describeType(holder.type)}`);
}

/** Whether a struct has, or an object was made with, this enumerator or bit. */
export function carries(scope: Scope, holder: Term, value: Term): Predicate {
  if (value.kind !== "constant") misread("not a constant");
  if (isType(value.type, "enum", "VkDynamicState") && isType(holder.type, "handle", "VkPipeline")) {
    return isTrue(fact("hasDynamicState", BOOL, holder, value.name ?? ""));
  }
  if (isType(value.type, "flags", "VkShaderStageFlagBits") && isType(holder.type, "handle", "VkPipeline")) {
    return hasBits(fact("pipelineStages", value.type, holder), value);
  }
  if (value.type.kind !== "enum" && value.type.kind !== "flags") misread("not an enumerator", value.name);
  const found = attributeOfType(scope, holder, value.type);
  return zeroUnlessChained(
    found,
    value,
    value.type.kind === "flags" ? hasBits(found, value) : equal(scope, found, value),
  );
}

/** Leaving a struct out of the chain is like giving it with zeros. `test` is whether `found` has `value`. */
export function zeroUnlessChained(found: Term, value: Term, test: Predicate): Predicate {
  if (found.kind !== "member" || found.of.kind !== "chained" || value.kind !== "constant") return test;
  return value.value === "0" ? implies(isSet(found.of), test) : and(isSet(found.of), test);
}

/** The other bits of the mask's type that give this one as well, as `ALL_GRAPHICS` gives each graphics stage. */
function groupsHolding({ discourse: { ir, names } }: Scope, mask: Term, bit: Term): Term[] {
  const groups = bitGroups(ir).get(describeType(mask.type)) ?? [];
  return groups.flatMap(([name, held]) =>
    bit.kind === "constant" && held.includes(bit.value) ? (names.constant(name) ?? []) : [],
  );
}

export function includes(scope: Scope, whole: Term, part: Term): Predicate {
  switch (whole.type.kind) {
    case "array":
      return overElements(scope, "some", whole, (element) =>
        element.type.kind === "struct" && part.kind === "constant"
          ? carries(scope, element, part)
          : element.type.kind === "flags"
            ? hasBits(element, part)
            : equal(
                scope,
                element,
                part.kind === "fact" && part.name === "extensionEnabled" ? (part.args[0] ?? part) : part,
              ),
      );
    case "struct": {
      const [list, other] = membersOf(scope, whole, (type) => type.kind === "array" && sameKind(type.of, part.type));
      return list && !other ? includes(scope, list, part) : carries(scope, whole, part);
    }
    case "handle":
      return equal(scope, whole, part);
    default: {
      const groups = scope.any === "unclear" ? groupsHolding(scope, whole, part) : [];
      return or(...[part, ...groups].map((bits) => hasBits(whole, bits)));
    }
  }
}

/** A format itself, or the format of an image, a view or a struct. */
export function formatOf(scope: Scope, given: Term): Term {
  const term = described(scope, given);
  if (isType(term.type, "enum", "VkFormat")) return term;
  const found =
    term.type.kind === "handle" ? attribute(scope, term, "format") : [tryMember(scope, term, "format") ?? []].flat();
  return oneOf(
    scope,
    found.filter(({ type }) => isType(type, "enum", "VkFormat")),
    "has no format",
    describeType(term.type),
  );
}

/** The usage that the image view being created will have. */
export function usageOfNewView(scope: Scope): Term {
  const type = typeNamed(scope, "VkImageUsageFlags");
  return fact("newViewUsage", type.kind === "flags" ? { ...type, bits: 64 } : type, subject(scope));
}
