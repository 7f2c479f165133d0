import { isLayoutHeading } from "../assemble.js";
import { endOfListing, opensListing } from "../lines/listing.js";
import { isBoxTitle } from "../lines/outline.js";
import type { Part } from "../part.js";
import { toListing, unmarked } from "../prose.js";
import { markdownProse } from "./inline.js";

/** A paragraph with a bullet. `indent` is 0 throughout the site's export. */
export interface Bullet {
  readonly kind: "bullet";
  readonly indent: number;
  readonly text: string;
}

export type Chunk = Part | Bullet;

const BULLET = /^( *)(?:\*(?: +|$)|(?:-|\d+\.) +)/;
const PARAGRAPH_END = /^(?:\*?$|```|\| |\/\/ Provided by)/;
const SEPARATOR = /^\|(?: *:?-{3,}:? *\|)+$/;

/** Cuts Markdown into its blocks. The site's export has no code fences, but other Markdown of the pages does. */
export function readChunks(lines: readonly string[]): Chunk[] {
  const chunks: Chunk[] = [];
  const until = (from: number, test: (line: string) => boolean): number => {
    let at = from;
    while (at < lines.length && !test(lines[at] ?? "")) at++;
    return at;
  };
  for (let at = 0, end; at < lines.length; at = end) {
    const line = lines[at] ?? "";
    end = at + 1;
    if (line === "") continue;
    if (line.startsWith("```")) {
      end = until(end, (next) => next.startsWith("```")) + 1;
      chunks.push({ kind: "listing", code: toListing(lines.slice(at + 1, end - 1).join("\n")) });
    } else if (/^#+ /.test(line)) {
      chunks.push({ kind: "heading", text: unmarked(markdownProse(line.replace(/^#+ /, ""))) });
    } else if (opensListing(line)) {
      end = endOfListing(lines, at);
      chunks.push({ kind: "listing", code: toListing(lines.slice(at, end).join("\n")) });
    } else if (line.startsWith("| ")) {
      end = endOfTable(lines, at);
      chunks.push(tableChunk(lines.slice(at, end)));
    } else {
      // An anchor after the bullet leaves a blank line before the item's text.
      const first = line === "*" ? until(end, (next) => next !== "") : at;
      const isTight = line !== "*" && BULLET.test(line);
      const endsHere = (next: string): boolean => PARAGRAPH_END.test(next) || (isTight && BULLET.test(next));
      end = isBoxTitle(line) ? end : until(Math.max(first, end), endsHere);
      chunks.push(textChunk(lines.slice(at, end).join("\n")));
    }
  }
  return chunks;
}

function textChunk(markdown: string): Chunk {
  const [bullet, indent = ""] = BULLET.exec(markdown.replace(/^\*\n/, "* ")) ?? [];
  const text = markdownProse(markdown.slice(bullet?.length));
  if (bullet !== undefined) return { kind: "bullet", indent: indent.length, text };
  const isTerm = /^\*\*[^*\n]*[^*\n:.]\*\*$/.test(markdown) || isBoxTitle(text) || isLayoutHeading(text);
  return isTerm ? { kind: "heading", text: unmarked(text) } : { kind: "paragraph", text };
}

/** A cell may span lines and paragraphs, so a table ends only after a line that closes a row. */
function endOfTable(lines: readonly string[], start: number): number {
  let closed = false;
  for (let at = start; at < lines.length; at++) {
    const line = lines[at] ?? "";
    if (SEPARATOR.test(line)) continue;
    // A row that never closes must not swallow the rules that follow.
    if ((closed && !line.startsWith("|")) || line.includes("VUID-") || line.startsWith("// Provided by")) {
      return Math.max(at, start + 1);
    }
    closed = line.endsWith("|") && !line.endsWith("\\|");
  }
  return lines.length;
}

/** An admonition is a table of one row: an empty cell for its icon, and its text. */
function tableChunk(lines: readonly string[]): Part {
  const table = lines.filter((line) => !SEPARATOR.test(line)).join("\n");
  const cellProse = (cell: string): string =>
    cell
      .split(/\n{2,}/)
      .map((paragraph) => markdownProse(paragraph.replace(/^\*\n/, "- ").replaceAll("\\|", "|")))
      .filter(Boolean)
      .join("\n\n")
      .replaceAll("\n\n- ", "\n- ");
  const rows = table
    .slice(1)
    .replace(/\|$/, "")
    .split("|\n|")
    .map((row) => row.split(/(?<=\s)\|(?=\s)/));
  const [[icon, ...note] = []] = rows;
  if (rows.length === 1 && icon?.trim() === "") return { kind: "note", text: cellProse(note.join("|")) };
  return { kind: "table", rows: rows.map((row) => row.map(cellProse)) };
}
