import { sortedSet } from "../../ir/build.js";
import { finalName } from "../../ir/lookup.js";
import { resolveType } from "../../ir/resolve.js";
import type { Field, Ir } from "../../ir/types.js";
import { plainText, upperNames } from "../prose.js";
import type { Evidence } from "./evidence.js";
import { mapFields } from "./map.js";

/** `A`, `A or B`, `A, B, or C` */
const VALUES = String.raw`(VK_\w+(?:(?:, or|,| or) VK_\w+)*)`;
const SELECTING_RULE = new RegExp(String.raw`^If (\w+) is ${VALUES}, `);
const SELECTING_DOCS = [
  new RegExp(String.raw`\bignored if (\w+) is not ${VALUES}[.)]`),
  new RegExp(String.raw`^If (\w+) specifies an? (VK_\w+ or VK_\w+) type\b`),
];

/** The sibling, and its values, without which a field is ignored. */
export function selectionOf(
  ir: Ir,
  field: Field,
  siblings: readonly Field[],
  { parameter, explicit }: Evidence,
): Field["selectedBy"] {
  const selection = (matches: readonly (RegExpExecArray | null)[]): Field["selectedBy"] => {
    const found = matches.filter((match) => match !== null);
    const member = found[0]?.[1];
    if (member === undefined || member === field.name || found.some((match) => match[1] !== member)) return undefined;
    const values = found.flatMap((match) => upperNames(match[2] ?? ""));
    return { member, values: sortedSet(values.map((value) => finalName(ir, value))) };
  };
  if (parameter !== undefined) return selection([SELECTING_RULE.exec(parameter)]);
  if (field.type.kind !== "pointer") return undefined;

  const sentences = plainText(field.doc).split(/(?<=\.)\s/);
  const described = selection(sentences.flatMap((sentence) => SELECTING_DOCS.map((form) => form.exec(sentence))));
  // Every rule that wants the pointer to be valid must be under the condition, or it is read at other times too.
  const demands = explicit().filter((text) => ` ${text}`.includes(` ${field.name} must be a valid pointer`));
  const conditions = demands.map((text) => SELECTING_RULE.exec(text));
  const found = described ?? (conditions.includes(null) ? undefined : selection(conditions));
  const selector = siblings.find(({ name }) => name === found?.member);
  return selector?.type.kind === "named" && !found?.values.includes("VK_TRUE") ? found : undefined;
}

/**
 * Selects the members of unions that no rule does. The struct that holds the union has an enumeration beside it, and
 * either the member's description names an enumerator or the enumerator's names the member.
 */
export function withDescribedSelections(ir: Ir): Ir {
  const selections = new Map<Field, NonNullable<Field["selectedBy"]>>();
  for (const { members } of Object.values(ir.structs)) {
    const types = members.map(({ type }) => (type.kind === "named" ? resolveType(ir, type.name) : undefined));
    for (const union of types) {
      if (union?.kind !== "struct" || union.struct.kind !== "union") continue;
      for (const [index, selector] of members.entries()) {
        const type = types[index];
        if (type?.kind !== "enum" || selector.name === "sType") continue;
        for (const member of union.struct.members) {
          const values = type.enum.enumerators.filter(
            ({ name, doc }) => member.doc.includes(`\`${name}\``) || doc.includes(`.${member.name}\``),
          );
          if (member.selectedBy || values.length === 0) continue;
          const names = sortedSet(values.map(({ name }) => finalName(ir, name)));
          selections.set(member, { member: selector.name, values: names });
        }
      }
    }
  }
  return mapFields(ir, (fields) =>
    fields.map((field) => (selections.has(field) ? { ...field, selectedBy: selections.get(field) } : field)),
  );
}
