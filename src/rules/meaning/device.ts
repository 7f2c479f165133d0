/** Features, limits and the other things that a rule may ask of the device. */

import { lookup } from "../../ir/lookup.js";
import type { Term } from "../predicate.js";
import { holdersOf } from "./holders.js";
import { misread } from "./misreading.js";
import type { Scope } from "./scope.js";
import { fact, subject, tryMember } from "./terms.js";
import { BOOL, valueType } from "./types.js";

const DEVICE_INFO = "VkDeviceCreateInfo";

/** A version's struct repeats the members of those that it took in. */
const isVersionSummary = (struct: string) => /Vulkan\d+(Features|Properties)$/.test(struct);

/** The create info of the device, for a rule that applies only while the device is being made. */
export function pendingDevice(scope: Scope): Term | undefined {
  const { ir, owner } = scope.discourse;
  if (owner.struct === DEVICE_INFO) return subject(scope);
  if (owner.struct === undefined) {
    const info = tryMember(scope, subject(scope), "pCreateInfo");
    return info?.type.kind === "struct" && info.type.name === DEVICE_INFO ? info : undefined;
  }
  const { structs, commands } = holdersOf(ir, owner.struct);
  const isPending = structs.has(DEVICE_INFO) && commands.length === holdersOf(ir, DEVICE_INFO).commands.length;
  return isPending ? { kind: "enclosing", type: { kind: "struct", name: DEVICE_INFO } } : undefined;
}

/** Whether the feature is enabled. */
export function feature(scope: Scope, name: string, struct?: string): Term {
  if (!scope.discourse.names.features.has(name)) misread("no such feature", name);
  const pending = pendingDevice(scope);
  if (pending) return fact("requestsFeature", BOOL, pending, name);
  // Where two extensions give one name two meanings, the rule's struct says which it means.
  const holders = scope.discourse.names.features.get(name) ?? [];
  const rivals =
    struct === undefined
      ? []
      : holders.filter((other) => other !== struct && !isVersionSummary(other) && !isVersionSummary(struct));
  return fact("featureEnabled", BOOL, name, ...rivals);
}

export function featureName(term: Term): string | undefined {
  const isFeature = term.kind === "fact" && (term.name === "featureEnabled" || term.name === "requestsFeature");
  const name = isFeature ? term.args.find(({ kind }) => kind === "constant") : undefined;
  return name?.kind === "constant" ? name.value : undefined;
}

const vendorOf = (name: string) => /[A-Z]{2,}$/.exec(name)?.[0] ?? "";

/** A limit or other property of the physical device. Where vendors give one name two meanings, the owner's is taken. */
export function property({ discourse: { ir, names, owner } }: Scope, name: string, written?: string): Term[] {
  const all = names.properties.get(name) ?? [];
  const distinct = all.length > 1 ? all.filter((struct) => !isVersionSummary(struct)) : all;
  const candidates = written ? all.filter((struct) => struct === written) : distinct;
  const chosen =
    candidates.length > 1 ? candidates.filter((struct) => vendorOf(struct) === owner.ask(vendorOf)) : candidates;
  return chosen.flatMap((struct) => {
    const field = lookup(ir.structs, struct)?.members.find((member) => member.name === name);
    const type = field && valueType(ir, field.type);
    if (!type) return [];
    return distinct.length > 1 ? fact("property", type, name, struct) : fact("property", type, name);
  });
}
