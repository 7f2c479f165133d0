import { innerName } from "../../ir/lookup.js";
import { resolveType } from "../../ir/resolve.js";
import type { Field, Ir } from "../../ir/types.js";

/** Whether the driver writes through this field. Its extents must be known. */
function isWritten(ir: Ir, { name, type }: Field, isParameter: boolean): boolean {
  if (type.kind !== "pointer" || type.const || name === "pNext") return false;
  const { kind } = resolveType(ir, innerName(type));
  if ((kind !== "void" && kind !== "opaque") || type.to.kind === "pointer" || type.extent.kind === "counted")
    return true;
  // A window system's object (`Display* dpy`) and an application's own pointer are passed without `const`.
  return /^p+[A-Z]/.test(name) && name !== "pUserData" && (isParameter || innerName(type).startsWith("Vk"));
}

export function directionOf(
  ir: Ir,
  field: Field,
  siblings: readonly Field[],
  isParameter: boolean,
): Field["direction"] {
  const countsOutput = siblings.some(
    (array) =>
      array.type.kind === "pointer" &&
      array.type.extent.kind === "counted" &&
      array.type.extent.by === field.name &&
      isWritten(ir, array, isParameter),
  );
  if (isWritten(ir, field, isParameter)) return countsOutput ? "inout" : "out";
  if (isParameter || !countsOutput) return "in";
  // A driver can overwrite a count only in a struct that it is handed to fill in, whose chain is not `const`.
  return siblings.some(({ name, type }) => name === "pNext" && type.kind === "pointer" && type.const) ? "in" : "inout";
}
