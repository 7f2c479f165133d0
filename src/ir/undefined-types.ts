import { compareNames, findEntity, innerName } from "./lookup.js";
import { isBuiltIn } from "./resolve.js";
import type { Ir } from "./types.js";

/** The types that declarations mention but the input does not define, sorted. */
export function undefinedTypes(ir: Ir): string[] {
  const callables = [...Object.values(ir.commands), ...Object.values(ir.functionPointers)];
  const fields = [
    ...callables.flatMap(({ params }) => params),
    ...Object.values(ir.structs).flatMap(({ members }) => members),
  ];
  const types = [...fields, ...Object.values(ir.baseTypes)].flatMap(({ type }) => type ?? []);
  const names = new Set([...types, ...callables.map(({ returns }) => returns)].map(innerName));
  return [...names].filter((name) => !isBuiltIn(name) && !findEntity(ir, name)).sort(compareNames);
}
