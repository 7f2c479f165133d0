import { fieldsOf, groupBy, lookup, perIr } from "../ir/lookup.js";
import type { Ir } from "../ir/types.js";
import { whyItCannotFire } from "./can-fire.js";
import { allowancesOf } from "./ignored/allowances.js";
import { exemptingIgnored } from "./ignored/exempt.js";
import { implies, not, or } from "./logic/connectives.js";
import type { Predicate } from "./predicate.js";
import { readSentence, refuse, type Reading } from "./read.js";
import { readForOwners } from "./reuse.js";

export type Compilation =
  | Reading
  /** It is about code that is not read: a shader or, for one rule, a callback. */
  | { readonly kind: "shader" }
  /** The page lost part of the sentence. */
  | { readonly kind: "incomplete" };

/** What becomes of each explicit rule, by VUID. */
export const compileExplicit: (ir: Ir) => ReadonlyMap<string, Compilation> = perIr((ir) => {
  const compilations = new Map<string, Compilation>();
  const explicit = Object.entries(ir.rules).filter(([, { kind }]) => kind === "explicit");
  for (const [text, rules] of groupBy(explicit, ([, rule]) => rule.text)) {
    const readable = rules.filter(([, { owner, incomplete }]) => !incomplete && fieldsOf(ir, owner));
    const readings = readForOwners(
      ir,
      text,
      readable.map(([, { owner }]) => owner),
    );
    for (const [vuid, { owner, incomplete }] of rules) {
      const reading = incomplete ? undefined : readings.get(owner);
      compilations.set(
        vuid,
        reading
          ? withAllowances(ir, vuid, asRuleOf(ir, owner, reading))
          : fieldsOf(ir, owner)
            ? { kind: "incomplete" }
            : withoutFields(ir, owner),
      );
    }
  }
  return compilations;
});

/** Compiles a sentence as if it were a rule of this command or struct. */
export function compileSentence(ir: Ir, owner: string, text: string): Compilation {
  return fieldsOf(ir, owner) ? asRuleOf(ir, owner, readSentence(ir, text)(owner)) : withoutFields(ir, owner);
}

function withoutFields(ir: Ir, owner: string): Compilation {
  return isShaderSubject(ir, owner)
    ? { kind: "shader" }
    : refuse("it is about every value of a type, not about a call");
}

export function isShaderSubject(ir: Ir, owner: string): boolean {
  return !fieldsOf(ir, owner) && !lookup(ir.baseTypes, owner);
}

function asRuleOf(ir: Ir, owner: string, reading: Reading): Reading {
  if (reading.kind !== "compiled") return reading;
  const obstacle = whyItCannotFire(ir, owner, reading.predicate);
  if (obstacle !== undefined) return refuse(obstacle);
  const predicate = exemptingIgnored(ir, owner, reading.predicate, (struct, words) => readCondition(ir, struct, words));
  return predicate === reading.predicate ? reading : { kind: "compiled", predicate };
}

function withAllowances(ir: Ir, vuid: string, rule: Reading): Reading {
  if (rule.kind !== "compiled") return rule;
  const allowed = allowancesOf(ir, vuid, (owner, words) => readCondition(ir, owner, words)).flatMap(
    (each) => each ?? [],
  );
  return allowed.length === 0 ? rule : { kind: "compiled", predicate: implies(not(or(...allowed)), rule.predicate) };
}

/** To require a list of one condition is to mean just that condition. */
export function readCondition(ir: Ir, owner: string, words: string): Predicate | undefined {
  const reading = readSentence(ir, `All of the following must be true:\n- ${words}`)(owner);
  return reading.kind === "compiled" ? reading.predicate : undefined;
}
