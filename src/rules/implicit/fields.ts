import { fieldsOf, finalName, innerName } from "../../ir/lookup.js";
import { arraySize, isNamed } from "../../ir/resolve.js";
import type { Field, Ir } from "../../ir/types.js";
import type { Count, Form, HandleField } from "./types.js";

/** The rule that is being classified, and what it may name. */
export interface Site {
  readonly ir: Ir;
  readonly owner: string;
  readonly fields: readonly Field[];
  /** The part of the VUID between the owner and the kind: `pNext` in `VUID-VkFoo-pNext-pNext`. */
  readonly subject: string;
  readonly sentence: string;
}

export function fieldNamed(fields: readonly Field[], name: string | undefined): Field | undefined {
  return fields.find((field) => field.name === name);
}

/** The steps of `pAllocateInfo->commandBufferCount`, if the input defines each of them. */
export function resolvePath(ir: Ir, fields: readonly Field[], text: string): readonly string[] | undefined {
  const path = text.split(/->|::|\./);
  let within: readonly Field[] | undefined = fields;
  for (const step of path) {
    const field: Field | undefined = within && fieldNamed(within, step);
    if (!field) return undefined;
    within = fieldsOf(ir, innerName(field.type));
  }
  return path;
}

/** The count of an array, from its declaration. Undefined for a field that is not an array. */
export function countOf(ir: Ir, siblings: readonly Field[], { type }: Field): Count | undefined {
  if (type.kind === "named") return undefined;
  const { extent } = type;
  if (extent?.kind === "counted" || extent?.kind === "divided") {
    const path = resolvePath(ir, siblings, extent.by);
    return path
      ? { kind: "field", path, divisor: extent.kind === "divided" ? extent.divisor : 1 }
      : { kind: "unknown" };
  }
  if (extent?.kind === "fixed") return extent;
  if (type.kind === "pointer") return undefined;
  const count = arraySize(ir, type.size);
  return count === undefined ? { kind: "unknown" } : { kind: "fixed", count };
}

/** How a field that is not a string holds its elements. */
export function formOf(ir: Ir, siblings: readonly Field[], field: Field, count = countOf(ir, siblings, field)): Form {
  const { type } = field;
  if (type.kind === "named") return { kind: "value" };
  if (type.kind === "array") return { kind: "inline", count: count ?? { kind: "unknown" } };
  if (field.direction !== "in") return count ? { kind: "outputArray", count } : { kind: "output" };
  if (!count) return { kind: "pointer" };
  if (isNamed(type.to, "void")) return { kind: "bytes", count, elementSize: 1 };
  // A size in bytes measures words (`codeSize / 4`), which the caller may give as any bytes.
  const size = count.kind === "field" && count.divisor > 1 ? fieldNamed(siblings, count.path[0]) : undefined;
  if (count.kind === "field" && size && isNamed(size.type, "size_t"))
    return { kind: "bytes", count: { ...count, divisor: 1 }, elementSize: count.divisor };
  return { kind: "array", count };
}

export function handleField({ ir, fields }: Site, field: Field): HandleField {
  return { name: field.name, type: finalName(ir, innerName(field.type)), count: countOf(ir, fields, field) ?? null };
}
