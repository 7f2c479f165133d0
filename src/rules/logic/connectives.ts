/** Builds predicates in one normal form, so that readings which mean the same are seen to be the same. */

import type { Predicate, Quantified, Term } from "../predicate.js";
import { freeVariables, samePredicate, sameTerm } from "./walk.js";

/** These arise only from folding constants. A rule that folds to either is refused. */
export const TRUE: Predicate = { kind: "and", operands: [] };
export const FALSE: Predicate = { kind: "or", operands: [] };

export function not(operand: Predicate): Predicate {
  if (operand === TRUE || operand === FALSE) return operand === TRUE ? FALSE : TRUE;
  if (operand.kind === "not") return operand.operand;
  if (operand.kind === "compare" && (operand.operator === "==" || operand.operator === "!=")) {
    return { ...operand, operator: operand.operator === "==" ? "!=" : "==" };
  }
  return { kind: "not", operand };
}

export function and(...operands: readonly Predicate[]): Predicate {
  return join("and", operands);
}

export function or(...operands: readonly Predicate[]): Predicate {
  return join("or", operands);
}

function join(kind: "and" | "or", given: readonly Predicate[]): Predicate {
  const [neutral, decisive] = kind === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  if (given.includes(decisive)) return decisive;
  const operands: Predicate[] = [];
  for (const next of given.flatMap((operand) => (operand.kind === kind ? operand.operands : [operand]))) {
    if (operands.some((other) => samePredicate(other, next))) continue;
    const last = operands.at(-1);
    const merged =
      last && (mergeOptions(kind, last, next) ?? mergeMasks(kind, last, next) ?? mergeQuantifiers(kind, last, next));
    if (merged) operands[operands.length - 1] = merged;
    else operands.push(next);
  }
  const reach = kind === "and" ? reachingQuantifier(operands, []) : undefined;
  if (reach) return quantify("some", reach.binder, and(...reach.operands));
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? neutral);
}

function optionsOf(predicate: Predicate): { term: Term; options: readonly Term[] } | undefined {
  if (predicate.kind === "oneOf") return predicate;
  const isOption = predicate.kind === "compare" && predicate.operator === "==" && predicate.right.kind === "constant";
  return isOption ? { term: predicate.left, options: [predicate.right] } : undefined;
}

function mergeOptions(kind: "and" | "or", first: Predicate, second: Predicate): Predicate | undefined {
  const [a, b] = [first, second].map((operand) => optionsOf(kind === "or" ? operand : not(operand)));
  if (!a || !b || !sameTerm(a.term, b.term)) return undefined;
  const merged: Predicate = { kind: "oneOf", term: a.term, options: [...a.options, ...b.options] };
  return kind === "or" ? merged : not(merged);
}

function mergeMasks(kind: "and" | "or", a: Predicate, b: Predicate): Predicate | undefined {
  if (a.kind !== "bits" || b.kind !== "bits" || !sameTerm(a.term, b.term)) return undefined;
  const test = kind === "or" ? "any" : "all";
  // One bit is written as `any`, but is `all` just as well.
  const fits = (bits: typeof a) => bits.test === test || (bits.test === "any" && isOneBit(bits.mask));
  return fits(a) && fits(b) ? { kind: "bits", test, term: a.term, mask: union([a.mask, b.mask]) } : undefined;
}

function mergeQuantifiers(kind: "and" | "or", a: Predicate, b: Predicate): Predicate | undefined {
  const force = kind === "and" ? "every" : "some";
  const isMergeable = a.kind === force && b.kind === force && a.variable === b.variable && sameTerm(a.array, b.array);
  return isMergeable ? quantify(force, a, join(kind, [a.body, b.body])) : undefined;
}

export function isOneBit(mask: Term): boolean {
  if (mask.kind !== "constant") return false;
  const value = BigInt(mask.value);
  return value > 0n && (value & (value - 1n)) === 0n;
}

/** The masks or-ed together. */
export function union(masks: readonly [Term, ...Term[]]): Term {
  const all = masks.flatMap((mask) => (mask.kind === "operation" && mask.name === "bitOr" ? mask.args : [mask]));
  const args = all.filter((mask, index) => all.findIndex((other) => sameTerm(other, mask)) === index);
  const widest = args.find(({ type }) => "bits" in type && type.bits === 64) ?? masks[0];
  return args.length === 1 ? widest : { kind: "operation", name: "bitOr", args, type: widest.type };
}

type Binder = Pick<Quantified, "variable" | "array">;

export function quantify(kind: Quantified["kind"], { variable, array }: Binder, body: Predicate): Predicate {
  return body === (kind === "every" ? TRUE : FALSE) ? body : { kind, variable, array, body };
}

/**
 * An element that a condition introduces may be spoken of later ("if any element is …, its … must"), and one that the
 * consequence ranges over may be spoken of before. Either way the whole sentence is then about every element.
 */
export function implies(condition: Predicate, consequence: Predicate): Predicate {
  if (condition === TRUE) return consequence;
  if (condition === FALSE || consequence === TRUE) return TRUE;
  if (consequence === FALSE) return not(condition);
  const reach = reachingQuantifier(condition.kind === "and" ? condition.operands : [condition], [consequence]);
  if (reach) return quantify("every", reach.binder, implies(and(...reach.operands), consequence));
  if (consequence.kind === "every" && freeVariables(condition).includes(consequence.variable)) {
    return quantify("every", consequence, implies(condition, consequence.body));
  }
  if (consequence.kind === "implies") return implies(and(condition, consequence.condition), consequence.consequence);
  return { kind: "implies", condition, consequence };
}

/** Finds a conjunct `some x: …` whose `x` is used outside it, and gives the conjuncts with that quantifier taken off. */
function reachingQuantifier(operands: readonly Predicate[], later: readonly Predicate[]) {
  for (const binder of operands) {
    if (binder.kind !== "some") continue;
    if ([...operands, ...later].some((other) => freeVariables(other).includes(binder.variable))) {
      return { binder, operands: operands.map((operand) => (operand === binder ? binder.body : operand)) };
    }
  }
  return undefined;
}
