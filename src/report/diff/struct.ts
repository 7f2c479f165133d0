import { requiredMembers } from "../../emit/shape/required.js";
import { lookup, finalName } from "../../ir/lookup.js";
import type { Member, Struct } from "../../ir/types.js";
import { compareField, declarationText } from "./fields.js";
import { compareFact, listDifference, sameName, type Releases } from "./releases.js";
import type { Detail } from "./types.js";

export function compareStructs(releases: Releases, old: Struct, current: Struct): Detail[] {
  const sameSType = old.sType !== null && current.sType !== null && sameName(releases, old.sType, current.sType);
  return [
    ...compareFact("layout", "kind", old.kind, current.kind, true),
    ...(sameSType ? [] : compareFact("value", "sType", old.sType, current.sType, true)),
    ...compareMembers(releases, old, current),
    ...compareLayouts(old, current),
    ...compareParents(releases, old, current),
  ];
}

const memberNamed = ({ members }: Struct, name: string) => members.find((member) => member.name === name);

function compareMembers(releases: Releases, old: Struct, current: Struct): Detail[] {
  const wasRequired = requiredMembers(releases.before, old);
  const required = requiredMembers(releases.after, current);
  const detail = (text: string, breaking: boolean): Detail => ({ aspect: "member", text: `member ${text}`, breaking });

  const compare = (member: Member): Detail[] => {
    const { name } = member;
    const previous = memberNamed(old, name);
    if (!previous) return [detail(`${declarationText(member)} was added`, required.has(name))];
    const details = [
      // No caller sees whether the chain is const.
      ...compareField(releases, "member", previous, member).map((each) =>
        name === "pNext" ? { ...each, breaking: false } : each,
      ),
      ...compareFact("member", `the width in bits of ${name}`, previous.bits ?? "all", member.bits ?? "all", true),
    ];
    if (required.has(name) === wasRequired.has(name)) return details;
    return [
      ...details,
      detail(`${name} ${required.has(name) ? "must now be given" : "may now be left out"}`, required.has(name)),
    ];
  };

  const removed = old.members.filter(({ name }) => !memberNamed(current, name));
  return [
    ...removed.map((member) => detail(`${declarationText(member)} was removed`, true)),
    ...current.members.flatMap(compare),
  ];
}

/** A layout is seen by the driver, and by whoever writes the struct into a buffer. */
function compareLayouts(old: Struct, current: Struct): Detail[] {
  if (old.size !== null && current.size === null) {
    return [{ aspect: "layout", text: "its layout is no longer known, so no driver can be given it", breaking: true }];
  }
  const position = (member?: Member) =>
    member?.bitOffset ?? (typeof member?.offset === "number" ? member.offset * 8 : null);
  const moved = current.members.filter((member) => {
    const [from, to] = [position(memberNamed(old, member.name)), position(member)];
    return from !== null && to !== null && from !== to;
  });
  const text = `${moved.map(({ name }) => name).join(", ")} moved`;
  return [
    ...compareFact("layout", "the size in bytes", old.size, current.size, true),
    ...compareFact("layout", "the alignment", old.align, current.align, true),
    ...(moved.length > 0 ? [{ aspect: "layout", text, breaking: true } as const] : []),
  ];
}

function compareParents(releases: Releases, old: Struct, current: Struct): Detail[] {
  const { gained, lost } = listDifference(releases, old.extends, current.extends);
  const remains = (parent: string) => lookup(releases.after.structs, finalName(releases.after, parent)) !== undefined;
  const details: Detail[] = [];
  if (gained.length > 0)
    details.push({ aspect: "property", text: `now extends ${gained.join(", ")}`, breaking: false });
  if (lost.length > 0) {
    details.push({ aspect: "property", text: `no longer extends ${lost.join(", ")}`, breaking: lost.some(remains) });
  }
  return details;
}
