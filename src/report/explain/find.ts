import { compareNames, enumeratorIndex, findEntity, lookup, rulesIndex } from "../../ir/lookup.js";
import type { Entity, Ir, Rule } from "../../ir/types.js";
import { ruleNumber } from "../../runtime/validation/implementation.js";
import { InputError } from "../../support/diagnostic.js";
import { suggest } from "../../support/suggest.js";

export type RuleEntry = readonly [vuid: string, rule: Rule];

/** What a name on the command line stands for. */
export interface Topic {
  readonly kind: "entity" | "rule" | "sharedRule";
  /** The final name, the VUID, or the five digits. */
  readonly name: string;
  /** Undefined for rules, and for a subject of shader rules. */
  readonly entity?: Entity;
  readonly rules: readonly RuleEntry[];
}

/** Takes a command, type, enumerator, extension, VUID (with or without `VUID-`) or the five digits of a rule. */
export function findTopic(ir: Ir, name: string): Topic {
  const entity = findEntity(ir, enumeratorIndex(ir).get(name)?.enum ?? name);
  const owned = rulesIndex(ir).get(entity?.name ?? name);
  if (entity || owned) return { kind: "entity", name: entity?.name ?? name, entity, rules: owned ?? [] };
  for (const vuid of [name, `VUID-${name}`]) {
    const rule = lookup(ir.rules, vuid);
    if (rule) return { kind: "rule", name: vuid, rules: [[vuid, rule]] };
  }
  const numbered = rulesNumbered(ir, name);
  const [first] = numbered;
  if (first && numbered.length === 1) return { kind: "rule", name: first[0], rules: numbered };
  if (first) return { kind: "sharedRule", name, rules: numbered };
  throw new InputError({ cause: `the input has no command, type or rule named ${name}`, remedy: remedyFor(ir, name) });
}

/** The VUIDs that end in these five digits. */
export function rulesNumbered(ir: Ir, digits: string | undefined): RuleEntry[] {
  if (digits === undefined || !/^\d{5}$/.test(digits)) return [];
  return Object.entries(ir.rules)
    .filter(([vuid]) => vuid.endsWith(`-${digits}`))
    .sort(([a], [b]) => compareNames(a, b));
}

function remedyFor(ir: Ir, name: string): string {
  // A promotion renames a VUID, but keeps its number.
  const sameNumber = rulesNumbered(ir, ruleNumber(name)).map(([vuid]) => vuid);
  const { commands, structs, enums, flags, handles, constants, extensions, aliases, rules } = ir;
  const tables = name.includes("-")
    ? [rules]
    : [commands, structs, enums, flags, handles, constants, extensions, aliases];
  return (
    suggest(name, sameNumber) ??
    suggest(
      name,
      tables.flatMap((table) => Object.keys(table)),
    ) ??
    "vkrefgen coverage --list shows every rule of the input."
  );
}
