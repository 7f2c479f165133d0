/**
 * Reads a predicate as `predicate.ts` defines it, sharing no code with the renderer. A generated check says only whether
 * a rule is broken, so this is what tells a definite pass from an unknown. Facts are asked of the real state.
 */
import type { Comparison, Operation, Predicate, Term, ValueType } from "../../src/rules/predicate.js";
import * as logic from "../../src/runtime/logic/index.js";
import type { Fields } from "../../src/runtime/model/types.js";
import { fields, list } from "../../src/runtime/model/values.js";
import type { CheckContext } from "../../src/runtime/validation/context.js";

/** Integers of every kind are bigints. `null` is absent, and `undefined` unknown. */
export type Value = Amount | string | object | null | undefined;
export type Amount = bigint | number;
export type Truth = boolean | undefined;

export interface Frame {
  readonly subject: Fields;
  readonly context: Pick<CheckContext, "state" | "environment" | "command" | "args" | "chainHead" | "enclosing">;
  /** The element that each quantifier is at. */
  readonly bound: Readonly<Record<string, { readonly array: Term; readonly index: number }>>;
}

export function bind(frame: Frame, variable: string, array: Term, index: number): Frame {
  return { ...frame, bound: { ...frame.bound, [variable]: { array, index } } };
}

const all = (truths: Truth[]): Truth =>
  truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);
const any = (truths: Truth[]): Truth => not(all(truths.map(not)));

export function truthOf(predicate: Predicate, frame: Frame): Truth {
  switch (predicate.kind) {
    case "not":
      return not(truthOf(predicate.operand, frame));
    case "and":
    case "or":
      return (predicate.kind === "and" ? all : any)(predicate.operands.map((operand) => truthOf(operand, frame)));
    case "implies":
      return any([not(truthOf(predicate.condition, frame)), truthOf(predicate.consequence, frame)]);
    case "every":
    case "some": {
      const { variable, array, body } = predicate;
      const truths = elementsOf(array, frame)?.map((_, index) => truthOf(body, bind(frame, variable, array, index)));
      return truths && (predicate.kind === "every" ? all : any)(truths);
    }
    default: {
      const values = operandsOf(predicate).map((term) => valueOf(term, frame));
      return values.includes(undefined) ? undefined : holds(predicate, values);
    }
  }
}

export type Atom = Extract<Predicate, { kind: "set" | "compare" | "oneOf" | "bits" }>;

export function operandsOf(atom: Atom): Term[] {
  if (atom.kind === "compare") return [atom.left, atom.right];
  return [atom.term, ...(atom.kind === "oneOf" ? atom.options : atom.kind === "bits" ? [atom.mask] : [])];
}

const COMPARISONS: Record<Comparison, (a: Amount, b: Amount) => boolean> = {
  "==": (a, b) => a <= b && a >= b,
  "!=": (a, b) => a < b || a > b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** An atom, given the values of its operands. */
export function holds(atom: Atom, [first, ...rest]: readonly Value[]): Truth {
  if (atom.kind === "set") return fields(first)?.length === 0 ? undefined : first === "" || Boolean(first);
  if ([first, ...rest].some((value) => typeof value === "object")) return undefined;
  if (atom.kind === "oneOf") return rest.some((option) => COMPARISONS["=="](first as Amount, option as Amount));
  if (atom.kind === "compare") return COMPARISONS[atom.operator](first as Amount, rest[0] as Amount);
  const [bits, mask] = [first, rest[0]] as bigint[];
  return atom.test === "any" ? (bits & mask) !== 0n : (bits & mask) === (atom.test === "all" ? mask : bits);
}

export function valueOf(term: Term, frame: Frame): Value {
  const { context } = frame;
  switch (term.kind) {
    case "subject":
      return frame.subject;
    case "arguments":
      return context.args;
    case "chainHead":
      return context.chainHead;
    case "enclosing":
      return context.enclosing(nameOf(term.type));
    case "chained": {
      const head = valueOf(term.of, frame);
      return head ? (context.state.model.link(head, nameOf(term.type)) ?? null) : undefined;
    }
    case "constant":
      return normalised(term.type, term.value);
    case "index":
      return BigInt(frame.bound[term.name].index);
    case "variable":
      return elementOf(frame.bound[term.name].array, frame.bound[term.name].index, frame);
    case "element":
      return elementOf(term.of, Number(valueOf(term.index, frame)), frame);
    case "member":
      return memberOf(term, frame);
    case "fact":
      return ask(term, frame);
    case "operation":
      if (term.name === "length") return normalised(term.type, elementsOf(term.args[0], frame)?.length);
      return calculate(
        term,
        term.args.map((arg) => valueOf(arg, frame)),
      );
  }
}

export const nameOf = (type: ValueType): string => ("name" in type ? type.name : "");

/** A value as a caller or the state has it, as this module has it. */
export function normalised({ kind }: ValueType, given: unknown): Value {
  if (given === undefined || ["struct", "array", "address", "string", "call"].includes(kind)) return given as Value;
  if (fields(given)) return undefined;
  return kind === "float" ? Math.fround(Number(given)) : BigInt((given as Amount | null) ?? 0);
}

function memberOf(term: Extract<Term, { kind: "member" }>, frame: Frame): Value {
  const { model } = frame.context.state;
  const holder = fields(valueOf(term.of, frame));
  if (!holder) return undefined;
  const given = ((term.overriddenBy && model.link(holder, term.overriddenBy)) || holder)[term.name];
  if (given === undefined && !term.pointer && term.type.kind === "struct") return {};
  // Only a member that the program wrote out is taken as known, so that no verdict here rests on a default.
  const value = normalised(term.type, given);
  return term.sentinel && (value as Amount) >= model.bits(term.sentinel)! ? undefined : value;
}

export function elementsOf(array: Term, frame: Frame): readonly unknown[] | undefined {
  if (array.kind === "member" && array.pointer && isAbsent(array.of, frame)) return [];
  const given = valueOf(array, frame);
  const count = array.kind === "member" && array.count ? fields(valueOf(array.of, frame))?.[array.count] : undefined;
  if (given === undefined || (count !== undefined && Number(count) > list(given).length)) return undefined;
  return list(given, count === undefined ? undefined : Number(count));
}

function isAbsent(term: Term, frame: Frame): boolean {
  return valueOf(term, frame) === null || (term.kind === "member" && isAbsent(term.of, frame));
}

function elementOf(array: Term, index: number, frame: Frame): Value {
  return array.type.kind === "array" ? normalised(array.type.of, elementsOf(array, frame)?.[index]) : undefined;
}

/** A fact's argument as a generated check would pass it. */
function passed(type: ValueType, value: Value): unknown[] {
  if (type.kind === "handle") return [type.name, value];
  return [typeof value === "bigint" && !("bits" in type && type.bits === 64) ? Number(value) : value];
}

export function ask(
  fact: Extract<Term, { kind: "fact" }>,
  frame: Frame,
  values = fact.args.map((arg) => valueOf(arg, frame)),
): Value {
  const args = fact.args.flatMap((arg, index) =>
    arg.type.kind === "array" ? [elementsOf(arg, frame)] : passed(arg.type, values[index]),
  );
  return normalised(fact.type, Reflect.apply(logic[fact.name], undefined, [frame.context, ...args]));
}

const floor = (a: bigint, b: bigint) => (a - (((a % b) + b) % b)) / b;

const OPERATIONS: Record<Exclude<Operation, "length">, (...args: bigint[]) => Amount | undefined> = {
  sum: (a, b) => a + b,
  difference: (a, b) => a - b,
  product: (a, b) => a * b,
  quotient: (a, b) => Number(a) / Number(b),
  floorQuotient: (a, b) => (typeof a === "bigint" ? floor(a, b) : Math.floor(Number(a) / Number(b))),
  ceilQuotient: (a, b) => (typeof a === "bigint" ? -floor(-a, b) : Math.ceil(Number(a) / Number(b))),
  remainder: (a, b) => a % b,
  minimum: (a, b) => (a < b ? a : b),
  maximum: (a, b) => (a > b ? a : b),
  absolute: (a) => (a < 0 ? -a : a),
  bitCount: (a) => a.toString(2).replaceAll("0", "").length,
  bitLength: (a) => (a === 0n ? 0 : a.toString(2).length),
  bit: (index) => (index >= 0n && index < 64n ? 1n << index : undefined),
  address: (pointer) => (typeof pointer === "bigint" ? pointer : undefined),
  except: (value, sentinel) => (value < sentinel ? value : undefined),
  bitOr: (...masks) => masks.reduce((a, b) => a | b),
};

export function calculate({ name, type }: Extract<Term, { kind: "operation" }>, values: readonly Value[]): Value {
  if (values.includes(undefined) || (/quotient|remainder/i.test(name) && !values[1])) return undefined;
  // The arithmetic operators take floats as well, but not the two kinds at once.
  const operands = values.some((value) => typeof value === "number") ? values.map(Number) : values;
  const result = OPERATIONS[name](...operands);
  return name === "quotient" && operands === values ? result : normalised(type, result);
}
