/** Lets a scene write `"TRANSFER_SRC|SAMPLED"` for constants, and a struct's name for its `sType`. */
import { commandShape } from "../../src/emit/shape/command.js";
import { enumeratorIndex, finalName, groupBy, innerName, perIr } from "../../src/ir/lookup.js";
import { resolveType } from "../../src/ir/resolve.js";
import type { Enum, Field, Ir, Provider, Struct } from "../../src/ir/types.js";

export function inputFields(ir: Ir, command: string): Field[] {
  return commandShape(ir, ir.commands[finalName(ir, command)]).inputs.map(({ field }) => field);
}

export const sTypeOf = (ir: Ir, struct: Struct) => Number(enumeratorIndex(ir).get(struct.sType!)?.value);

export const structsBySType = perIr(
  (ir) => new Map(Object.values(ir.structs).map((struct) => [sTypeOf(ir, struct), struct])),
);

const aliasesIndex = perIr((ir) => groupBy(Object.keys(ir.aliases), (alias) => ir.aliases[alias]));

/** What provides a struct under any of its names. */
export function providersOf(ir: Ir, { name, providedBy }: Struct): Provider[] {
  const aliases = aliasesIndex(ir).get(name) ?? [];
  return [...providedBy, ...aliases.flatMap((alias) => ir.aliasProviders[alias] ?? [])];
}

/** The enumeration of a type, or of its bits. */
export function enumOf(ir: Ir, type: string): Enum | undefined {
  const resolved = resolveType(ir, type);
  if (resolved.kind === "flags") return ir.enums[finalName(ir, resolved.flags.bits ?? "")];
  return resolved.kind === "enum" ? resolved.enum : undefined;
}

export function spellInputs(ir: Ir, command: string, inputs: readonly unknown[]): unknown[] {
  const fields = inputFields(ir, command);
  if (inputs.length > fields.length) throw new Error(`${command} takes ${fields.map(({ name }) => name).join(", ")}`);
  return inputs.map((input, index) => spell(ir, innerName(fields[index].type), input));
}

function spell(ir: Ir, type: string, value) {
  if (Array.isArray(value)) return value.map((each) => spell(ir, type, each));
  if (typeof value === "string") {
    const enumeration = enumOf(ir, type);
    return enumeration ? constant(enumeration, value) : value;
  }
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  const struct = ir.structs[finalName(ir, value.sType ?? type)];
  if (!struct) throw new Error(`There is no struct ${value.sType ?? type}`);
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => {
      const member = struct.members.find((member) => member.name === name);
      if (!member) throw new Error(`${struct.name} has no ${name}`);
      return [name, name === "sType" ? sTypeOf(ir, struct) : spell(ir, innerName(member.type), each)];
    }),
  );
}

/** Each word stands for the shortest enumerator that ends with it, but for `_BIT` and a vendor's tag. */
function constant({ name, width, values }: Enum, words: string): number | bigint {
  let all = 0n;
  for (const word of words.split("|")) {
    const ending = new RegExp(`_${word}(_BIT)?(_EXT|_KHR)?$`);
    const [shortest] = Object.keys(values)
      .filter((each) => ending.test(each))
      .sort((a, b) => a.length - b.length);
    if (!shortest) throw new Error(`${name} has no ${word}`);
    all |= BigInt(values[shortest]);
  }
  return width === 64 ? all : Number(all);
}
