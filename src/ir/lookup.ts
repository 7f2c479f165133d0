import type { CType, Entity, Field, Ir, Rule, Table } from "./types.js";

/** Reads a table without reaching `Object.prototype`: `constructor` is a legal C name. */
export function lookup<T>(table: Table<T>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** Orders by code unit, so that no locale changes the output. */
export function compareNames(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sortedValues<T>(table: Table<T>): T[] {
  return Object.entries(table)
    .sort(([a], [b]) => compareNames(a, b))
    .map(([, value]) => value);
}

/** The name that an alias stands for, or the name itself. */
export function finalName(ir: Ir, name: string): string {
  return lookup(ir.aliases, name) ?? name;
}

/** The name under every pointer and array: `char` for `const char* const*`. */
export function innerName(type: CType): string {
  return type.kind === "named" ? type.name : innerName(type.kind === "pointer" ? type.to : type.of);
}

/** Wraps a function of an IR so that it runs once for each. */
export function perIr<T extends object>(compute: (ir: Ir) => T): (ir: Ir) => T {
  const results = new WeakMap<Ir, T>();
  return (ir) => {
    let result = results.get(ir);
    if (result === undefined) results.set(ir, (result = compute(ir)));
    return result;
  };
}

/** Groups items under each of their keys, keeping their order. */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string | readonly string[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const keys = keyOf(item);
    for (const key of typeof keys === "string" ? [keys] : keys) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}

/** The parameters of a command, or the members of a struct. */
export function fieldsOf(ir: Ir, owner: string): readonly Field[] | undefined {
  const name = finalName(ir, owner);
  return lookup(ir.commands, name)?.params ?? lookup(ir.structs, name)?.members;
}

function declarationTables(ir: Ir): Table<Entity>[] {
  const { commands, structs, enums, flags, handles, functionPointers, baseTypes, constants, macros } = ir;
  return [commands, structs, enums, flags, handles, functionPointers, baseTypes, constants, macros];
}

/** Every command, type, constant and macro. */
export function declarations(ir: Ir): Entity[] {
  return declarationTables(ir).flatMap((table) => Object.values(table));
}

/** Any named entity, through aliases. */
export function findEntity(ir: Ir, name: string): Entity | undefined {
  const final = finalName(ir, name);
  for (const table of [...declarationTables(ir), ir.versions, ir.extensions]) {
    const entity = lookup<Entity>(table, final);
    if (entity) return entity;
  }
  return undefined;
}

/** Each enumerator, aliases included, with its enumeration and value. */
export const enumeratorIndex = perIr((ir) => {
  const index = new Map<string, { readonly enum: string; readonly value: bigint }>();
  for (const { name, values } of Object.values(ir.enums)) {
    for (const [enumerator, value] of Object.entries(values))
      index.set(enumerator, { enum: name, value: BigInt(value) });
  }
  return index;
});

/** The structs that may extend each struct, by name. */
export const extendersIndex = perIr((ir) => groupBy(sortedValues(ir.structs), (struct) => struct.extends));

/** The rules of each owner, by VUID. */
export const rulesIndex = perIr((ir) =>
  groupBy<readonly [vuid: string, rule: Rule]>(
    Object.entries(ir.rules).sort(([a], [b]) => compareNames(a, b)),
    ([, rule]) => rule.owner,
  ),
);
