import type { SeenRules } from "../pages/html/shared-rules.js";
import type { InputFile } from "./find.js";
import type { Outcome } from "./outcome.js";

/** Neighbours in name share the most rules, and a thread reads a shared rule only once, so each takes runs of them. */
const BATCH = 48;

/** Files that several threads read: `taken` counts, in shared memory, those that some thread has begun. */
export interface Queue {
  readonly inputs: readonly InputFile[];
  readonly taken: Int32Array;
}

export interface Batch {
  readonly start: number;
  readonly outcomes: readonly Outcome[];
}

/** Reads batches until none is left. The parsers load here, so a run that finds all in the cache never loads them. */
export async function* readBatches({ inputs, taken }: Queue): AsyncGenerator<Batch> {
  const { readInput } = await import("./read-input.js");
  const seen: SeenRules = new Map();
  for (let start; (start = Atomics.add(taken, 0, BATCH)) < inputs.length;) {
    yield { start, outcomes: inputs.slice(start, start + BATCH).map((input) => readInput(input, seen)) };
  }
}
