import { finalName, lookup } from "./lookup.js";
import type { CType, Enum, Flags, FunctionPointer, Handle, Ir, Struct } from "./types.js";

export interface Scalar {
  readonly size: 1 | 2 | 4 | 8;
  readonly kind: "signed" | "unsigned" | "float";
}

/** C's arithmetic types, on the 64-bit platforms that Node runs on. */
const SCALARS = new Map<string, Scalar>([
  ["char", { size: 1, kind: "signed" }],
  ["int8_t", { size: 1, kind: "signed" }],
  ["uint8_t", { size: 1, kind: "unsigned" }],
  ["int16_t", { size: 2, kind: "signed" }],
  ["uint16_t", { size: 2, kind: "unsigned" }],
  ["int", { size: 4, kind: "signed" }],
  ["int32_t", { size: 4, kind: "signed" }],
  ["uint32_t", { size: 4, kind: "unsigned" }],
  ["int64_t", { size: 8, kind: "signed" }],
  ["uint64_t", { size: 8, kind: "unsigned" }],
  ["size_t", { size: 8, kind: "unsigned" }],
  ["float", { size: 4, kind: "float" }],
  ["double", { size: 8, kind: "float" }],
]);

/** What a type's name stands for, through aliases and typedefs. */
export type Resolved =
  | { readonly kind: "void" }
  | { readonly kind: "scalar"; readonly scalar: Scalar }
  /** `VkBool32`, which callers may give as a boolean. */
  | { readonly kind: "bool" }
  /** A typedef of a pointer. */
  | { readonly kind: "address" }
  | { readonly kind: "enum"; readonly enum: Enum }
  | { readonly kind: "flags"; readonly flags: Flags }
  | { readonly kind: "handle"; readonly handle: Handle }
  | { readonly kind: "struct"; readonly struct: Struct }
  | { readonly kind: "function"; readonly function: FunctionPointer }
  /** Mentioned, but not defined. */
  | { readonly kind: "opaque"; readonly name: string };

export function resolveType(ir: Ir, typeName: string): Resolved {
  const seen = new Set<string>();
  let name = finalName(ir, typeName);
  while (!seen.has(name)) {
    seen.add(name);
    const direct = resolveDirectly(ir, name);
    if (direct) return direct;
    const underlying = lookup(ir.baseTypes, name)?.type;
    if (!underlying || underlying.kind === "array") break;
    if (underlying.kind === "pointer") return { kind: "address" };
    name = finalName(ir, underlying.name);
  }
  return { kind: "opaque", name: finalName(ir, typeName) };
}

function resolveDirectly(ir: Ir, name: string): Resolved | undefined {
  if (name === "void") return { kind: "void" };
  if (name === "VkBool32" && lookup(ir.baseTypes, name)) return { kind: "bool" };
  const scalar = SCALARS.get(name);
  if (scalar) return { kind: "scalar", scalar };
  const struct = lookup(ir.structs, name);
  if (struct) return { kind: "struct", struct };
  const enumeration = lookup(ir.enums, name);
  if (enumeration) return { kind: "enum", enum: enumeration };
  const flags = lookup(ir.flags, name);
  if (flags) return { kind: "flags", flags };
  const handle = lookup(ir.handles, name);
  if (handle) return { kind: "handle", handle };
  const pointer = lookup(ir.functionPointers, name);
  return pointer && { kind: "function", function: pointer };
}

/** Whether C itself defines the name. */
export function isBuiltIn(name: string): boolean {
  return name === "void" || SCALARS.has(name);
}

/** Whether the type is exactly this name, with no pointer or array around it. */
export function isNamed(type: CType, name: string): boolean {
  return type.kind === "named" && type.name === name;
}

/** The number of elements that an array's `size` stands for, if its constant is known. */
export function arraySize(ir: Ir, size: string): number | undefined {
  const text = /^\d+$/.test(size) ? size : lookup(ir.constants, finalName(ir, size))?.value;
  return text === undefined ? undefined : Number(text);
}
