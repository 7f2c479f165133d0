import { compareNames, finalName, findEntity, innerName, lookup, sortedValues } from "../ir/lookup.js";
import { resolveType } from "../ir/resolve.js";
import type { Command, CType, Entity, Field, FunctionPointer, Ir, Member, Table } from "../ir/types.js";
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
    functionPointers: inCOrder(ir, ir.functionPointers, signatureTypes).map(callable),
    structs: inCOrder(ir, ir.structs, ({ members }) => members.map(({ type }) => type)).map((struct) => ({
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
      passesOpaque: signatureTypes(command).some(
        (type) => type.kind === "named" && resolveType(ir, type.name).kind === "opaque",
      ),
    })),
    typeAliases: aliases.filter(({ target }) => findEntity(ir, target) && !isValue(target)),
    ir,
  };
}

function signatureTypes({ returns, params }: Command | FunctionPointer): CType[] {
  return [returns, ...params.map(({ type }) => type)];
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

/** An order that C accepts: each entry after those of the same table that it uses by value. */
function inCOrder<T>(ir: Ir, table: Table<T>, typesOf: (entry: T) => readonly CType[]): T[] {
  const visited = new Set<T>();
  const ordered: T[] = [];
  const isByValue = (type: CType): boolean => type.kind === "named" || (type.kind === "array" && isByValue(type.of));
  const visit = (entry: T | undefined): void => {
    if (entry === undefined || visited.has(entry)) return;
    visited.add(entry);
    for (const type of typesOf(entry).filter(isByValue)) visit(lookup(table, finalName(ir, innerName(type))));
    ordered.push(entry);
  };
  sortedValues(table).forEach(visit);
  return ordered;
}
