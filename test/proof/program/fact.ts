import type { FactName } from "../../../src/rules/facts.js";
import type { Term } from "../../../src/rules/predicate.js";
import type { Value } from "../evaluate.js";
import type { Random } from "../solver/random.js";
import { stuck, type Cell, type Draft } from "./cell.js";
import type { Planned, Program } from "./program.js";
import type { Structs } from "./structs.js";

/** One question of a predicate to the state. Its arguments go by position, and are made known when they are read. */
export interface Question {
  readonly program: Program;
  readonly structs: Structs;
  readonly random: Random;
  readonly fact: Extract<Term, { kind: "fact" }>;
  /** The arguments of the call being checked. */
  readonly args: Draft;
  cell(position: number): Cell;
  value(position: number): Value;
  /** As `value`, for an argument that is of no use as zero. */
  nonZero(position: number): bigint;
  text(position: number): string;
  object(position: number): Planned;
  struct(position: number): Draft;
  /** The first element of an array. */
  first(position: number): Cell;
}

/** For each fact, the part of a program that decides its answer. The answer itself always comes from the state. */
export type Causes = Partial<Record<FactName, (question: Question) => Cell>>;

export const toggle = (set: (on: boolean) => void): Cell => ({ set: (value) => set(Boolean(value)) });

export const fixed = (value: unknown): Cell => ({
  get: () => value,
  set: () => undefined,
  admits: (other) => other === value,
});

/** Sets or clears bits of a member. */
export function setBits(
  { structs }: Pick<Question, "structs">,
  holder: Draft,
  name: string,
  bits: bigint,
  on: boolean,
): void {
  const old = BigInt(holder[name] as number);
  structs.member(holder, name).set(on ? old | bits : old & ~bits);
}

/** Puts a value into a counted array, or takes it out. */
export function setListed(
  { structs }: Pick<Question, "structs">,
  holder: Draft,
  name: string,
  value: unknown,
  on: boolean,
): void {
  const values = [...((holder[name] ?? []) as unknown[]).filter((other) => other !== value), ...(on ? [value] : [])];
  structs.member(holder, name).grow!(values.length, true);
  holder[name] &&= values;
}

export function constant({ program }: Pick<Question, "program">, name: string): bigint {
  return program.model.bits(name) ?? stuck(`there is no ${name}`);
}

/** A member that is of no use as zero. */
export function positive(cell: Cell): Cell {
  return { ...cell, admits: (value, valid) => Boolean(value) && cell.admits?.(value, valid) !== false };
}

export function bitsOf(mask: bigint): bigint[] {
  return [...mask.toString(2)].reverse().flatMap((digit, place) => (digit === "1" ? [1n << BigInt(place)] : []));
}

/** An element of an array, which is made long enough. */
export function entry(array: Pick<Cell, "grow" | "element">, index: unknown): Cell {
  if (!(Number(index) >= 0 && Number(index) < 64)) stuck("an index is out of reach");
  array.grow!(Number(index) + 1);
  return array.element!(Number(index));
}
