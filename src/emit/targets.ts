import { InputError } from "../support/diagnostic.js";
import { suggest } from "../support/suggest.js";
import { bindings } from "./bindings/index.js";
import { model } from "./model/index.js";
import { native } from "./native/index.js";
import { simulator } from "./simulator/index.js";
import type { Target } from "./target.js";
import { validation } from "./validation/index.js";

const TARGETS: Readonly<Record<string, Target>> = {
  bindings,
  native,
  model,
  validation,
  simulator,
};

/** The named targets and all that they need; by default, every target. `none` leaves only the user's templates. */
export function selectTargets(names: readonly string[] = Object.keys(TARGETS)): Target[] {
  const known = new Map(Object.entries(TARGETS));
  const selected = new Set(names.filter((name) => name !== "none"));
  // A set's iteration also visits what is added during it.
  for (const name of selected) {
    const target = known.get(name);
    if (!target) {
      const remedy = suggest(name, known.keys()) ?? `The targets are ${[...known.keys()].join(", ")}.`;
      throw new InputError({ cause: `there is no target named ${name}`, remedy });
    }
    for (const need of target.needs) selected.add(need);
  }
  return [...known].filter(([name]) => selected.has(name)).map(([, target]) => target);
}
