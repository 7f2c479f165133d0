import { extendersIndex, finalName, innerName, lookup } from "../../ir/lookup.js";
import { resolveType } from "../../ir/resolve.js";
import type { Field, Ir } from "../../ir/types.js";
import { mapFields } from "./map.js";

/** Whether the driver writes through this field. Its extents must be known. */
export function isWritten(ir: Ir, { name, type }: Field, isParameter: boolean): boolean {
  if (type.kind !== "pointer" || type.const || name === "pNext") return false;
  const { kind } = resolveType(ir, innerName(type));
  const isUntyped = (kind === "void" || kind === "opaque") && type.to.kind !== "pointer";
  if (!isUntyped || type.extent.kind === "counted") return true;
  // A window system's object (`Display* dpy`) and an application's own pointer are passed without `const`.
  return /^p+[A-Z]/.test(name) && name !== "pUserData" && (isParameter || innerName(type).startsWith("Vk"));
}

/** Marks the counts that a driver overwrites, and trusts the structs that only a driver fills in. */
export function withOutputs(ir: Ir): Ir {
  const params = Object.values(ir.commands).flatMap((command) => command.params);
  const given = reachable(ir, params, "in");
  const filled = reachable(ir, params, "out");
  return mapFields(ir, (fields, owner, areParameters) => {
    // Where the command's page is missing, a chain that is not `const` tells that the struct is filled in.
    const isFilled =
      filled.has(owner) ||
      fields.some(({ name, type }) => name === "pNext" && type.kind === "pointer" && !type.const && !given.has(owner));
    const isReturnedOnly = isFilled && !given.has(owner) && lookup(ir.structs, owner)?.kind === "struct";
    return fields.map((field) => {
      const isOverwritten = (areParameters ? field.direction === "out" : isFilled) && countsOutput(field, fields);
      const result = isOverwritten ? { ...field, direction: "inout" } : field;
      // No rule vouches for what a driver returns, as rules bind only the application.
      if (!isReturnedOnly || !field.unchecked) return result;
      // An array whose count comes back is null in the call that asks for the count.
      return trusted(
        field.direction === "out" && field.type.kind === "pointer" && field.type.extent.kind === "counted"
          ? { ...result, optional: true }
          : result,
      );
    });
  });
}

function trusted<T extends { unchecked?: true }>(field: T): T {
  const copy = { ...field };
  delete copy.unchecked;
  return copy;
}

function countsOutput(count: Field, siblings: readonly Field[]): boolean {
  return siblings.some(
    ({ type, direction }) =>
      direction === "out" && type.kind === "pointer" && type.extent.kind === "counted" && type.extent.by === count.name,
  );
}

/** The structs that the parameters of one direction lead to, through members and chains. */
function reachable(ir: Ir, params: readonly Field[], direction: "in" | "out"): Set<string> {
  const typeOf = ({ type }: Field) => finalName(ir, innerName(type));
  const found = new Set(params.filter((param) => param.direction === direction).map(typeOf));
  for (const name of found) {
    for (const member of lookup(ir.structs, name)?.members ?? []) {
      if (direction === "out" || member.direction === "in") found.add(typeOf(member));
    }
    for (const extender of extendersIndex(ir).get(name) ?? []) found.add(extender.name);
  }
  return found;
}
