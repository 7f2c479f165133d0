import { enumeratorIndex, fieldsOf, finalName, innerName, lookup, perIr, rulesIndex } from "../../ir/lookup.js";
import type { Field, Ir } from "../../ir/types.js";
import { classifyImplicit } from "./classify.js";
import { fieldNamed, formOf } from "./fields.js";
import type { ImplicitCheck, ValueCheck } from "./types.js";

/** One thing that an owner's checker does. With no VUID, it only leads to a nested struct, for that struct's rules. */
export interface Step {
  readonly vuid: string | null;
  readonly check: ImplicitCheck;
}

/** The steps of each command and struct that has anything to check, in the order of its fields. */
export const checkerSteps = perIr((ir): ReadonlyMap<string, readonly Step[]> => {
  const steps = new Map<string, readonly Step[]>();
  const visiting = new Set<string>();
  const hasChecker = (owner: string): boolean => {
    if (visiting.has(owner)) return steps.has(owner) || rulesIndex(ir).has(owner);
    visiting.add(owner);
    const own = stepsOf(ir, owner).filter(
      ({ vuid, check }) => vuid !== null || (check.kind === "value" && hasChecker(innerStruct(ir, check.field))),
    );
    if (own.length > 0 || rulesIndex(ir).has(owner)) steps.set(owner, own);
    return steps.has(owner);
  };
  for (const owner of [...Object.keys(ir.commands), ...Object.keys(ir.structs)].sort()) hasChecker(owner);
  return steps;
});

function innerStruct(ir: Ir, field: Field): string {
  return finalName(ir, innerName(field.type));
}

function stepsOf(ir: Ir, owner: string): Step[] {
  const fields = fieldsOf(ir, owner) ?? [];
  const steps = (rulesIndex(ir).get(owner) ?? []).flatMap(([vuid]): Step[] => {
    const classified = classifyImplicit(ir).get(vuid);
    return classified?.kind === "check" ? [{ vuid, check: classified.check }] : [];
  });
  const covered = new Set(steps.flatMap(({ check }) => (check.kind === "value" ? check.field : [])));
  // Which member of a union is in use is for the struct around it to say.
  if (lookup(ir.structs, owner)?.kind !== "union") {
    for (const check of fields.flatMap((field) => descentsInto(ir, fields, field)))
      if (!covered.has(check.field)) steps.push({ vuid: null, check });
  }
  const position = ({ check }: Step) => {
    const index = fields.findIndex(({ name }) => name === memberOf(check));
    return index === -1 ? fields.length : index;
  };
  return steps.sort((a, b) => position(a) - position(b));
}

function memberOf(check: ImplicitCheck): string | undefined {
  if (check.kind === "value") return check.union ?? check.field.name;
  if (check.kind === "sType") return "sType";
  if (check.kind === "chain" || check.kind === "unique") return "pNext";
  if (check.kind === "positive") return check.path[0];
  return check.kind === "zero" || check.kind === "nonZero" ? check.member : undefined;
}

/** The ways into the struct that a field holds, where it is certain that the field is not ignored. */
function descentsInto(ir: Ir, siblings: readonly Field[], field: Field): ValueCheck[] {
  const struct = lookup(ir.structs, innerStruct(ir, field));
  if (!struct || field.name === "pNext") return [];
  const descent = (member: Field, union: string | null): ValueCheck[] => {
    const selector = member.selectedBy ?? null;
    const values = selector?.values.filter((value) => enumeratorIndex(ir).has(value)) ?? [];
    const form = formOf(ir, siblings, member);
    if (selector && (values.length === 0 || !fieldNamed(siblings, selector.member))) return [];
    if (member.stride !== undefined || (member.type.kind !== "named" && innerTypeIsPointer(member))) return [];
    const element = { kind: "struct", name: innerStruct(ir, member) } as const;
    const optional = form.kind !== "value" && form.kind !== "inline";
    return [
      { kind: "value", field: member, union, selector: selector && { ...selector, values }, form, element, optional },
    ];
  };
  if (struct.kind === "union" && field.type.kind === "named")
    return struct.members.flatMap((member) => (member.selectedBy ? descent(member, field.name) : []));
  // No rule is made for a nested struct that has no implicit rules, so there its absence does not mean "ignored".
  const needsNoRule =
    field.type.kind !== "pointer" &&
    !rulesIndex(ir)
      .get(struct.name)
      ?.some(([, { kind }]) => kind === "implicit");
  return !field.unchecked || field.selectedBy || needsNoRule ? descent(field, null) : [];
}

function innerTypeIsPointer({ type }: Field): boolean {
  return type.kind === "pointer" && type.to.kind === "pointer";
}
