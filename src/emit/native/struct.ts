import type { Member, Struct } from "../../ir/types.js";
import { propertyKey } from "../code/escape.js";
import { sTypeOf } from "./layout.js";
import { variable, type Module } from "./module.js";
import { readMember } from "./struct-reader.js";
import { StructWriter } from "./struct-writer.js";

export function structView(module: Module, struct: Struct) {
  const sType = sTypeOf(module.ir, struct);
  // The runtime writes and reads the `sType` and `pNext` of a link.
  const members: readonly Member[] = sType === undefined ? struct.members : struct.members.slice(2);
  const reads = members.map((member) => ({ key: propertyKey(member.name), value: readMember(module, struct, member) }));
  return {
    name: variable(struct.name),
    define: module.runtime("struct"),
    size: struct.size,
    sType: sType?.toString() ?? null,
    writes: new StructWriter(module, struct).statements(members),
    reads,
    takesSelector: struct.kind === "union" && members.some(({ selectedBy }) => selectedBy),
  };
}
