import { lengthOf, mapTable } from "../../ir/build.js";
import { resolveType } from "../../ir/resolve.js";
import type { Field, Ir, Struct } from "../../ir/types.js";
import { directionOf } from "./direction.js";
import { ruleBook } from "./evidence.js";
import { strideOf, withExtents } from "./extent.js";
import { presenceOf } from "./optional.js";
import { selectionOf } from "./selection.js";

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

export function withLengths(ir: Ir): Ir {
  return mapFields(ir, (fields) =>
    fields.map((field) => {
      const length = lengthOf(field.type, fields);
      return length === field.length ? field : { ...field, length };
    }),
  );
}

/** Reads from rules and descriptions what C cannot say about a field. */
export function withFieldFacts(ir: Ir): Ir {
  const book = ruleBook(ir);
  const inferred = mapFields(ir, (declared, owner, areParameters) => {
    const fields = declared.map((field) => {
      const evidence = book.evidence(owner, field);
      const selectedBy = selectionOf(ir, field, declared, evidence);
      return {
        ...field,
        type: withExtents(ir, field, declared, evidence),
        ...presenceOf(ir, book, field, evidence),
        ...(selectedBy && { selectedBy }),
      };
    });
    return fields.map((field) => {
      const stride = strideOf(field, fields);
      return { ...field, direction: directionOf(ir, field, fields, areParameters), ...(stride && { stride }) };
    });
  });
  return requireNonZeroStructs(inferred);
}

/** A struct held by value may be left out only if all zeros is a valid value of it. */
function requireNonZeroStructs(ir: Ir): Ir {
  const known = new Map<Struct, boolean>();
  const mayBeZero = (field: Field, depth = 0): boolean => {
    if (field.unchecked || field.selectedBy) return true;
    const resolved = field.type.kind === "named" ? resolveType(ir, field.type.name) : undefined;
    if (!field.optional || resolved?.kind !== "struct" || depth > 64) return field.optional;
    const { struct } = resolved;
    let result = known.get(struct);
    if (result === undefined) {
      known.set(struct, true);
      const isZeroable = (member: Field) => hasOptionalCount(member, struct.members) || mayBeZero(member, depth + 1);
      result = struct.kind === "union" ? struct.members.some(isZeroable) : struct.members.every(isZeroable);
      known.set(struct, result);
    }
    return result;
  };
  return mapFields(ir, (fields) =>
    fields.map((field) => (field.optional && !mayBeZero(field) ? { ...field, optional: false } : field)),
  );
}

function hasOptionalCount({ type }: Field, siblings: readonly Field[]): boolean {
  const by = type.kind === "pointer" && type.extent.kind === "counted" ? type.extent.by : undefined;
  return siblings.some(({ name, optional }) => name === by && optional);
}
