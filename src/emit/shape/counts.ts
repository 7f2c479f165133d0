import { innerName } from "../../ir/lookup.js";
import { isNamed } from "../../ir/resolve.js";
import type { Field } from "../../ir/types.js";

/** An array that a count can be taken from. */
export interface CountSource {
  readonly array: string;
  /** Whether the count is the array's `length`, or its size in bytes. */
  readonly unit: "elements" | "bytes";
  /** The size of an element, for a count in bytes of an array that is not a buffer. */
  readonly elementSize: number;
}

/**
 * The counts among a command's parameters or a struct's members that their arrays give, so that a caller need not.
 * The first array that is present gives the count; with none, it is 0.
 */
export function derivedCounts(fields: readonly Field[]): ReadonlyMap<string, readonly CountSource[]> {
  const counts = new Map<string, CountSource[]>();
  for (const { name: array, type } of fields) {
    const extent = type.kind === "named" ? undefined : type.extent;
    if (type.kind === "named" || (extent?.kind !== "counted" && extent?.kind !== "divided")) continue;
    const count = fields.find((field) => field.name === extent.by);
    if (count?.type.kind !== "named") continue;
    // A size in bytes follows from its words (`codeSize / 4`). A sample count does not follow from its mask.
    if (extent.kind === "divided" && innerName(count.type) !== "size_t") continue;
    const isBytes = extent.kind === "divided" || (type.kind === "pointer" && isNamed(type.to, "void"));
    // Untyped data that is counted in values has an element size that only another member tells.
    if (isBytes && count.name.endsWith("Count")) continue;
    const elementSize = extent.kind === "divided" ? extent.divisor : 1;
    counts.set(count.name, [
      ...(counts.get(count.name) ?? []),
      { array, unit: isBytes ? "bytes" : "elements", elementSize },
    ]);
  }
  return counts;
}
