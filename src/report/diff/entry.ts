import type { Change, DeclarationKind, RuleChange } from "./types.js";
import type { Run } from "./words.js";

/** One item of a report for people. It may stand for many changes, as when a rule is shared. */
export interface Entry {
  readonly kind: Change["kind"];
  readonly change: Change["change"];
  readonly name: string;
  /** A few words to follow the name. */
  readonly note: string;
  readonly breaking: boolean;
  readonly check: RuleChange["check"] | null;
  readonly provider: string | null;
  readonly details: readonly { readonly text: string; readonly breaking: boolean }[];
  /** A rule's text. */
  readonly words: readonly Run[];
  readonly vuids: readonly string[];
}

export const KIND_NAMES: Readonly<Record<DeclarationKind | "rule", readonly [one: string, many: string]>> = {
  version: ["version", "versions"],
  extension: ["extension", "extensions"],
  command: ["command", "commands"],
  struct: ["struct", "structs"],
  enum: ["enum", "enums"],
  enumerator: ["enumerator", "enumerators"],
  flags: ["flags type", "flags types"],
  handle: ["handle", "handles"],
  functionPointer: ["function pointer", "function pointers"],
  baseType: ["base type", "base types"],
  constant: ["constant", "constants"],
  macro: ["macro", "macros"],
  alias: ["alias", "aliases"],
  rule: ["VUID", "VUIDs"],
};

export const CHECK_NAMES: Readonly<Record<RuleChange["check"], string>> = {
  gained: "gains a check",
  lost: "loses its check",
  kept: "still checked",
  none: "not checked",
};
