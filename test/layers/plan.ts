/** A scene as plain data, which both validators replay. */

/** A method call. In `inputs`, a handle is its name: `#VkBuffer:3`. */
export interface Call {
  readonly command: string;
  readonly inputs: readonly unknown[];
  /** The names of the handles that it returns. */
  readonly makes: readonly string[];
  /** The command that destroys them, where that leaves no trace of the call. */
  readonly undo?: string;
}

export interface Mutant {
  /** The index of the call that changes, in its step. */
  readonly call: number;
  /** From the call's inputs to the member that changes. With none, the call is left out. */
  readonly path: readonly (string | number)[];
  readonly value: unknown;
  /** The member and its new value, for a person to read. */
  readonly place: string;
  readonly change: string;
}

/** Valid calls. The last is the one that is judged; those before it prepare for it, afresh for each mutant. */
export interface Step {
  readonly calls: readonly Call[];
  readonly mutants: readonly Mutant[];
}

export interface Plan {
  readonly name: string;
  /** The calls that make the device. */
  readonly opening: readonly Call[];
  readonly steps: readonly Step[];
}

/**
 * The VUIDs of a mutant, or why it has none: the bindings refused to make the call, a call before it was itself
 * invalid, the process ended or hung, or it had done so for another value of the same member.
 */
export type Verdict = readonly string[] | "refused" | "unprepared" | "crashed" | "hung" | "skipped";

export interface Verdicts {
  /** One for each mutant of the plan, in order. */
  readonly mutants: Verdict[];
  /** What was said about calls that were not mutated. */
  readonly complaints: string[];
}

export const isHandleName = (value: unknown): value is string => typeof value === "string" && value.startsWith("#");

export function mapLeaves(value, change: (leaf: unknown) => unknown) {
  if (Array.isArray(value)) return value.map((each) => mapLeaves(each, change));
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return change(value);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, mapLeaves(each, change)]));
}

/** A copy with another value at the end of the path. */
export function replaced(value, [key, ...rest]: Mutant["path"], replacement: unknown) {
  if (key === undefined) return replacement;
  const copy = typeof key === "number" ? [...(value ?? [])] : { ...value };
  copy[key] = replaced(copy[key], rest, replacement);
  return copy;
}
