import type { Value } from "../evaluate.js";

/** A struct, or the arguments of a call, while the solver is still writing it. */
export type Draft = Record<string, unknown>;

/** Something in a program that can be changed: a member, or the calls that make a fact so. */
export interface Cell {
  /** The struct, array or handle that the program has here. */
  get?(): unknown;
  set(value: Value): void;
  /** Whether C could hold the value here. With `valid`, an enumerator or a bit must also be one that is defined. */
  admits?(value: Value, valid: boolean): boolean;
  /** Every value that it can have, where its type does not say. */
  readonly values?: readonly Value[];
  /** For an array: gives it at least, or with `exactly`, just so many elements. */
  grow?(length: number, exactly?: boolean): void;
  element?(index: number): Cell;
}

/** This attempt cannot make a program in which the rule is as wanted. */
export class Stuck extends Error {}

export function stuck(reason: string): never {
  throw new Stuck(reason);
}
