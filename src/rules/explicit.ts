import { fieldsOf, perIr } from "../ir/lookup.js";
import type { Ir } from "../ir/types.js";
import type { Predicate } from "./predicate.js";

export type Compilation =
  /** Rules with the same text and meaning share one `predicate` object. */
  | { readonly kind: "compiled"; readonly predicate: Predicate }
  /** Its owner is no command or struct. */
  | { readonly kind: "shader" }
  /** The page lost part of the sentence. */
  | { readonly kind: "incomplete" }
  | Refusal;

export interface Refusal {
  readonly kind: "refused";
  /** A sentence for the user: `not understood: "…"`, or why the words have no single meaning that can be checked. */
  readonly reason: string;
  /** The rule's own words, from the first that is not understood. Empty where all the words are. */
  readonly words: string;
  /** The same for every rule that the same gap blocks, so that gaps can be ranked. */
  readonly blocker: string;
}

/** What becomes of each explicit rule, by VUID. */
export const compileExplicit: (ir: Ir) => ReadonlyMap<string, Compilation> = perIr((ir) => {
  const compilations = new Map<string, Compilation>();
  for (const [vuid, rule] of Object.entries(ir.rules)) {
    if (rule.kind !== "explicit") continue;
    const refusal: Refusal = { kind: "refused", reason: "not understood", words: rule.text, blocker: "" };
    compilations.set(
      vuid,
      !fieldsOf(ir, rule.owner) ? { kind: "shader" } : rule.incomplete ? { kind: "incomplete" } : refusal,
    );
  }
  return compilations;
});
