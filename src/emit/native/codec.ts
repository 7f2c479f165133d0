import { arraySize, isNamed, resolveType } from "../../ir/resolve.js";
import type { CType, Field, Ir } from "../../ir/types.js";
import { stringLiteral } from "../code/escape.js";
import { isAddress } from "./layout.js";
import type { Module } from "./module.js";

/** A type that the runtime has a check, a writer method and a codec for, all under `name`. */
export interface Primitive {
  readonly name: string;
  /** The C type that it is stored and passed as, which also names the reader's method. */
  readonly storage: string;
}

export const OPTIONAL = '"optional"';

export function primitiveOf(ir: Ir, type: CType, optional = true): Primitive | undefined {
  if (type.kind !== "named") return undefined;
  const resolved = resolveType(ir, type.name);
  const plain = (name: string) => ({ name, storage: name });
  switch (resolved.kind) {
    case "scalar": {
      const { kind, size } = resolved.scalar;
      return plain(`${kind === "signed" ? "i" : kind === "unsigned" ? "u" : "f"}${size * 8}`);
    }
    case "bool":
      return { name: "bool", storage: "u32" };
    case "enum":
      if (resolved.enum.width === 64) return plain("u64");
      return resolved.enum.kind === "bits" ? { name: "flags", storage: "u32" } : plain("i32");
    case "flags":
      return resolved.flags.width === 64 ? plain("u64") : { name: "flags", storage: "u32" };
    case "handle":
      return resolved.handle.dispatchable
        ? undefined
        : { name: optional ? "optionalHandle" : "handle", storage: "u64" };
    default:
      return undefined;
  }
}

/** The C type that a parameter or a result is passed as. Undefined for a struct, or a type that is not known. */
export function storageOf(ir: Ir, type: CType): string | undefined {
  if (type.kind !== "named") return "u64";
  const { kind } = resolveType(ir, type.name);
  if (kind === "void") return "void";
  return kind === "struct" || kind === "opaque" ? undefined : (primitiveOf(ir, type)?.storage ?? "u64");
}

/** Whether null is not a mistake that we can be sure of. */
export function isOptional(field: Field): boolean {
  return field.optional || field.unchecked === true || field.selectedBy !== undefined;
}

export function hasOptionalElements(field: Field): boolean {
  return field.optionalElements === true || field.unchecked === true || field.direction !== "in";
}

/** The runtime's codec for a sized type, or for a byte of `void`. */
export function codecOf(module: Module, type: CType, optional = true): string {
  const { ir } = module;
  const t = (expression: string) => `${module.runtime("t")}.${expression}`;
  const orNull = optional ? `, ${OPTIONAL}` : "";
  if (type.kind === "array") {
    const capacity = arraySize(ir, type.size);
    return t(isNamed(type.of, "char") ? `chars(${capacity})` : `row(${codecOf(module, type.of)}, ${capacity})`);
  }
  if (type.kind === "pointer") {
    if (isNamed(type.to, "char")) return t("string");
    return t(isAddress(ir, type) ? "address" : `pointerTo(${codecOf(module, type.to)}${orNull})`);
  }
  const primitive = primitiveOf(ir, type, optional);
  if (primitive) return t(primitive.name);
  const resolved = resolveType(ir, type.name);
  switch (resolved.kind) {
    case "handle":
      return t(`dispatchable(${stringLiteral(resolved.handle.name)}${orNull})`);
    case "struct":
      return module.generated(resolved.struct.name);
    case "function":
      return module.generated(resolved.function.name);
    default:
      return t(resolved.kind === "void" ? "byte" : "address");
  }
}
