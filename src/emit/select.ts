import { isVersionName, mapTable, tableOf } from "../ir/build.js";
import { declarations, enumeratorIndex, finalName, findEntity, innerName, lookup, rulesIndex } from "../ir/lookup.js";
import type { CType, Enum, Ir, Provider, Table } from "../ir/types.js";
import { InputError } from "../support/diagnostic.js";
import { suggest } from "../support/suggest.js";

/**
 * The part of an IR that the named commands, types, extensions and versions need. Enumerations stay whole, since a
 * value that was cut out would look invalid. A struct that merely may extend a kept one is not needed.
 */
export function selectOnly(ir: Ir, names: readonly string[]): Ir {
  for (const name of names) checkKnown(ir, name);
  const providers = neededProviders(ir, names);
  const provides = (terms: Provider) =>
    terms.some((term) => providers.has(term)) && terms.every((term) => providers.has(term) || isVersionName(term));

  const kept = new Set([...names, ...providers]);
  for (const { name, providedBy } of declarations(ir)) if (providedBy.some(provides)) kept.add(name);
  for (const [alias, providedBy] of Object.entries(ir.aliasProviders)) if (providedBy.some(provides)) kept.add(alias);
  // `VK_TRUE`, `VK_WHOLE_SIZE` and the version macros are part of using anything.
  for (const { name, providedBy } of [...Object.values(ir.constants), ...Object.values(ir.macros)]) {
    if (providedBy.flat().every(isVersionName)) kept.add(name);
  }
  // A set's iteration also visits what is added during it.
  for (const name of kept) for (const needed of needs(ir, name)) kept.add(needed);

  const isKept = (name: string) => kept.has(name) || kept.has(enumeratorIndex(ir).get(name)?.enum ?? "");
  const only = <T>(table: Table<T>, keep: (name: string, entry: T) => boolean = isKept): Table<T> =>
    Object.fromEntries(Object.entries(table).filter(([name, entry]) => keep(name, entry)));
  // A promoted command falls back to its aliases on an older driver.
  const aliases = only(
    ir.aliases,
    (alias, target) => isKept(alias) || (kept.has(target) && !!lookup(ir.commands, target)),
  );
  return {
    ...ir,
    commands: only(ir.commands),
    structs: only(ir.structs),
    enums: mapTable(only(ir.enums), (enumeration) => withoutUnusedTypes(ir, enumeration, kept)),
    flags: only(ir.flags),
    handles: only(ir.handles),
    functionPointers: only(ir.functionPointers),
    baseTypes: only(ir.baseTypes),
    constants: only(ir.constants),
    macros: only(ir.macros),
    aliases,
    aliasProviders: only(ir.aliasProviders, (alias) => Object.hasOwn(aliases, alias)),
    extensions: only(ir.extensions),
    formats: only(ir.formats),
    rules: only(ir.rules, (_, { owner }) => kept.has(owner)),
  };
}

/** Drops the `sType` values of the structs that are left out. No rule asks whether a value is any `sType` at all. */
function withoutUnusedTypes(ir: Ir, enumeration: Enum, kept: ReadonlySet<string>): Enum {
  const structs = Object.values(ir.structs);
  const unused = new Set(structs.flatMap(({ name, sType }) => (kept.has(name) ? [] : (sType ?? []))));
  const isUsed = (name: string) => !unused.has(finalName(ir, name));
  return {
    ...enumeration,
    enumerators: enumeration.enumerators.filter(({ name }) => isUsed(name)),
    values: tableOf(Object.entries(enumeration.values).filter(([name]) => isUsed(name))),
  };
}

/** Partial input names its providers without having their pages. */
function knownProviders(ir: Ir): Set<string> {
  const mentioned = declarations(ir).flatMap(({ providedBy }) => providedBy.flat());
  return new Set([...Object.keys(ir.versions), ...Object.keys(ir.extensions), ...mentioned]);
}

function checkKnown(ir: Ir, name: string): void {
  if (findEntity(ir, name) || knownProviders(ir).has(name)) return;
  const known = [...knownProviders(ir), ...declarations(ir).map((entity) => entity.name), ...Object.keys(ir.aliases)];
  throw new InputError({
    place: "--only",
    cause: `the input has no command, type, extension or version named ${name}`,
    remedy: suggest(name, known) ?? "Versions are written like VK_VERSION_1_3.",
  });
}

/** A version needs the earlier ones, and an extension the extensions that it depends on. */
function neededProviders(ir: Ir, names: readonly string[]): Set<string> {
  const known = knownProviders(ir);
  const needed = new Set(names.filter((name) => known.has(name)));
  for (const name of needed) {
    const earlier = [...known].filter(
      (other) => isVersionName(other) && other.localeCompare(name, "en", { numeric: true }) < 0,
    );
    const mentioned = lookup(ir.extensions, name)?.dependencies ?? [];
    // Of "this extension, or the version that took it in", neither is needed in particular.
    const isAlternative = (other: string) => mentioned.includes(lookup(ir.extensions, other)?.promotedTo ?? "");
    const dependencies = mentioned.filter((other) => !isVersionName(other) && !isAlternative(other));
    for (const other of isVersionName(name) ? earlier : dependencies) needed.add(other);
  }
  return needed;
}

function needs(ir: Ir, name: string): string[] {
  const command = lookup(ir.commands, name);
  const callable = command ?? lookup(ir.functionPointers, name);
  const fields = callable?.params ?? lookup(ir.structs, name)?.members ?? [];
  const types = [...fields.map(({ type }) => type), callable?.returns ?? lookup(ir.baseTypes, name)?.type];
  // The enumerations that its checks and its dynamic state are stated in.
  const prose = [command?.description, ...(rulesIndex(ir).get(name) ?? []).map(([, { text }]) => text)].join(" ");
  const enumerators = [...(prose.match(/\bVK_\w+/g) ?? []), ...(command?.queueTypes ?? [])];
  return [
    finalName(ir, name),
    lookup(ir.flags, name)?.bits ?? [],
    types.flatMap((type) => (type ? [innerName(type), ...arraySizes(type)] : [])),
    enumerators.flatMap((enumerator) => enumeratorIndex(ir).get(enumerator)?.enum ?? []),
  ].flat();
}

function arraySizes(type: CType): string[] {
  return type.kind === "array" ? [type.size, ...arraySizes(type.of)] : [];
}
