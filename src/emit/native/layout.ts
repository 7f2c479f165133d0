import { enumeratorIndex, innerName, perIr } from "../../ir/lookup.js";
import { arraySize, resolveType } from "../../ir/resolve.js";
import type { CType, Ir, Struct } from "../../ir/types.js";

const known = perIr(() => new Map<Struct, boolean>());

/** Whether enough is known of a struct to hand it to a driver. */
export function hasLayout(ir: Ir, struct: Struct): boolean {
  const results = known(ir);
  let result = results.get(struct);
  if (result === undefined) {
    // A struct that contains itself has no layout.
    results.set(struct, false);
    result =
      struct.size !== null &&
      (struct.sType === null || sTypeOf(ir, struct) !== undefined) &&
      struct.members.every(
        ({ type, offset, bitOffset }) => (offset ?? bitOffset ?? null) !== null && isSized(ir, type),
      );
    results.set(struct, result);
  }
  return result;
}

/** Whether a value of the type can be written. A pointer can, whatever it points to. */
export function isSized(ir: Ir, type: CType): boolean {
  if (type.kind === "pointer") return true;
  if (type.kind === "array") return Number.isInteger(arraySize(ir, type.size)) && isSized(ir, type.of);
  const resolved = resolveType(ir, type.name);
  if (resolved.kind === "struct") return hasLayout(ir, resolved.struct);
  return resolved.kind !== "opaque" && resolved.kind !== "void";
}

/** The value of `sType`, for a struct that starts with `sType` and `pNext` as the links of a chain do. */
export function sTypeOf(ir: Ir, { sType, members: [first, second] }: Struct): bigint | undefined {
  const isLink = sType !== null && first?.name === "sType" && second?.name === "pNext";
  return isLink ? enumeratorIndex(ir).get(sType)?.value : undefined;
}

/** Whether a type is only the start that all links share, which stands for the struct that its `sType` names. */
export function isBaseStruct(ir: Ir, type: CType): boolean {
  const struct = structOf(ir, type);
  return struct?.sType === null && struct.members.map(({ name }) => name).join() === "sType,pNext";
}

export function structOf(ir: Ir, type: CType): Struct | undefined {
  const resolved = resolveType(ir, innerName(type));
  return resolved.kind === "struct" ? resolved.struct : undefined;
}

/** Whether reading a value of a sized type means following a pointer. */
export function holdsPointer(ir: Ir, type: CType): boolean {
  if (type.kind === "pointer") return !isAddress(ir, type);
  if (type.kind === "array") return holdsPointer(ir, type.of);
  return (
    structOf(ir, type)?.members.some((member) => member.name === "pNext" || holdsPointer(ir, member.type)) ?? false
  );
}

/** Whether a pointer is only ever passed on: to `void` of no stated size, or to a type of unknown layout. */
export function isAddress(ir: Ir, { to, extent }: CType & { kind: "pointer" }): boolean {
  if (to.kind === "named" && resolveType(ir, to.name).kind === "void") {
    return extent.kind === "one" || extent.kind === "unknown" || extent.kind === "zeroTerminated";
  }
  return !isSized(ir, to);
}
