import type { Definitions } from "../ir/build.js";
import type { Entity } from "../ir/types.js";
import type { Diagnostic } from "../support/diagnostic.js";

export type Warn = (diagnostic: Diagnostic) => void;

/**
 * What one page says, as JSON data. Whatever takes a second page to know is left for `link`: the extents, direction
 * and optionality of fields, layouts, and the final names of aliases.
 */
export interface Fragment {
  readonly file: string;
  readonly specVersion: string | null;
  /** The name of what the page is about. */
  readonly subject: string | null;
  /** Only the tables that have an entry. */
  readonly definitions: Partial<Definitions>;
  /** What it says of a macro whose listing defines nothing, for a patch that may define it. */
  readonly undeclared?: Omit<Entity, "providedBy">;
  /** The structs that the page says may extend its subject. */
  readonly extendedBy: readonly string[];
  /** The constants and enumerators that the page of a version or an extension lists as new. */
  readonly introduces: readonly string[];
  /** Kept as data, so that `link` repeats them for a cached page. */
  readonly warnings: readonly Diagnostic[];
}
