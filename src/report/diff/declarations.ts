import { finalName, lookup } from "../../ir/lookup.js";
import type * as Ir from "../../ir/types.js";

/** Anything that has a name in the SDK. */
export type Declaration =
  | { readonly kind: "version"; readonly entity: Ir.Version }
  | { readonly kind: "extension"; readonly entity: Ir.Extension }
  | { readonly kind: "command"; readonly entity: Ir.Command }
  | { readonly kind: "struct"; readonly entity: Ir.Struct }
  | { readonly kind: "enum"; readonly entity: Ir.Enum }
  | { readonly kind: "enumerator"; readonly entity: Ir.Enumerator; readonly parent: Ir.Enum }
  | { readonly kind: "flags"; readonly entity: Ir.Flags }
  | { readonly kind: "handle"; readonly entity: Ir.Handle }
  | { readonly kind: "functionPointer"; readonly entity: Ir.FunctionPointer }
  | { readonly kind: "baseType"; readonly entity: Ir.BaseType }
  | { readonly kind: "constant"; readonly entity: Ir.Constant }
  | { readonly kind: "macro"; readonly entity: Ir.Macro };

/** A name of a release. */
export interface Named {
  /** The name itself, unless it is an alias. */
  readonly final: string;
  /** Absent for an alias of something that the input does not define. */
  readonly declaration: Declaration | undefined;
  readonly providedBy: readonly Ir.Provider[];
}

/** Every name of a release, aliases included. */
export function namesOf(ir: Ir.Ir): ReadonlyMap<string, Named> {
  const all = <Kind extends string, T>(kind: Kind, table: Ir.Table<T>) =>
    Object.values(table).map((entity) => ({ kind, entity }));
  const declarations: Declaration[] = [
    ...all("version", ir.versions),
    ...all("extension", ir.extensions),
    ...all("command", ir.commands),
    ...all("struct", ir.structs),
    ...all("enum", ir.enums),
    ...all("flags", ir.flags),
    ...all("handle", ir.handles),
    ...all("functionPointer", ir.functionPointers),
    ...all("baseType", ir.baseTypes),
    ...all("constant", ir.constants),
    ...all("macro", ir.macros),
    ...Object.values(ir.enums).flatMap((parent) =>
      parent.enumerators.map((entity): Declaration => ({ kind: "enumerator", entity, parent })),
    ),
  ];
  const byName = new Map(declarations.map((declaration) => [declaration.entity.name, declaration]));
  const names = new Map<string, Named>();
  for (const name of [...byName.keys(), ...Object.keys(ir.aliases)]) {
    const own = byName.get(name);
    const final = finalName(ir, (own?.kind === "enumerator" && own.entity.aliasOf) || name);
    const inherited = own?.kind === "enumerator" ? own.parent.providedBy : [];
    const providedBy =
      [own?.entity.providedBy, lookup(ir.aliasProviders, name)].find((list) => list?.length) ?? inherited;
    names.set(name, { final, declaration: byName.get(final) ?? own, providedBy });
  }
  return names;
}
