import type { Prose } from "../ir/types.js";

/** One reference page, with nothing left that tells which dialect it was read from. */
export interface Page {
  /** The entity that the page is about. Null when it has no title: its listing then tells. */
  readonly name: string | null;
  readonly summary: string;
  /** The release, where the page states it. */
  readonly specVersion: string | null;
  /** Set when the page only says that `name` is an alias of this. */
  readonly redirect: string | null;
  readonly blocks: readonly Block[];
  readonly facts: PageFacts;
}

/**
 * The content in reading order. Navigation, "See Also" and "Document Notes" are left out. Some dialects have no
 * section headings (`C Specification`, `Members`), so nothing may depend on those.
 */
export type Block =
  /** A section's heading or a box's title: `Host Synchronization`, `Return Codes`, `Name String`. */
  | { readonly kind: "heading"; readonly text: string }
  | { readonly kind: "paragraph"; readonly text: Prose }
  /** Each item is its prose without the bullet; its nested lists follow on `- ` lines. */
  | { readonly kind: "list"; readonly items: readonly Prose[] }
  /** C source, with its line breaks and comments. */
  | { readonly kind: "listing"; readonly code: string }
  /** An informative note or a warning. */
  | { readonly kind: "note"; readonly text: Prose }
  | { readonly kind: "rule"; readonly vuid: string; readonly text: Prose };

/**
 * What pages state in a table, a box or a record's fields rather than in sentences. Values are as the page words
 * them (`Primary`, `graphics`, `VK_QUEUE_GRAPHICS_BIT`). A fact that the page does not state is absent.
 */
export interface PageFacts {
  /** Only where the listing has no `// Provided by` line. */
  readonly providedBy?: readonly string[];
  readonly bufferLevels?: readonly string[];
  readonly renderPassScope?: string;
  readonly videoCodingScope?: string;
  readonly queueTypes?: readonly string[];
  readonly commandTypes?: readonly string[];
  readonly successCodes?: readonly string[];
  readonly errorCodes?: readonly string[];
  readonly extends?: readonly string[];
  readonly extendedBy?: readonly string[];
}
