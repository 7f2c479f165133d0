import type { Status } from "../../rules/status.js";

/** What changed between two releases. This is what `diff --json` prints. */
export interface SpecDiff {
  /** The releases, where their input states them. */
  readonly oldVersion: string | null;
  readonly newVersion: string | null;
  /** Declarations by name, then rules by VUID. */
  readonly changes: readonly Change[];
}

export type Change = DeclarationChange | RuleChange;

/** An alias has the kind of what it stands for; `alias` is for one whose target the input does not define. */
export type DeclarationKind =
  | "version"
  | "extension"
  | "command"
  | "struct"
  | "enum"
  | "enumerator"
  | "flags"
  | "handle"
  | "functionPointer"
  | "baseType"
  | "constant"
  | "macro"
  | "alias";

export interface DeclarationChange {
  readonly kind: DeclarationKind;
  /** The name in the new release, unless it was removed. */
  readonly name: string;
  /** `renamed` is a promotion: the old name stays, as an alias. */
  readonly change: "added" | "removed" | "changed" | "renamed";
  /** Whether code written against the old SDK may fail to compile against the new one, or mean something else. */
  readonly breaking: boolean;
  /** The name that a renamed declaration had. */
  readonly from?: string;
  /** What an added or removed alias stands for. */
  readonly aliasOf?: string;
  /** The first version or extension that provides it. */
  readonly provider: string | null;
  readonly details: readonly Detail[];
}

/** One difference within a declaration. */
export interface Detail {
  readonly aspect: "member" | "parameter" | "signature" | "layout" | "value" | "provider" | "deprecation" | "property";
  readonly text: string;
  readonly breaking: boolean;
}

export interface RuleChange {
  readonly kind: "rule";
  /** The VUID. */
  readonly name: string;
  readonly change: "added" | "removed" | "changed";
  /** A rule changes what validation reports, never what compiles or what reaches the driver. */
  readonly breaking: false;
  readonly owner: string;
  readonly before: RuleState | null;
  readonly after: RuleState | null;
  /** False when it was added or removed, or when only its check changed. */
  readonly reworded: boolean;
  /** Whether the SDK enforces it only after (`gained`), only before (`lost`), both (`kept`) or neither. */
  readonly check: "gained" | "lost" | "kept" | "none";
  /**
   * Why a VUID came or went although no rule was written or withdrawn:
   * - `moved`: the same rule has another VUID, `counterpart`, in the other release, as when its owner was renamed
   * - `owner`: it came or went with its owner, and is implicit or is one that other owners have too
   */
  readonly cause?: "moved" | "owner";
  readonly counterpart?: string;
}

export interface RuleState {
  readonly text: string;
  readonly status: Status;
}
