import { filterTable, mapTable, sortedSet, tableOf } from "../../ir/build.js";
import { findEntity, lookup } from "../../ir/lookup.js";
import type { Ir, Rule, Table } from "../../ir/types.js";
import type { Warn } from "../fragment.js";

/** A name is promoted a few times at most; a longer chain is a cycle. */
const LONGEST_CHAIN = 16;

/** The end of a chain of aliases, if it has one. */
export function followAlias(aliases: Table<string>, start: string): string | undefined {
  let name = start;
  for (let step = 0; step < LONGEST_CHAIN; step++) {
    const next = lookup(aliases, name);
    if (next === undefined) return name;
    name = next;
  }
  return undefined;
}

/** Makes every alias point to a final name, and puts final names wherever the IR promises them. */
export function resolveAliases(ir: Ir, warn: Warn): Ir {
  const unaliased = { ...ir, aliases: {} };
  const enumerators = Object.values(ir.enums).flatMap((enumeration) => enumeration.enumerators);
  const valued = new Set(enumerators.flatMap(({ name, aliasOf }) => (aliasOf === undefined ? [name] : [])));
  const stated = tableOf([
    ...Object.entries(ir.aliases).filter(
      // An older page may define a name that is now an alias. That is kept if nothing defines the new name.
      ([name, target]) => !valued.has(name) && !(findEntity(unaliased, name) && !findEntity(unaliased, target)),
    ),
    ...enumerators.flatMap(({ name, aliasOf }) => (aliasOf === undefined ? [] : [[name, aliasOf] as const])),
  ]);
  const aliases = tableOf(
    Object.keys(stated).flatMap((name) => {
      const target = followAlias(stated, name);
      if (target !== undefined) return [[name, target] as const];
      warn({ place: name, cause: "its aliases lead in a circle", remedy: "Give input from one release." });
      return [];
    }),
  );
  const final = (name: string) => lookup(aliases, name) ?? name;
  const hasAliasedOwner = ({ owner }: Rule) => Object.hasOwn(aliases, owner);
  const finals = (names: readonly string[]) => sortedSet(names.map(final));
  const keep = <T>(table: Table<T>, isAlias = false) =>
    filterTable(table, (name) => Object.hasOwn(aliases, name) === isAlias);

  return {
    ...ir,
    aliases,
    aliasProviders: keep(ir.aliasProviders, true),
    commands: mapTable(keep(ir.commands), (command) => ({
      ...command,
      successCodes: finals(command.successCodes),
      errorCodes: finals(command.errorCodes),
      queueTypes: finals(command.queueTypes),
    })),
    structs: mapTable(keep(ir.structs), (struct) => ({
      ...struct,
      sType: struct.sType && final(struct.sType),
      extends: finals(struct.extends),
    })),
    enums: mapTable(keep(ir.enums), (enumeration) => ({
      ...enumeration,
      enumerators: enumeration.enumerators.map((one) =>
        one.aliasOf === undefined ? one : { ...one, aliasOf: final(one.aliasOf) },
      ),
    })),
    flags: mapTable(keep(ir.flags), (flags) => ({ ...flags, bits: flags.bits && final(flags.bits) })),
    handles: keep(ir.handles),
    functionPointers: keep(ir.functionPointers),
    baseTypes: keep(ir.baseTypes),
    constants: keep(ir.constants),
    macros: keep(ir.macros),
    versions: keep(ir.versions),
    extensions: keep(ir.extensions),
    rules: Object.values(ir.rules).some(hasAliasedOwner)
      ? mapTable(ir.rules, (rule) => (hasAliasedOwner(rule) ? { ...rule, owner: final(rule.owner) } : rule))
      : ir.rules,
  };
}
