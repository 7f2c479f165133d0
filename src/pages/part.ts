import type { Prose } from "../ir/types.js";
import type { Block } from "./page.js";
import { bullets, literal, toProse, unmarked } from "./prose.js";

/** What a reader finds: the blocks of a page, and tables, which become facts or lists. */
export type Part = Block | { readonly kind: "table"; readonly rows: readonly (readonly Prose[])[] };

export function tableItems(rows: readonly (readonly Prose[])[]): Prose[] {
  return rows.map((cells) => cells.map((cell) => cell.replace(/\n+ *(?:- )?/g, " ")).join(" | "));
}

/** Parts that stand within a list item, a cell or a note, as one text. */
export function joinParts(parts: readonly Part[]): Prose {
  let prose = "";
  for (const part of parts) {
    const isList = part.kind === "list" || part.kind === "table";
    if (prose !== "") prose += isList ? "\n" : "\n\n";
    prose += proseOf(part);
  }
  return prose;
}

function proseOf(part: Part): Prose {
  switch (part.kind) {
    case "list":
      return bullets(part.items);
    case "table":
      return bullets(tableItems(part.rows));
    case "listing":
      return toProse(`\`${literal(part.code)}\``);
    case "rule":
      return `${part.vuid} ${part.text}`;
    case "heading":
    case "paragraph":
    case "note":
      return part.text;
  }
}

/** A list, in which each item that opens with a VUID is a rule. */
export function listParts(items: readonly Prose[]): Part[] {
  const parts: Part[] = [];
  let plain: Prose[] | undefined;
  for (const item of items) {
    const rule = toRule(item);
    if (rule) {
      parts.push(rule);
      plain = undefined;
    } else if (item !== "") {
      if (!plain) parts.push({ kind: "list", items: (plain = []) });
      plain.push(item);
    }
  }
  return parts;
}

/** The id may stand twice: as an anchor and as its label. */
function toRule(item: Prose): Part | undefined {
  const [opening, vuid] = /^(?:`?(VUID-\S+)\s*)+/.exec(item) ?? [];
  if (opening === undefined || vuid === undefined) return undefined;
  const endsInCode = opening.split("`").length % 2 === 0;
  return { kind: "rule", vuid: unmarked(vuid), text: (endsInCode ? "`" : "") + item.slice(opening.length) };
}
