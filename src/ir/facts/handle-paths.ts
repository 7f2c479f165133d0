import { innerName } from "../lookup.js";
import { resolveType } from "../resolve.js";
import type { Command, Field, Ir, Struct } from "../types.js";

/** The handle type under a field's pointers and arrays. */
export function handleTypeOf(ir: Ir, field: Field): string | undefined {
  const resolved = resolveType(ir, innerName(field.type));
  return resolved.kind === "handle" ? resolved.handle.name : undefined;
}

/** The struct under a field's pointers and arrays. */
export function structOf(ir: Ir, field: Field): Struct | undefined {
  const resolved = resolveType(ir, innerName(field.type));
  return resolved.kind === "struct" && resolved.struct.kind === "struct" ? resolved.struct : undefined;
}

/**
 * The input handles among some fields and in the structs that they reach, but not in `pNext` chains. Each is a path
 * such as `pInfo.pRegions[regionCount].image`, with its type.
 */
export function handlePaths(
  ir: Ir,
  fields: readonly Field[],
  follows: (field: Field) => boolean = () => true,
  within: readonly Struct[] = [],
): [path: string, type: string][] {
  return fields.flatMap((field): [string, string][] => {
    const step = field.direction === "in" && follows(field) ? stepOf(field) : undefined;
    if (step === undefined) return [];
    const type = handleTypeOf(ir, field);
    if (type) return [[step, type]];
    const struct = structOf(ir, field);
    if (!struct || within.includes(struct)) return [];
    return handlePaths(ir, struct.members, follows, [...within, struct]).map(([path, type]) => [
      `${step}.${path}`,
      type,
    ]);
  });
}

/** The handles that recording a command makes its command buffer refer to. One that may be ignored is not known to be used. */
export function usedHandles(ir: Ir, { params }: Command): [path: string, type: string][] {
  return handlePaths(ir, params.slice(1), (field) => !field.unchecked && !field.selectedBy);
}

function stepOf({ name, type }: Field): string | undefined {
  if (type.kind === "named") return name;
  if ((type.kind === "pointer" ? type.to : type.of).kind !== "named") return undefined;
  const { extent } = type;
  if (extent?.kind === "one") return name;
  if (extent?.kind === "unknown") return undefined;
  return `${name}[${extent?.kind === "counted" && !extent.by.includes(".") ? extent.by : ""}]`;
}
