import { lookup, perIr } from "../../ir/lookup.js";
import type { Enum } from "../../ir/types.js";
import type { Term } from "../predicate.js";
import type { Scope } from "./scope.js";

const knownGroups = perIr(() => new Map<string, ReadonlyMap<string, ReadonlySet<string>>>());

/** The bits that stand for several others, as their descriptions say, each with the values of those others. */
function groupsOf({ enumerators, values }: Enum): Map<string, ReadonlySet<string>> {
  const docs = new Map(enumerators.map(({ name, doc }) => [name, doc]));
  const listed = (name: string) =>
    /is equivalent to [^:.]*:([^]*)/.exec(docs.get(name) ?? "")?.[1]?.match(/VK_\w+/g) ?? [];
  const groups = new Map<string, ReadonlySet<string>>();
  for (const { name, doc } of enumerators) {
    const isEverything = doc.includes("specifies all operations performed by all commands");
    const held = new Set(isEverything ? [...docs.keys()].filter((other) => !other.includes("_HOST_")) : listed(name));
    for (const inner of held) for (const other of listed(inner)) held.add(other);
    if (held.size > 0) groups.set(name, new Set([...held].flatMap((other) => lookup(values, other) ?? [])));
  }
  return groups;
}

/** The other bits of the mask's type that give this one as well, as `ALL_GRAPHICS` gives each graphics stage. */
export function groupsHolding({ discourse: { ir, names } }: Scope, mask: Term, bit: Term): Term[] {
  const enumeration = mask.type.kind === "flags" ? lookup(ir.enums, mask.type.name) : undefined;
  if (!enumeration || bit.kind !== "constant") return [];
  const groups = knownGroups(ir).get(enumeration.name) ?? groupsOf(enumeration);
  knownGroups(ir).set(enumeration.name, groups);
  return [...groups].flatMap(([name, held]) => (held.has(bit.value) ? (names.constant(name) ?? []) : []));
}
