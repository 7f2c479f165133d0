/** Changes a program so that one term has a value that a goal accepts. */
import { FACTS } from "../../../src/rules/facts.js";
import type { Operation, Term } from "../../../src/rules/predicate.js";
import { printTerm } from "../../../src/rules/print.js";
import { ask, calculate, nameOf, normalised, valueOf, type Amount, type Frame, type Value } from "../evaluate.js";
import { stuck, type Cell } from "../program/cell.js";
import { bitsOf } from "../program/fact.js";
import { arrayOf, cellOf } from "./places.js";
import type { Search } from "./search.js";

export interface Goal {
  accepts(value: Value): unknown;
  /** The values that it is about. Those at its boundary are tried first. */
  readonly near: readonly Value[];
}

const ORDINARY = [1n, 0n, 2n, 4n, 3n, 8n, 16n, 64n, 256n, 4096n, -1n, 2n ** 31n - 1n, 2n ** 32n - 1n];

type Computed = Extract<Term, { kind: "operation" | "fact" }>;

/** Whether it is a function of its arguments alone, as a fact about a format is. */
function isComputed(term: Term): term is Computed {
  if (term.kind !== "fact") return term.kind === "operation" && term.name !== "length";
  return (
    FACTS[term.name] === "nothing" && term.args.every(({ type }) => !["handle", "struct", "array"].includes(type.kind))
  );
}

export function isChangeable(term: Term): boolean {
  return isComputed(term) ? term.args.some(isChangeable) : term.kind !== "constant" && term.kind !== "index";
}

/** The term's value, which is first given one if it is unknown. */
export function known(search: Search, term: Term, frame: Frame): Value {
  if (valueOf(term, frame) === undefined && isChangeable(term))
    steer(search, term, frame, { accepts: () => true, near: [] });
  return valueOf(term, frame);
}

/** Gives a term some other value, to get out of a corner. */
export function shake(search: Search, term: Term, frame: Frame): void {
  const old = valueOf(term, frame);
  steer(search, term, frame, { accepts: (value) => value && value !== old, near: [search.random.choose(ORDINARY)] });
}

/** Whether it found such a value. */
export function steer(search: Search, term: Term, frame: Frame, goal: Goal): boolean {
  if (!isChangeable(term)) return false;
  // Two elements of one array differ only if their indices do.
  const index = indexIn(term);
  if (index && search.random.dares(0.5)) shake(search, index, frame);
  if (!isComputed(term)) return assign(search, term, frame, goal);
  const compute = (values: Value[]) => (term.kind === "fact" ? ask(term, frame, values) : calculate(term, values));
  return steerAny(search, term.args, frame, (values, position) => ({
    accepts(value) {
      const result = compute(values.with(position, value));
      return result !== undefined && goal.accepts(result);
    },
    near: term.kind === "fact" ? [] : goal.near.flatMap((wanted) => inverses(term.name, wanted, values[1 - position])),
  }));
}

function indexIn(term: Term): Term | undefined {
  return term.kind === "element" ? term.index : term.kind === "member" ? indexIn(term.of) : undefined;
}

/** Steers one of several terms, to a goal that depends on the values of the others. */
export function steerAny(
  search: Search,
  terms: readonly Term[],
  frame: Frame,
  goalOf: (values: Value[], position: number) => Goal,
): boolean {
  const positions = search.random.order([...terms.keys()].filter((position) => isChangeable(terms[position])));
  const attempt = (position: number) => {
    const values = terms.map((term, other) => (other === position ? undefined : known(search, term, frame)));
    if (values.some((value, other) => value === undefined && other !== position)) return false;
    return steer(search, terms[position], frame, goalOf(values, position));
  };
  if (positions.some(attempt)) return true;
  if (positions.length < 2) return false;
  shake(search, terms[search.random.any(positions)], frame);
  return positions.some(attempt);
}

/** Values for one operand that bring the result to, or next to, what is wanted. */
function inverses(operation: Operation, wanted: Value, other: Value): Value[] {
  const isWhole = [wanted, other ?? 0n].every((value) => typeof value === "bigint");
  const [w, o] = (isWhole ? [wanted, other ?? 0n] : [Number(wanted), Number(other ?? 0)]) as bigint[];
  switch (operation) {
    case "sum":
      return [w - o];
    case "difference":
      return [w + o, o - w];
    case "product":
      return o ? [w / o] : [];
    case "remainder":
      return [w + o, w, o + o];
    case "quotient":
    case "floorQuotient":
    case "ceilQuotient":
      return [w * o, w * o + o, w * o - o, ...(w ? [o / w] : [])];
    case "bitCount":
    case "bitLength":
      return isWhole && w >= 0n && w <= 64n ? [(1n << w) - 1n, 1n << w, (1n << w) >> 1n] : [];
    case "bit":
      return isWhole ? [BigInt(w.toString(2).length - 1)] : [];
    default:
      return [wanted];
  }
}

function assign(search: Search, term: Term, frame: Frame, goal: Goal): boolean {
  const { program, random } = search;
  const cell = term.kind === "operation" ? lengthCell(search, term.args[0], frame) : cellOf(search, term, frame);
  const fresh = program.nextHandle;
  const ceiling = term.kind === "member" && term.sentinel ? program.model.bits(term.sentinel)! : Infinity;
  const options = (cell.values ?? candidates(search, term, frame, cell, goal.near)).filter(
    (value) =>
      !((value as Amount) >= ceiling) && cell.admits?.(value, search.onlyValid) !== false && goal.accepts(value),
  );
  if (options.length === 0) return false;
  // What was asked of it before still counts, if it can, so that two goals do not undo each other for ever.
  const earlier = search.goalsOf(`${printTerm(term)} ${Object.values(frame.bound).map(({ index }) => index)}`);
  const agreeable = earlier.reduceRight(
    (kept, { accepts }) => (kept.some(accepts) ? kept.filter(accepts) : kept),
    options,
  );
  earlier.push(goal);
  const value = random.choose(random.dares(0.2) ? options : agreeable);
  if (Array.isArray(value)) cell.grow?.(1);
  else cell.set(term.type.kind === "handle" && value === fresh ? program.create(term.type.name).handle : value);
  search.changed();
  return true;
}

function lengthCell(search: Search, array: Term, frame: Frame): Cell {
  const { grow } = arrayOf(search, array, frame);
  return { values: [1n, 2n, 3n, 0n], set: (length) => grow(Number(length), true) };
}

function candidates(search: Search, term: Term, frame: Frame, cell: Cell, near: readonly Value[]): Value[] {
  const { program } = search;
  const { type } = term;
  const amounts = near.filter((value) => typeof value === "bigint" || Number.isFinite(value)) as Amount[];
  const whole = amounts.map((value) => (typeof value === "bigint" ? value : BigInt(Math.round(value))));
  const around = [...whole.flatMap((value) => [value, value + 1n, value - 1n]), ...ORDINARY];
  switch (type.kind) {
    case "bool":
      return [0n, 1n];
    case "integer":
      // Some masks are plain integers.
      return [...around, ...whole.map((mask) => ((valueOf(term, frame) as bigint) ?? 0n) ^ mask)];
    case "float":
      return [...amounts, ...around, 0.5].map((value) => normalised(type, value));
    case "enum":
      return [...program.structs.valuesOf(type.name), ...(search.onlyValid ? [] : [...whole, 0x7ffffff0n])];
    case "flags": {
      const old = (valueOf(term, frame) ?? 0n) as bigint;
      const masks = whole.filter((mask) => mask >= 0n);
      const defined = program.structs.valuesOf(type.name);
      const bits = [
        ...masks.flatMap(bitsOf),
        ...masks,
        ...defined,
        ...(search.onlyValid ? [] : bitsOf(2n ** 32n - 1n)),
      ];
      const pairs = defined.slice(1).map((bit, index) => bit | defined[index]);
      return [...new Set([old, ...bits.flatMap((bit) => [old | bit, old & ~bit, old & bit]), ...bits, ...pairs, 0n])];
    }
    case "handle":
      return [
        program.nextHandle,
        0n,
        ...near.filter((value) => program.has(value) && program.object(value).type === type.name),
      ];
    case "string":
      return [...near.filter((value) => typeof value === "string"), "name", null];
    case "address":
      return [0x1000n, ...around.filter((address) => address > 0n), null];
    case "array":
      return [[undefined], null];
    case "struct":
      return [(cell.get?.() as Value) ?? program.structs.blank(nameOf(type)), null];
    case "call":
      return stuck("a call is no value");
  }
}
