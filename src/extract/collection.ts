import { byName, tableOf, type Definitions } from "../ir/build.js";
import type * as Ir from "../ir/types.js";

/** What a page or a registry declares, as it is read. */
export class Collection {
  readonly commands: Ir.Command[] = [];
  readonly structs: Ir.Struct[] = [];
  readonly enums: Ir.Enum[] = [];
  readonly flags: Ir.Flags[] = [];
  readonly handles: Ir.Handle[] = [];
  readonly functionPointers: Ir.FunctionPointer[] = [];
  readonly baseTypes: Ir.BaseType[] = [];
  readonly constants: Ir.Constant[] = [];
  readonly macros: Ir.Macro[] = [];
  readonly aliases = new Map<string, string>();
  readonly aliasProviders = new Map<string, readonly Ir.Provider[]>();

  tables(): Partial<Definitions> {
    return {
      commands: byName(this.commands),
      structs: byName(this.structs),
      enums: byName(this.enums),
      flags: byName(this.flags),
      handles: byName(this.handles),
      functionPointers: byName(this.functionPointers),
      baseTypes: byName(this.baseTypes),
      constants: byName(this.constants),
      macros: byName(this.macros),
      aliases: tableOf(this.aliases),
      aliasProviders: tableOf(this.aliasProviders),
    };
  }
}

/** A member before its struct is laid out. */
export function unplaced(field: Ir.Field, bits: number | undefined): Ir.Member {
  return { ...field, offset: null, ...(bits === undefined ? {} : { bits, bitOffset: null }) };
}
