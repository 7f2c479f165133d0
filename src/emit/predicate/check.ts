import type { Ir } from "../../ir/types.js";
import type { Predicate } from "../../rules/predicate.js";

export interface RenderedCheck {
  /** An arrow function that is a `Check` of the owner's struct type, or of the type of its arguments. */
  readonly code: string;
  /** What it calls from `runtime/logic/index.js`. */
  readonly helpers: readonly string[];
  /** The constants of the bindings that it names. */
  readonly constants: readonly string[];
}

/** `qualifier` goes before each constant's name: `vk.`, or nothing. */
export function renderCheck(ir: Ir, predicate: Predicate, qualifier = ""): RenderedCheck {
  throw new Error(`No ${predicate.kind} is compiled yet for ${qualifier}${ir.specVersion}`);
}
