import { rulesIndex } from "../../ir/lookup.js";
import { resolveType } from "../../ir/resolve.js";
import type { Ir, Member, Struct } from "../../ir/types.js";
import { mayBeNull } from "./command.js";
import { derivedCounts } from "./counts.js";

const NEVER_ZERO = /^(\w+) must (?:be greater than|not be) 0$/;

/** The members that cannot validly be zero and are not filled in, so that a caller must give them. */
export function requiredMembers(ir: Ir, struct: Struct, enclosing: readonly Struct[] = []): ReadonlySet<string> {
  if (struct.kind === "union" || enclosing.includes(struct)) return new Set();
  const counts = derivedCounts(struct.members);
  const neverZero = new Set(
    rulesIndex(ir)
      .get(struct.name)
      ?.map(([, { text }]) => NEVER_ZERO.exec(text)?.[1]),
  );

  const isRequired = (member: Member): boolean => {
    const { name, type } = member;
    if (name === "sType" || name === "pNext" || counts.has(name)) return false;
    if (neverZero.has(name)) return true;
    if (type.kind === "array" || mayBeNull(struct.members, member)) return false;
    if (type.kind === "pointer") return true;
    const resolved = resolveType(ir, type.name);
    if (resolved.kind === "enum") return !Object.values(resolved.enum.values).includes("0");
    if (resolved.kind === "flags") return resolved.flags.bits !== null;
    if (resolved.kind === "struct") return requiredMembers(ir, resolved.struct, [...enclosing, struct]).size > 0;
    return resolved.kind === "handle" || resolved.kind === "function";
  };
  return new Set(struct.members.filter(isRequired).map(({ name }) => name));
}
