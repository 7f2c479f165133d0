import type { Fragment } from "../extract/fragment.js";
import type { Diagnostic } from "../support/diagnostic.js";

/** What a file turned out to be. It is JSON data, to pass between threads and to cache. */
export type Outcome =
  | { readonly kind: "page"; readonly fragment: Fragment }
  /** These are not read one page at a time, so they are only recognised. */
  | { readonly kind: "archive" | "savedIr" | "registry" }
  /** `other` is some other kind of file, which a folder may hold. */
  | { readonly kind: "other" | "damaged"; readonly diagnostic: Diagnostic };
