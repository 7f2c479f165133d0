import { resolveType } from "../../ir/resolve.js";
import type { Field, Ir, Struct } from "../../ir/types.js";
import { isWritten } from "./direction.js";
import { ruleBook } from "./evidence.js";
import { strideOf, withExtents } from "./extent.js";
import { mapFields } from "./map.js";
import { presenceOf } from "./optional.js";
import { selectionOf, withDescribedSelections } from "./selection.js";

/** Reads from rules and descriptions what C cannot say about a field. */
export function withFieldFacts(ir: Ir): Ir {
  const book = ruleBook(ir);
  const inferred = mapFields(ir, (fields, owner, areParameters) =>
    fields.map((declared) => {
      const evidence = book.evidence(owner, declared);
      const field = { ...declared, type: withExtents(ir, declared, fields, evidence) };
      const selectedBy = selectionOf(ir, field, fields, evidence);
      const stride = strideOf(field, fields);
      return {
        ...field,
        ...presenceOf(ir, book, field, evidence),
        direction: isWritten(ir, field, areParameters) ? "out" : "in",
        ...(selectedBy && { selectedBy }),
        ...(stride && { stride }),
      };
    }),
  );
  return requireNonZeroStructs(withDescribedSelections(inferred));
}

/** A struct held by value may be left out only if all zeros is a valid value of it. */
export function requireNonZeroStructs(ir: Ir): Ir {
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
