/** All that the grammar learns from the pages' prose, apart from the sentence that it is reading. */

import { dynamicSetters } from "../../ir/facts/dynamic-setters.js";
import { dynamicStates } from "../../ir/facts/dynamic-states.js";
import { lookup, perIr } from "../../ir/lookup.js";
import type { Enum, Ir } from "../../ir/types.js";

/**
 * By `Owner.field`, the constant that its page says it may hold, of those with every bit set. Those stand for "the
 * rest" or "none" rather than for a number.
 */
export const sentinels = perIr((ir): ReadonlyMap<string, string> => {
  const found = new Map<string, string>();
  const names = Object.values(ir.constants)
    .filter(({ name, value }) => /^\w+$/.test(name) && (value === "4294967295" || value === "18446744073709551615"))
    .map(({ name }) => name);
  if (names.length === 0) return found;
  const named = new RegExp(names.sort().join("|"));
  const given = new RegExp(`\\b(\\w+)\`? (?:(?:is|not|to|equal|be|must|can|set) ){1,6}\`?(${named.source})`, "g");
  const note = (owner: string, field = "", sentinel = "") => {
    const earlier = found.get(`${owner}.${field}`);
    if (sentinel && (earlier === undefined || sentinel < earlier)) found.set(`${owner}.${field}`, sentinel);
  };
  const scan = (owner: string, text: string) => {
    if (named.test(text)) for (const [, field, sentinel] of text.matchAll(given)) note(owner, field, sentinel);
  };
  for (const entity of [...Object.values(ir.structs), ...Object.values(ir.commands)]) {
    scan(entity.name, entity.description);
    for (const { name, doc } of "members" in entity ? entity.members : entity.params)
      note(entity.name, name, named.exec(doc)?.[0]);
  }
  for (const { owner, kind, text } of Object.values(ir.rules)) if (kind === "explicit") scan(owner, text);
  return found;
});

/** By enumeration, the bits that stand for several others, each with the values of those others. */
export const bitGroups = perIr(
  (ir) =>
    new Map(
      Object.values(ir.enums).flatMap((bits) => (bits.kind === "bits" ? [[bits.name, groupsOf(bits)] as const] : [])),
    ),
);

function groupsOf({ enumerators, values }: Enum): [group: string, held: string[]][] {
  const docs = new Map(enumerators.map(({ name, doc }) => [name, doc]));
  const listed = (name: string) =>
    /is equivalent to [^:.]*:([^]*)/.exec(docs.get(name) ?? "")?.[1]?.match(/VK_\w+/g) ?? [];
  return enumerators.flatMap(({ name, doc }) => {
    const isEverything = doc.includes("specifies all operations performed by all commands");
    const held = new Set(isEverything ? [...docs.keys()].filter((other) => !other.includes("_HOST_")) : listed(name));
    for (const inner of held) for (const other of listed(inner)) held.add(other);
    return held.size > 0 ? [[name, [...held].flatMap((other) => lookup(values, other) ?? [])]] : [];
  });
}

/** By command that sets a dynamic state, the features that it cannot be called without. */
export const neededFeatures = perIr((ir) => {
  const needed = new Map<string, string[]>();
  const setters = dynamicSetters(ir);
  for (const { owner, text } of Object.values(ir.rules)) {
    const feature = setters.has(owner) ? /^The (\w+) feature must be enabled$/.exec(text)?.[1] : undefined;
    if (feature !== undefined) needed.set(owner, [...(needed.get(owner) ?? []), feature].sort());
  }
  return needed;
});

/** The same as plain data, for telling whether a change of wording can change what any other sentence means. */
export function learnedFromProse(ir: Ir): unknown {
  const states = [...dynamicStates(ir).values()].map(({ name, command, faces, values }) => [
    name,
    command.name,
    faces?.name,
    values.map((value) => [value.parameter.name, value.static?.member?.name]),
  ]);
  return [
    [...sentinels(ir)].sort(),
    [...bitGroups(ir)],
    [...neededFeatures(ir)].sort(),
    [...dynamicSetters(ir)],
    states,
  ];
}
