import { finalName, lookup } from "../../ir/lookup.js";
import { isNamed, resolveType } from "../../ir/resolve.js";
import type { CType, Ir } from "../../ir/types.js";
import type { ValueType } from "../predicate.js";

export const BOOL: ValueType = { kind: "bool" };
export const STRING: ValueType = { kind: "string" };
export const FLOAT: ValueType = { kind: "float" };
export const ADDRESS: ValueType = { kind: "address" };
export const UINT32: ValueType = { kind: "integer", bits: 32, signed: false };
export const UINT64: ValueType = { kind: "integer", bits: 64, signed: false };
export const INT64: ValueType = { kind: "integer", bits: 64, signed: true };

/** Undefined for a type that the input does not define. */
export function namedType(ir: Ir, name: string): ValueType | undefined {
  const resolved = resolveType(ir, name);
  switch (resolved.kind) {
    case "scalar": {
      const { kind, size } = resolved.scalar;
      return kind === "float" ? FLOAT : { kind: "integer", bits: size === 8 ? 64 : 32, signed: kind === "signed" };
    }
    case "bool":
      return BOOL;
    case "address":
    case "function":
      return ADDRESS;
    case "enum": {
      const { kind, name, width } = resolved.enum;
      return kind === "bits" ? { kind: "flags", name, bits: width } : { kind: "enum", name };
    }
    case "flags": {
      const { bits, name, width } = resolved.flags;
      return { kind: "flags", name: finalName(ir, bits ?? name), bits: width };
    }
    case "handle":
      return { kind: "handle", name: resolved.handle.name };
    case "struct":
      return { kind: "struct", name: resolved.struct.name };
    case "void":
    case "opaque":
      return undefined;
  }
}

export function valueType(ir: Ir, type: CType): ValueType | undefined {
  if (type.kind === "named") return namedType(ir, type.name);
  const target = type.kind === "array" ? type.of : type.to;
  if (isNamed(target, "char")) return STRING;
  const of = valueType(ir, target);
  if (type.kind === "array") return of && { kind: "array", of };
  const { kind } = type.extent;
  if (kind === "one") return of?.kind === "struct" ? of : ADDRESS;
  // Words that are counted in bytes may be given as any kind of buffer, so their elements cannot be read.
  if (!of || kind === "divided" || kind === "zeroTerminated" || kind === "unknown") return ADDRESS;
  return target.kind === "pointer" ? { kind: "array", of, indirect: true } : { kind: "array", of };
}

/** `VkAccessFlagBits` and `VkAccessFlagBits2` are one family: the wider type extends the narrower. */
function family(flags: string): string {
  return flags.replace(/Flag(Bits|s)[2-9]?[A-Z]*$/, (suffix) =>
    /\d/.test(suffix) ? "" : suffix.replace(/^Flag(Bits|s)/, ""),
  );
}

/** Whether values of the two types are drawn from the same set of names. */
export function sameKind(a: ValueType, b: ValueType): boolean {
  if (a.kind === "flags" && b.kind === "flags") return a.name === b.name || family(a.name) === family(b.name);
  return a.kind === b.kind && ("name" in a ? a.name : "") === ("name" in b ? b.name : "");
}

export function isType(type: ValueType, kind: "handle" | "enum" | "struct" | "flags", name: string): boolean {
  return type.kind === kind && type.name === name;
}

export function describeType(type: ValueType): string {
  return "name" in type ? type.name : type.kind;
}

export function extendsStruct(ir: Ir, extender: string, head: string): boolean {
  return lookup(ir.structs, extender)?.extends.includes(head) ?? false;
}
