import { separateFacts } from "./facts.js";
import type { Block, Page } from "./page.js";
import { type Part, tableItems } from "./part.js";
import { unmarked } from "./prose.js";

/** Headings that only some dialects have, and that say nothing which the content does not. */
const LAYOUT_HEADINGS = new Set(["Name", "C Specification", "Parameters", "Members", "Description"]);

export function isLayoutHeading(text: string): boolean {
  return LAYOUT_HEADINGS.has(text);
}

/** The name in a title such as `vkFoo(3) Manual Page`. */
export function titleName(title: string): string | undefined {
  return /^([\w-]+)\(3\)/.exec(title.trim())?.[1];
}

export function redirectPage(name: string | null, redirect: string): Page {
  return { name, summary: "", specVersion: null, redirect, blocks: [], facts: {} };
}

/** Makes the Page of what a reader found, which is where the dialects' remaining differences end. */
export function assemblePage(title: string | null, parts: readonly Part[], specVersion: string | null = null): Page {
  const trailer = parts.findIndex((part) => part.kind === "heading" && /^(?:See Also|Document Notes)$/.test(part.text));
  const content = trailer < 0 ? parts : parts.slice(0, trailer);
  const opening = content.find((part) => part.kind !== "heading");
  const [, named, summary] =
    (opening?.kind === "paragraph" && /^([\w-]+) [-–—] (.*)$/.exec(unmarked(opening.text))) || [];
  const name = title ?? named ?? null;

  // On an extension's page, only this heading parts the description from the list of contributors.
  const keepsDescription = /^VK_[A-Z\d]+_[a-z\d]/.test(name ?? "");
  const isKept = (part: Part): boolean => {
    if (part.kind === "paragraph" && part.text === `\`${name}\`` && !keepsDescription) return false;
    if (part.kind !== "heading") return part !== opening || named === undefined;
    return part.text !== name && (!isLayoutHeading(part.text) || (keepsDescription && part.text === "Description"));
  };
  const { facts, rest } = separateFacts(content.filter(isKept));
  return { name, summary: summary ?? "", specVersion, redirect: null, blocks: rest.map(toBlock), facts };
}

function toBlock(part: Part): Block {
  return part.kind === "table" ? { kind: "list", items: tableItems(part.rows) } : part;
}
