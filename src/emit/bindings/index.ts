import { compareNames, declarations, finalName, findEntity, groupBy, lookup } from "../../ir/lookup.js";
import type { Entity, Ir, Table } from "../../ir/types.js";
import { undefinedTypes } from "../../ir/undefined-types.js";
import { docComment } from "../code/comment.js";
import { identifier, propertyKey, stringLiteral } from "../code/escape.js";
import { compareHomes, homeOf } from "../code/home.js";
import { Imports } from "../code/imports.js";
import { TypeWriter } from "../code/ts-type.js";
import type { FilePlan, Target } from "../target.js";
import { commandView } from "./command.js";
import * as declare from "./declarations.js";
import { structView } from "./struct.js";

export const bindings: Target = {
  needs: [],
  plan({ ir }) {
    const files = [...namesByFile(ir)].sort(([a], [b]) => compareHomes(a, b));
    const views = files.map(([home, names]) => moduleView(ir, home, names));
    const modules = views.filter(({ home }) => home !== INDEX);
    const index = {
      modules: modules.map(({ home, constants, enums }) => ({ home, typeOnly: constants.length + enums.length === 0 })),
      interfaces: modules.flatMap(({ home, hasCommands, commandsName }) => (hasCommands ? { home, commandsName } : [])),
      constants: views.find(({ home }) => home === INDEX)?.constants ?? [],
    };
    return [
      ...modules.map((view): FilePlan => ({ path: `bindings/${view.home}.ts`, template: "bindings/module", view })),
      { path: "bindings/index.ts", template: "bindings/index", view: index },
    ];
  },
};

/** The one file that states the release, so that a new release with no other change is a one-file diff. */
const RELEASE = "release";
const OPAQUE = "opaque";
/** Lists the extensions' names and revisions. Most have no other value, so their own files are never loaded. */
const INDEX = "index";

/** The names that each file of the bindings declares. */
function namesByFile(ir: Ir): Map<string, readonly string[]> {
  const aliases = Object.keys(ir.aliases).filter((name) => findEntity(ir, name));
  const names = new Set([...declarations(ir).map(({ name }) => name), ...aliases]);
  // The index declares the null handle, whose type no page gives.
  names.delete("VK_NULL_HANDLE");
  const files = groupBy([...names].sort(compareNames), (name) => {
    if (name.startsWith("VK_HEADER_VERSION")) return RELEASE;
    const isConstant = lookup(ir.constants, finalName(ir, name)) !== undefined;
    return isConstant && /_(?:EXTENSION_NAME|SPEC_VERSION)$/.test(name) ? INDEX : homeOf(ir, name);
  });
  if (!files.has(RELEASE)) files.set(RELEASE, []);
  const opaque = undefinedTypes(ir);
  return opaque.length > 0 ? files.set(OPAQUE, opaque) : files;
}

function moduleView(ir: Ir, home: string, names: readonly string[]) {
  const own = <T>(table: Table<T>): T[] => names.flatMap((name) => lookup(table, name) ?? []);
  const local = new Set([...names, ...own(ir.enums).flatMap(({ values }) => Object.keys(values))]);
  const imports = new Imports(`bindings/${home}.ts`);
  const types = new TypeWriter(ir, imports, (name) => local.has(name));

  const aliases = names.flatMap((name) => {
    const target = lookup(ir.aliases, name);
    return target === undefined ? [] : { name, target, doc: docComment([`Another name of \`${target}\`.`]) };
  });
  const aliasesOf = <T extends Entity>(table: Table<T>) =>
    aliases.flatMap((alias) => {
      const entity = lookup(table, alias.target);
      return entity ? { ...alias, entity } : [];
    });
  const typeTables: Table<Entity>[] = [ir.structs, ir.enums, ir.flags, ir.handles, ir.functionPointers, ir.baseTypes];

  const commands = own(ir.commands).map((command) => commandView(types, command));
  const commandAliases = aliasesOf(ir.commands).map(({ name, target, doc }) => ({
    name: propertyKey(name),
    doc,
    type: `${imports.type("bindings/index.ts", "Vulkan")}[${stringLiteral(target)}]`,
  }));
  const view = {
    home,
    constants: [
      ...(home === RELEASE ? [releaseView(ir)] : []),
      ...own(ir.constants).map(declare.constantView),
      ...aliasesOf(ir.constants).map(({ name, doc, entity }) => ({
        ...declare.constantView({ ...entity, name }),
        doc,
      })),
      ...own(ir.macros).flatMap((macro) => declare.macroViews(ir, macro)),
      ...aliasesOf(ir.macros).flatMap(({ name, entity }) => declare.macroViews(ir, { ...entity, name })),
    ],
    types: [
      ...(home === OPAQUE ? names.map((name) => opaqueView(types, name)) : []),
      ...own(ir.baseTypes).map((base) => declare.baseTypeView(types, base)),
      ...own(ir.handles).map((handle) => declare.handleView(types, handle)),
      ...own(ir.flags).map((flags) => declare.flagsView(types, flags)),
      ...own(ir.functionPointers).map((pointer) => declare.functionPointerView(types, pointer)),
      ...typeTables
        .flatMap(aliasesOf)
        .map(({ name, target, doc }) => ({ name: identifier(name), doc, type: types.declared(target) })),
    ],
    enums: own(ir.enums).map((enumeration) => declare.enumView(types, enumeration)),
    structs: own(ir.structs).map((struct) => structView(types, struct)),
    hasCommands: commands.length + commandAliases.length > 0,
    commandsName: `${home}_Commands`,
    commands,
    commandAliases,
  };
  return { ...view, imports: imports.view() };
}

function releaseView({ specVersion }: Ir): declare.ValueView {
  return {
    name: "specVersion: string | null",
    doc: docComment(["The release of the specification that this SDK was made from, where the input states it."]),
    value: specVersion === null ? "null" : stringLiteral(specVersion),
  };
}

function opaqueView(types: TypeWriter, name: string): declare.TypeView {
  const doc = docComment(["The input mentions this type but does not define it."]);
  return { name: identifier(name), doc, type: declare.branded(types, "Opaque", name) };
}
