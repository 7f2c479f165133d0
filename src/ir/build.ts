import { compareNames } from "./lookup.js";
import { IR_VERSION, type CType, type Field, type Ir, type Provider, type Table } from "./types.js";

/** The tables of an IR. */
export type Definitions = Omit<Ir, "irVersion" | "specVersion">;

export const EMPTY_IR: Ir = {
  irVersion: IR_VERSION,
  specVersion: null,
  commands: {},
  structs: {},
  enums: {},
  flags: {},
  handles: {},
  functionPointers: {},
  baseTypes: {},
  constants: {},
  macros: {},
  aliases: {},
  aliasProviders: {},
  versions: {},
  extensions: {},
  formats: {},
  rules: {},
};

/**
 * Fills an object that has no prototype yet, where `__proto__` is a key like any other. That is also faster than
 * `Object.fromEntries`, which makes a hidden class for each new key.
 */
function fill<T>(entries: Iterable<readonly [string, T]>): Table<T> {
  const table: Record<string, T> = Object.create(null);
  for (const entry of entries) table[entry[0]] = entry[1];
  return Object.setPrototypeOf(table, Object.prototype);
}

/** A table in the order of its names. */
export function tableOf<T>(entries: Iterable<readonly [string, T]>): Table<T> {
  return fill([...entries].sort((a, b) => compareNames(a[0], b[0])));
}

export function byName<T extends { readonly name: string }>(entities: readonly T[]): Table<T> {
  return tableOf(entities.map((entity) => [entity.name, entity]));
}

export function mapTable<T, U>(table: Table<T>, change: (entry: T, name: string) => U): Table<U> {
  return fill(Object.entries(table).map(([name, entry]) => [name, change(entry, name)]));
}

export function filterTable<T>(table: Table<T>, isKept: (name: string) => boolean): Table<T> {
  return fill(Object.entries(table).filter(([name]) => isKept(name)));
}

export function sortedSet(names: Iterable<string>): string[] {
  return [...new Set(names)].sort(compareNames);
}

export function isVersionName(name: string): boolean {
  return /^VK_VERSION_\d+_\d+$/.test(name);
}

/** Puts alternatives in their one order, without those that ask for more than another does. */
export function normalProviders(providers: readonly Provider[]): Provider[] {
  const key = (provider: Provider) => `${provider.every(isVersionName) ? 0 : 1} ${provider.join(" ")}`;
  const distinct = new Map(providers.map((provider) => [...new Set(provider)]).map((names) => [key(names), names]));
  const kept: Provider[] = [];
  const shortestFirst = [...distinct].sort((a, b) => a[1].length - b[1].length || compareNames(a[0], b[0]));
  for (const [, provider] of shortestFirst) {
    if (provider.length > 0 && !kept.some((other) => other.every((name) => provider.includes(name)))) {
      kept.push(provider);
    }
  }
  return kept.sort((a, b) => compareNames(key(a), key(b)));
}

/** The `length` of a field of this type. */
export function lengthOf(type: CType, siblings: readonly Pick<Field, "name" | "type">[]): string | null {
  const extent = type.kind === "named" ? undefined : type.extent;
  if (extent?.kind === "fixed") return String(extent.count);
  if (extent?.kind !== "counted" && extent?.kind !== "divided") return null;
  const count = extent.by.replaceAll(".", "->");
  if (extent.kind === "counted") return count;
  // A size in bytes is a whole number of elements. Anything else is rounded up.
  const countType = siblings.find(({ name }) => name === extent.by)?.type;
  const exact = countType?.kind === "named" && countType.name === "size_t";
  return exact ? `${count} / ${extent.divisor}` : `(${count} + ${extent.divisor - 1}) / ${extent.divisor}`;
}
