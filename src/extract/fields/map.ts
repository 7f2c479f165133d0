import { lengthOf, mapTable } from "../../ir/build.js";
import type { Field, Ir } from "../../ir/types.js";

type ChangeFields = <T extends Field>(fields: readonly T[], owner: string, areParameters: boolean) => readonly T[];

/** Changes the parameters of every command and function pointer, and the members of every struct. */
export function mapFields(ir: Ir, change: ChangeFields): Ir {
  return {
    ...ir,
    commands: mapTable(ir.commands, (entry, name) => ({ ...entry, params: change(entry.params, name, true) })),
    structs: mapTable(ir.structs, (entry, name) => ({ ...entry, members: change(entry.members, name, false) })),
    functionPointers: mapTable(ir.functionPointers, (entry, name) => ({
      ...entry,
      params: change(entry.params, name, true),
    })),
  };
}

/** Spells out each field's `length` from its extent. */
export function withLengths(ir: Ir): Ir {
  return mapFields(ir, (fields) =>
    fields.map((field) => {
      const length = lengthOf(field.type, fields);
      return length === field.length ? field : { ...field, length };
    }),
  );
}
