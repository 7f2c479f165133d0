/** The structs that the simulator's answers are made of. */
import { compareNames, extendersIndex, finalName, groupBy, innerName, lookup, sortedValues } from "../../ir/lookup.js";
import { arraySize, isNamed, resolveType } from "../../ir/resolve.js";
import type { CType, Ir, Member, Struct } from "../../ir/types.js";
import type { OutputStruct } from "../../runtime/simulator/outputs.js";
import { commandShape } from "../shape/command.js";
import { hostHandler } from "./handlers.js";

/** The validators ask about the device even when the input has no command that returns these. */
const DEVICE_STRUCT = /^VkPhysicalDevice\w*(Features|Properties|Limits)[A-Z]*$/;

export function outputStructs(ir: Ir): [name: string, struct: OutputStruct][] {
  const answered = sortedValues(ir.commands).filter(({ name }) => hostHandler(name));
  const reached = new Set([
    ...answered.flatMap((command) =>
      commandShape(ir, command).outputs.map(({ element }) => finalName(ir, innerName(element))),
    ),
    ...Object.keys(ir.structs).filter((name) => DEVICE_STRUCT.test(name)),
  ]);
  // A set's iteration also visits what is added during it.
  for (const name of reached) {
    for (const { type } of membersOf(lookup(ir.structs, name))) reached.add(finalName(ir, innerName(type)));
    for (const link of extendersIndex(ir).get(name) ?? []) reached.add(link.name);
  }
  const aliases = groupBy(Object.keys(ir.aliases), (alias) => finalName(ir, alias));
  return [...reached].sort(compareNames).flatMap((name): [string, OutputStruct][] => {
    const struct = lookup(ir.structs, name);
    return struct ? [[name, describe(ir, struct, aliases.get(name) ?? [])]] : [];
  });
}

function describe(ir: Ir, struct: Struct, aliases: readonly string[]): OutputStruct {
  const providers = [...struct.providedBy, ...aliases.flatMap((alias) => lookup(ir.aliasProviders, alias) ?? [])];
  // Of `A with B`, the extension is what a device may lack.
  const from = providers.flatMap((all) => all.find((name) => !name.includes("_VERSION_")) ?? all.slice(0, 1));
  const isLink = struct.extends.length > 0;
  return {
    from: [...new Set(from)].sort(compareNames).join(" ") || undefined,
    sType: isLink && !extendersIndex(ir).has(struct.name) ? undefined : (struct.sType ?? undefined),
    members: membersOf(struct)
      .map(({ name, type }) => declare(ir, name, type))
      .join("; "),
  };
}

function membersOf(struct: Struct | undefined): Member[] {
  return struct?.members.filter(({ name }) => name !== "sType" && name !== "pNext") ?? [];
}

function declare(ir: Ir, name: string, type: CType): string {
  if (type.kind === "named") return `${kindOf(ir, type.name)} ${name}`;
  const element = type.kind === "pointer" ? type.to : type.of;
  if (isNamed(element, "char")) return `string ${name}`;
  const isCounted = type.extent?.kind === "counted";
  if (element.kind !== "named" || (type.kind === "pointer" && !isCounted)) return `pointer ${name}`;
  const size = type.kind === "array" && !isCounted ? arraySize(ir, type.size) : undefined;
  return `${kindOf(ir, element.name)} ${name}[${size ?? ""}]`;
}

function kindOf(ir: Ir, typeName: string): string {
  const resolved = resolveType(ir, typeName);
  switch (resolved.kind) {
    case "bool":
      return "bool";
    case "scalar":
      return resolved.scalar.kind === "float" ? "float" : resolved.scalar.size === 8 ? "int64" : "int";
    case "enum":
      return resolved.enum.width === 64 ? "int64" : "int";
    case "flags":
      return resolved.flags.width === 64 ? "int64" : "int";
    case "handle":
      return "int64";
    case "struct":
      return resolved.struct.name;
    case "opaque":
      return "opaque";
    case "void":
    case "address":
    case "function":
      return "pointer";
  }
}
