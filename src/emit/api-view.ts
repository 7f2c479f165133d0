import { compareNames, finalName, findEntity, innerName, lookup, sortedValues } from "../ir/lookup.js";
import { resolveType } from "../ir/resolve.js";
import type { Command, CType, Entity, Field, FunctionPointer, Ir, Member, Struct } from "../ir/types.js";
import { undefinedTypes } from "../ir/undefined-types.js";
import { commentText } from "./code/comment.js";
import { stringLiteral } from "./code/escape.js";
import { homeOf } from "./code/home.js";

/** What a template that the user adds is rendered with: the whole API, in C's terms. See docs/templates.md. */
export function apiView(ir: Ir) {
  const about = ({ name, summary }: Entity) => ({ name, home: homeOf(ir, name), summary: oneLine(summary) });
  const callable = (entity: Command | FunctionPointer) => ({
    ...about(entity),
    returns: declaration(ir, entity.returns, ""),
    params: entity.params.map((param) => fieldView(ir, param)),
  });
  const isValue = (name: string) => [ir.commands, ir.constants, ir.macros].some((table) => Object.hasOwn(table, name));
  const aliases = Object.entries(ir.aliases)
    .sort(([a], [b]) => compareNames(a, b))
    .map(([name, target]) => ({ name, target }));
  const declaredOnly = sortedValues(ir.baseTypes).filter(({ type }) => type === null);
  return {
    specVersion: ir.specVersion,
    opaqueTypes: [...undefinedTypes(ir), ...declaredOnly.map(({ name }) => name)],
    baseTypes: sortedValues(ir.baseTypes).flatMap((base) =>
      base.type ? { ...about(base), declaration: declaration(ir, base.type, base.name) } : [],
    ),
    constants: sortedValues(ir.constants).map((constant) => ({
      ...about(constant),
      type: constant.type,
      value: constant.type === "string" ? stringLiteral(constant.value) : constant.value,
    })),
    handles: sortedValues(ir.handles).map((handle) => ({ ...about(handle), dispatchable: handle.dispatchable })),
    flags: sortedValues(ir.flags).map((flags) => ({ ...about(flags), width: flags.width, bits: flags.bits })),
    enums: sortedValues(ir.enums).map((enumeration) => ({
      ...about(enumeration),
      width: enumeration.width,
      values: enumeration.enumerators.map(({ name }) => ({ name, value: lookup(enumeration.values, name) })),
    })),
    functionPointers: sortedValues(ir.functionPointers).map(callable),
    structs: containedFirst(ir).map((struct) => ({
      ...about(struct),
      kind: struct.kind,
      size: struct.size,
      align: struct.align,
      sType: struct.sType,
      members: struct.members.map((member) => memberView(ir, member)),
    })),
    commands: sortedValues(ir.commands).map((command) => ({
      ...callable(command),
      aliases: aliases.filter(({ target }) => target === command.name).map(({ name }) => name),
      passesOpaque: [command.returns, ...command.params.map(({ type }) => type)].some(
        (type) => type.kind === "named" && resolveType(ir, type.name).kind === "opaque",
      ),
    })),
    typeAliases: aliases.filter(({ target }) => findEntity(ir, target) && !isValue(target)),
    ir,
  };
}

function oneLine(text: string): string {
  return commentText(text).replace(/\s+/g, " ");
}

function fieldView(ir: Ir, { name, type, length, optional, doc }: Field) {
  return { name, type: innerName(type), declaration: declaration(ir, type, name), length, optional, doc: oneLine(doc) };
}

function memberView(ir: Ir, member: Member) {
  return { ...fieldView(ir, member), offset: member.offset, bits: member.bits ?? null };
}

/** `const char* const* names`, `float matrix[3][4]` */
function declaration(ir: Ir, type: CType, declarator: string): string {
  if (type.kind === "named") return `${finalName(ir, type.name)} ${declarator}`.trim();
  if (type.kind === "array") return declaration(ir, type.of, `${declarator}[${type.size}]`);
  return declaration(ir, type.to, `${type.const ? "const " : ""}*${declarator}`);
}

/** Structs in an order that C accepts: each after those that it holds by value. */
function containedFirst(ir: Ir): Struct[] {
  const visited = new Set<Struct>();
  const ordered: Struct[] = [];
  const isByValue = (type: CType): boolean => type.kind === "named" || (type.kind === "array" && isByValue(type.of));
  const visit = (struct: Struct | undefined): void => {
    if (!struct || visited.has(struct)) return;
    visited.add(struct);
    for (const { type } of struct.members)
      if (isByValue(type)) visit(lookup(ir.structs, finalName(ir, innerName(type))));
    ordered.push(struct);
  };
  sortedValues(ir.structs).forEach(visit);
  return ordered;
}
