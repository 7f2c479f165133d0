import { lookup } from "../../ir/lookup.js";
import type { CType, Field, Ir } from "../../ir/types.js";

function typeText(type: CType): string {
  if (type.kind !== "pointer") return type.kind === "named" ? type.name : typeText(type.of);
  if (!type.const) return `${typeText(type.to)}*`;
  return type.to.kind === "pointer" ? `${typeText(type.to)} const*` : `const ${typeText(type.to)}*`;
}

function dimensions(type: CType): string {
  return type.kind === "array" ? `[${type.size}]${dimensions(type.of)}` : "";
}

function fieldText({ name, type, bits }: Field & { readonly bits?: number }): string {
  return `${typeText(type)} ${name}${dimensions(type)}${bits === undefined ? "" : `:${bits}`}`;
}

/** A command, type or constant as C would declare it, or null for anything else. */
export function declarationOf(ir: Ir, name: string): string | null {
  const callable = lookup(ir.commands, name) ?? lookup(ir.functionPointers, name);
  if (callable)
    return `${typeText(callable.returns)} ${name}(${callable.params.map((each) => `\n    ${fieldText(each)}`).join(",")});`;
  const struct = lookup(ir.structs, name);
  if (struct)
    return `${struct.kind} ${name} {\n${struct.members.map((each) => `    ${fieldText(each)};\n`).join("")}};`;
  const enumeration = lookup(ir.enums, name);
  if (enumeration) {
    const lines = enumeration.enumerators.map(
      (each) => `    ${each.name} = ${each.aliasOf ?? lookup(enumeration.values, each.name)},\n`,
    );
    return `enum ${name} {\n${lines.join("")}};`;
  }
  const flags = lookup(ir.flags, name);
  if (flags) return `typedef uint${flags.width}_t ${name};${flags.bits ? ` // of ${flags.bits}` : ""}`;
  const underlying = lookup(ir.baseTypes, name)?.type;
  if (underlying) return `typedef ${typeText(underlying)} ${name};`;
  const constant = lookup(ir.constants, name);
  return constant
    ? `#define ${name} ${constant.type === "string" ? JSON.stringify(constant.value) : constant.value}`
    : null;
}
