import { finalName, lookup, perIr } from "../../ir/lookup.js";
import { resolveType } from "../../ir/resolve.js";
import type { BaseType, Constant, Enum, Flags, FunctionPointer, Handle, Ir, Macro } from "../../ir/types.js";
import { docComment } from "../code/comment.js";
import { identifier, stringLiteral } from "../code/escape.js";
import type { TypeWriter } from "../code/ts-type.js";
import { deprecationTag, entityDoc } from "./doc.js";
import { macroCode } from "./macro.js";

/** `export type name = type;` */
export interface TypeView {
  readonly name: string;
  readonly doc: string;
  readonly type: string;
}

/** `export const name = value;` */
export interface ValueView {
  readonly name: string;
  readonly doc: string;
  readonly value: string;
}

export function branded(types: TypeWriter, helper: string, name: string): string {
  return `${types.helper(helper)}<${stringLiteral(name)}>`;
}

function typeView(entity: BaseType | Enum | Flags | FunctionPointer | Handle, type: string): TypeView {
  return { name: identifier(entity.name), doc: entityDoc(entity), type };
}

export function handleView(types: TypeWriter, handle: Handle): TypeView {
  return typeView(handle, branded(types, "Handle", handle.name));
}

export function baseTypeView(types: TypeWriter, base: BaseType): TypeView {
  const { kind } = resolveType(types.ir, base.name);
  if (kind === "bool") return typeView(base, types.helper("Bool32"));
  if (kind === "address") return typeView(base, types.helper("Address"));
  const isOpaque = base.type === null || kind === "opaque" || kind === "void";
  return typeView(base, isOpaque ? branded(types, "Opaque", base.name) : types.input(base.type));
}

/** Flags share the brand of their bits, so that one bit is a valid mask. */
export function flagsView(types: TypeWriter, flags: Flags): TypeView {
  const brand = finalName(types.ir, flags.bits ?? flags.name);
  return typeView(flags, branded(types, flags.width === 64 ? "Flags64" : "Flags", brand));
}

export function functionPointerView(types: TypeWriter, pointer: FunctionPointer): TypeView {
  const params = pointer.params.map(({ name, type }) => `${identifier(name)}: ${types.output(type)}`);
  const returns = types.input(pointer.returns);
  return typeView(pointer, `(${params.join(", ")}) => ${returns === "void" ? returns : `${returns} | void`}`);
}

/** The enumerations that `sType` members have. Their constants keep their literal types, which tell structs apart. */
const structureTypes = perIr(
  (ir) =>
    new Set(
      Object.values(ir.structs)
        .flatMap(({ members }) => members.filter(({ name }) => name === "sType"))
        .map(({ type }) => type.kind === "named" && type.name),
    ),
);

export function enumView(types: TypeWriter, enumeration: Enum): TypeView & { readonly constants: ValueView[] } {
  const { name, kind, width, values } = enumeration;
  const isLiteral = structureTypes(types.ir).has(name);
  const helper = width === 64 ? "Bits64" : kind === "bits" || isLiteral ? "Flags" : "Enum";
  return {
    ...typeView(enumeration, branded(types, helper, name)),
    constants: enumeration.enumerators.flatMap((enumerator) => {
      const decimal = lookup(values, enumerator.name);
      if (decimal === undefined) return [];
      const value = BigInt(decimal);
      const literal = `${kind === "bits" && value > 0n ? `0x${value.toString(16)}` : value}${width === 64 ? "n" : ""}`;
      const doc = enumerator.doc || (enumerator.aliasOf && `Another name of \`${enumerator.aliasOf}\`.`);
      return {
        name: identifier(enumerator.name),
        doc: docComment([doc], deprecationTag(enumerator)),
        value: isLiteral ? literal : `${literal} as ${identifier(name)}`,
      };
    }),
  };
}

export function constantView(constant: Constant): ValueView {
  const { type, value } = constant;
  const literal =
    type === "string" ? stringLiteral(value) : type === "uint64" ? `${BigInt(value)}n` : `${Number(value)}`;
  return { name: identifier(constant.name), doc: entityDoc(constant), value: literal };
}

export function macroViews(ir: Ir, macro: Macro): ValueView[] {
  const code = macroCode(ir, macro);
  if (code === undefined) return [];
  const params = macro.params?.map((param) => `${identifier(param)}: number`).join(", ");
  const value = params === undefined ? code : `(${params}): number => ${code}`;
  return [{ name: identifier(macro.name), doc: entityDoc(macro), value }];
}
