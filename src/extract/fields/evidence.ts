import { fieldsOf, finalName, innerName } from "../../ir/lookup.js";
import type { Field, Ir, Rule } from "../../ir/types.js";

/** What the rules say about one field, as text without backticks. */
export interface Evidence {
  /** Its implicit `-parameter` rule. For a union's member, that belongs to the struct that holds the union. */
  readonly parameter: string | undefined;
  /** Its other implicit rules: `-arraylength`, `-requiredbitmask` and `-zerobitmask`. */
  readonly implicit: (kind: string) => string | undefined;
  /** The explicit rules of its owner that hold its name, if only as part of another. Searched only when asked for. */
  readonly explicit: () => readonly string[];
}

export interface RuleBook {
  readonly evidence: (owner: string, field: Field) => Evidence;
  readonly hasImplicitRules: (owner: string) => boolean;
}

export function ruleBook(ir: Ir): RuleBook {
  const implicit = new Map<string, string>();
  const explicit = new Map<string, string[]>();
  const constrained = new Set<string>();
  for (const [vuid, rule] of Object.entries(ir.rules)) {
    if (rule.kind === "explicit") {
      if (rule.incomplete) continue;
      const others = explicit.get(rule.owner);
      if (others) others.push(rule.text);
      else explicit.set(rule.owner, [rule.text]);
      continue;
    }
    // A struct of addresses and numbers is never named in its holder's rules, though nothing in it is ignored.
    if (!rule.text.endsWith("VkDeviceAddress value")) constrained.add(rule.owner);
    const topic = vuid.slice(vuid.indexOf("-", "VUID-".length) + 1);
    const holder = holderOf(rule);
    const owner = holder === undefined ? rule.owner : typeOfField(ir, rule.owner, holder);
    implicit.set(`${owner}-${topic.replace(/^\w+::/, "")}`, rule.text);
  }
  return {
    hasImplicitRules: (owner) => constrained.has(owner),
    evidence: (owner, { name }) => ({
      parameter: implicit.get(`${owner}-${name}-parameter`),
      implicit: (kind) => implicit.get(`${owner}-${name}-${kind}`),
      explicit: () => explicit.get(owner)?.filter((text) => text.includes(name)) ?? [],
    }),
  };
}

/** The field whose own member a rule is about: "the x member of data must …", "pInfo->count must …". */
function holderOf({ text }: Rule): string | undefined {
  return (text.startsWith("If ") ? / member of (\w+) must / : /^(\w+)->\w+ must /).exec(text)?.[1];
}

function typeOfField(ir: Ir, owner: string, name: string): string {
  const field = fieldsOf(ir, owner)?.find((candidate) => candidate.name === name);
  return field ? finalName(ir, innerName(field.type)) : owner;
}
