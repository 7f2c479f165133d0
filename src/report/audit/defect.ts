/** The kinds of defect, in the order of the report, with their headings. */
export const DEFECT_TITLES = {
  "unknown-field": "Rules that name no such parameter or member",
  "cut-off": "Sentences that are cut off",
  markup: "Source markup left in a rule",
  dangling: "References to nothing",
  duplicate: "Duplicates",
  input: "Pages that could not be read as they are",
  mismatch: "Disagreements with the registry",
};

export interface Defect {
  readonly kind: keyof typeof DEFECT_TITLES;
  /** The VUID or the declaration that has the defect. */
  readonly subject: string;
  readonly message: string;
  /** The file that it is in, where that is known. */
  readonly file: string | null;
  /** Other VUIDs with the same defect, as when a rule is shared. */
  readonly also: readonly string[];
}

/** This is what `audit --json` prints. */
export interface Audit {
  readonly specVersion: string | null;
  /** Whether the input is only a part of a release, so that names which it does not define are no defect. */
  readonly partial: boolean;
  readonly defects: readonly Defect[];
}
