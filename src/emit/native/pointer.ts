import { innerName } from "../../ir/lookup.js";
import { isNamed } from "../../ir/resolve.js";
import type { CType, Extent, Field } from "../../ir/types.js";
import { stringLiteral } from "../code/escape.js";
import type { CountSource } from "../shape/counts.js";
import { codecOf, hasOptionalElements, OPTIONAL } from "./codec.js";
import { isAddress } from "./layout.js";
import type { Module } from "./module.js";

export type Pointer = CType & { readonly kind: "pointer" };

/** The fields around a pointer: a struct's members, or a command's parameters. */
export interface Siblings {
  readonly module: Module;
  /** The variable that holds the writer. */
  readonly writer: string;
  /** The value of a field, or of a dotted path from one. Undefined when there is no such field. */
  valueOf(path: string): string | undefined;
  /** Whether a count is a size in bytes. */
  isSize(name: string): boolean;
}

/** The number of elements that an extent reaches, and what to call that number in an error. */
export function countOf(extent: Extent | undefined, valueOf: Siblings["valueOf"]) {
  if (extent?.kind === "fixed") return { count: String(extent.count), by: '"its length"' };
  if (extent?.kind !== "counted" && extent?.kind !== "divided") return undefined;
  const value = valueOf(extent.by);
  if (value === undefined) return undefined;
  if (extent.kind === "counted") return { count: value, by: stringLiteral(extent.by) };
  const by = stringLiteral(`${extent.by} / ${extent.divisor}`);
  return { count: `Math.ceil(Number(${value}) / ${extent.divisor})`, by };
}

/** An expression that writes what a field points to, and gives the address. */
export function writePointer(siblings: Siblings, field: Field, type: Pointer, optional: boolean): string {
  const { module, writer, valueOf } = siblings;
  const { to, extent } = type;
  const call = (method: string, ...args: string[]) => {
    const all = [valueOf(field.name), stringLiteral(field.name), ...args, ...(optional ? [OPTIONAL] : [])];
    return `${writer}.${method}(${all.join(", ")})`;
  };
  if (isNamed(to, "char")) return call("string");
  const counted = countOf(extent, valueOf);
  if (isNamed(to, "void")) return counted ? call("bytes", counted.count, counted.by) : call("address");
  if (isAddress(module.ir, type)) return call("opaque", stringLiteral(innerName(to)));

  const element = codecOf(module, to, hasOptionalElements(field));
  if (!counted) return call(extent.kind === "one" ? "one" : "all", element);
  if (extent.kind === "divided" && siblings.isSize(extent.by)) {
    return call("words", element, `${valueOf(extent.by)}`, stringLiteral(extent.by));
  }
  const stride = field.stride === undefined ? undefined : valueOf(field.stride);
  return stride
    ? call("strided", element, counted.count, counted.by, stride)
    : call("array", element, counted.count, counted.by);
}

/** The count that the first array with any elements gives. `arrayOf` is the array, where it is in use. */
export function deriveCount(module: Module, sources: readonly CountSource[], arrayOf: (name: string) => string) {
  const measure = ({ array, unit, elementSize }: CountSource) =>
    unit === "elements"
      ? `${module.runtime("lengthOf")}(${arrayOf(array)})`
      : `${module.runtime("sizeOf")}(${arrayOf(array)}${elementSize === 1 ? "" : `, ${elementSize}`})`;
  return sources.map(measure).join(" || ");
}

/** An expression that reads what `address` points to. */
export function readPointer(module: Module, type: Pointer, address: string, count: string | undefined): string {
  if (isNamed(type.to, "char")) return `r.string(${address})`;
  const element = codecOf(module, type.to);
  return count === undefined ? `r.one(${address}, ${element})` : `r.array(${address}, ${element}, ${count})`;
}
