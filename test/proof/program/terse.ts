/** The same calls as a JavaScript caller would write them. The solver writes out every member, as a capture does. */
import { derivedCounts } from "../../../src/emit/shape/counts.js";
import { innerName, lookup } from "../../../src/ir/lookup.js";
import { resolveType } from "../../../src/ir/resolve.js";
import type { Field } from "../../../src/ir/types.js";
import type { Draft } from "./cell.js";
import type { Call, Program } from "./program.js";

/** Zeros, nulls, counts that their arrays give and `sType` are left out. Booleans and safe numbers take their place. */
export function terse(program: Program, { command, args }: Call): Call {
  const inputs = program.ir.commands[command].params.filter(({ direction }) => direction === "in");
  const entries = inputs.map((field) => [field.name, spell(program, field, args[field.name])]);
  return { command, args: { ...args, ...Object.fromEntries(entries) } };
}

function spell(program: Program, field: Field, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((element) => spell(program, field, element));
  if (typeof value === "object" && value !== null) return struct(program, value as Draft, field.name === "pNext");
  const { kind } = resolveType(program.ir, innerName(field.type));
  if (value === null || (field.type.kind === "pointer" && typeof value === "bigint" && value >= 0x1000n)) return value;
  if (kind === "bool") return Boolean(value);
  return (kind === "scalar" || kind === "flags") && Number.isSafeInteger(Number(value)) && typeof value === "bigint"
    ? Number(value)
    : value;
}

function struct(program: Program, draft: Draft, isLink: boolean): Draft {
  const { kind, members } = lookup(program.ir.structs, program.structs.ownerOf(draft))!;
  const counts = derivedCounts(members);
  const kept = members.flatMap((member) => {
    const { name, type } = member;
    const value = spell(program, member, draft[name]);
    if (kind === "union") return name in draft ? [[name, value]] : [];
    const source = counts.get(name)?.find(({ array }) => draft[array]);
    const isImplied = source
      ? source.unit !== "bytes" && Number(value) === (draft[source.array] as unknown[]).length
      : name === "sType"
        ? !isLink
        : (!value && value !== "") ||
          (type.kind === "named" && typeof value === "object" && Object.keys(value).length === 0);
    return isImplied ? [] : [[name, value]];
  });
  return Object.fromEntries(kept);
}
