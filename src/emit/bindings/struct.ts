import { enumeratorIndex, extendersIndex } from "../../ir/lookup.js";
import type { Member, Struct } from "../../ir/types.js";
import { docComment } from "../code/comment.js";
import { identifier, propertyKey } from "../code/escape.js";
import type { TypeWriter } from "../code/ts-type.js";
import { requiredMembers } from "../shape/required.js";
import { entityDoc } from "./doc.js";

export function structView(types: TypeWriter, struct: Struct) {
  const required = requiredMembers(types.ir, struct);
  return {
    name: identifier(struct.name),
    doc: entityDoc(struct, struct.kind === "union" ? ["A union: give one member."] : []),
    members: struct.members.map((member) => ({
      name: propertyKey(member.name),
      // What the pages say of these two is the same for every struct, and untrue of an array.
      doc: member.name === "sType" || member.name === "pNext" ? "" : docComment([member.doc]),
      optional: !required.has(member.name),
      type: memberType(types, struct, member),
    })),
  };
}

function memberType(types: TypeWriter, struct: Struct, member: Member): string {
  if (member.name === "sType" && struct.sType !== null) {
    return enumeratorIndex(types.ir).has(struct.sType) ? `typeof ${types.declared(struct.sType)}` : "number";
  }
  if (member.name !== "pNext") return types.field(struct.members, member);
  const extenders = extendersIndex(types.ir).get(struct.name) ?? [];
  if (extenders.length === 0) return "readonly never[] | null";
  return `readonly ${types.helper("Link")}<${extenders.map(({ name }) => types.declared(name)).join(" | ")}>[] | null`;
}
