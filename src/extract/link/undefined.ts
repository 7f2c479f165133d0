import { sortedSet } from "../../ir/build.js";
import { innerName, lookup } from "../../ir/lookup.js";
import { resolveType } from "../../ir/resolve.js";
import type { CType, Ir } from "../../ir/types.js";
import type { Warn } from "../fragment.js";

/** The name of every type that a declaration uses. */
export function usedTypes(ir: Ir): Set<string> {
  const callables = [...Object.values(ir.commands), ...Object.values(ir.functionPointers)];
  const types: CType[] = [
    ...callables.flatMap(({ returns, params }) => [returns, ...params.map(({ type }) => type)]),
    ...Object.values(ir.structs).flatMap(({ members }) => members.map(({ type }) => type)),
    ...Object.values(ir.baseTypes).flatMap(({ type }) => type ?? []),
  ];
  return new Set(types.map(innerName));
}

/** The types that declarations use but nothing declares, by their final names. */
export function undefinedTypes(ir: Ir): string[] {
  return sortedSet(
    [...usedTypes(ir)].flatMap((name) => {
      const resolved = resolveType(ir, name);
      return resolved.kind === "opaque" && !lookup(ir.baseTypes, resolved.name) ? [resolved.name] : [];
    }),
  );
}

export function warnOfUndefinedTypes(ir: Ir, warn: Warn): void {
  const names = undefinedTypes(ir);
  if (names.length === 0) return;
  const subject = names.length === 1 ? "1 type is" : `${names.length} types are`;
  warn({
    cause: `${subject} used but not defined, and so opaque: ${names.join(", ")}`,
    remedy: "Add their pages to the input. The StdVideo types have none: add the registry's video.xml.",
  });
}
