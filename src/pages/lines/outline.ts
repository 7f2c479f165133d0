import type { Prose } from "../../ir/types.js";
import { MAX_NESTING } from "../errors.js";
import { isFactHeading } from "../facts.js";
import { listParts, type Part } from "../part.js";

/** One list item without its children, or a further piece of one. */
export interface Item {
  readonly kind: "item";
  readonly depth: number;
  readonly text: Prose;
  /** Set on a further paragraph of the item above at this depth, and on a wrapped line of its paragraph. */
  readonly continues?: "item" | "paragraph";
}

/** What the readers of Markdown and plain text find: they see a list one item at a time. */
export type Outline = readonly (Part | Item)[];

const BOX_TITLE = /^(?:Valid Usage(?: \(Implicit\))?|Host Synchronization|Conditional Rendering)$/;

/** Whether a line of its own is the title of one of the boxes that close a page's description. */
export function isBoxTitle(text: string): boolean {
  return BOX_TITLE.test(text) || isFactHeading(text);
}

export function opensRule(text: Prose): boolean {
  return /^`?VUID-\S/.test(text);
}

/** Gathers runs of items into lists and rules. */
export function gatherLists(outline: Outline): Part[] {
  const parts: Part[][] = [];
  let items: Prose[][] = [];
  let depth = -1;
  const endList = (): void => {
    parts.push(listParts(items.map((pieces) => pieces.join("").trimStart())));
    items = [];
    depth = -1;
  };
  for (const entry of outline) {
    if (entry.kind !== "item") {
      endList();
      parts.push([entry]);
      continue;
    }
    depth = Math.min(entry.depth, depth + 1, MAX_NESTING);
    const current = items.at(-1);
    if (current && entry.continues) current.push(depth === 0 && entry.continues === "item" ? "\n\n" : " ", entry.text);
    else if (current && depth > 0) current.push(`\n${"  ".repeat(depth - 1)}- `, entry.text);
    else items.push([entry.text]);
  }
  endList();
  return parts.flat();
}
