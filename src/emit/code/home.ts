import { compareNames, findEntity, groupBy, lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";

/** The version or extension in whose file a name is emitted, or `common` where the input does not say. */
export function homeOf(ir: Ir, name: string): string {
  const isProvider = lookup(ir.versions, name) ?? lookup(ir.extensions, name);
  const home = isProvider ? name : (lookup(ir.aliasProviders, name)?.[0] ?? findEntity(ir, name)?.providedBy[0])?.[0];
  // It becomes a file name, and part of an identifier.
  return home !== undefined && /^VK_\w{1,120}$/.test(home) ? home : "common";
}

/** Versions first, then extensions by name. */
export function compareHomes(a: string, b: string): number {
  return Number(b.startsWith("VK_VERSION_")) - Number(a.startsWith("VK_VERSION_")) || compareNames(a, b);
}

/** Splits named items into files, in a stable order of files and, within each, of names. */
export function byHome<T extends { readonly name: string }>(ir: Ir, items: Iterable<T>): Map<string, T[]> {
  const sorted = [...items].sort((a, b) => compareNames(a.name, b.name));
  return new Map([...groupBy(sorted, ({ name }) => homeOf(ir, name))].sort(([a], [b]) => compareHomes(a, b)));
}
