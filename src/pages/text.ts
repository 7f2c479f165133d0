import type { Prose } from "../ir/types.js";
import { assemblePage, isLayoutHeading, titleName } from "./assemble.js";
import { isFactHeading } from "./facts.js";
import { endOfListing, opensListing } from "./lines/listing.js";
import { gatherLists, isBoxTitle, type Item, opensRule } from "./lines/outline.js";
import type { Page } from "./page.js";
import type { Part } from "./part.js";
import { literal, plainCharacters, toListing, toProse } from "./prose.js";

const BULLET = /^[•◦▪■○·*-](?:\s+|$)/;
const SECTIONS = new Set([
  ...["See Also", "Document Notes", "Name String", "Extension Type", "Registered Extension Number", "Revision"],
  ...["Ratification Status", "Extension and Version Dependencies", "API Interactions", "SPIR-V Dependencies"],
  ...["Deprecation State", "Special Use", "Special Uses", "Contact", "Extension Proposal", "Other Extension Metadata"],
  ...["Contributors", "Issues", "Examples", "Version History"],
]);
const NEW_NAMES = /^New [A-Z][\w -]{3,30}$/;

function isHeading(line: string): boolean {
  return isBoxTitle(line) || isLayoutHeading(line) || SECTIONS.has(line) || NEW_NAMES.test(line);
}

/** Reads a page that was copied from a browser: a line for each paragraph, with or without the lists' bullets. */
export function readPlainText(text: string): Page {
  const all = plainCharacters(text).split("\n");
  // The site's menus stand above the title, and its table of contents may repeat the headings below it.
  const titleAt = all.findLastIndex((line) => titleName(line));
  const opening = all.findIndex((line, at) => at > titleAt && /^[\w-]+ [-–—] |^C Specification$/.test(line.trim()));
  const name = titleName(all[titleAt] ?? "") ?? null;
  const summaryAt = all.findIndex((line, at) => at > titleAt && line.trimStart().startsWith(`${name} - `));
  const lines = all.slice(summaryAt >= 0 ? summaryAt : Math.max(opening, titleAt + 1));
  return assemblePage(name, gatherLists(new TextReader(lines).read()));
}

class TextReader {
  private readonly outline: (Part | Item)[] = [];
  /** The fields of the listings so far, which the text no longer marks as code. */
  private readonly fields = new Set<string>();
  /** The indents of the bullets of the open lists. */
  private indents: number[] = [];
  private heading = "";
  private inRule = false;

  constructor(private readonly lines: readonly string[]) {}

  read(): (Part | Item)[] {
    for (let at = 0, end; at < this.lines.length; at = end) {
      const line = this.lines[at] ?? "";
      const text = line.trim();
      end = at + 1;
      if (text === "") continue;
      if (isHeading(text)) {
        this.addPart({ kind: "heading", text: (this.heading = text) });
        if (text === "Command Properties") end = this.addCommandProperties(end);
      } else if (opensListing(line)) {
        end = endOfListing(this.lines, at);
        const code = toListing(this.lines.slice(at, end).join("\n"));
        for (const [field] of code.matchAll(/(?<=[\s*])\w+(?=[;,)[:])/g)) this.fields.add(field);
        this.addPart({ kind: "listing", code });
      } else {
        this.addLine(text, line.length - line.trimStart().length, (this.lines[at - 1] ?? "").trim() !== "");
      }
    }
    return this.outline;
  }

  private addPart(part: Part): void {
    this.outline.push(part);
    this.indents = [];
    this.inRule = false;
  }

  private addLine(line: string, indent: number, followsText: boolean): void {
    const bullet = BULLET.exec(line)?.[0];
    const text = this.prose(line.slice(bullet?.length));
    const last = this.outline.at(-1);
    if (opensRule(text)) {
      this.inRule = true;
      this.indents = bullet ? [indent] : [];
      this.outline.push({ kind: "item", depth: 0, text });
    } else if (bullet !== undefined) {
      const outer = this.indents.filter((open) => open < indent).length;
      const depth = Math.max(outer, this.inRule ? 1 : 0);
      this.indents = [...this.indents.slice(0, Math.min(depth, 20)), indent];
      this.outline.push({ kind: "item", depth, text });
    } else if (last?.kind === "item" && (/^(?:VUID-\S+)?$/.test(last.text) || this.wraps(last, followsText))) {
      this.outline.push({ ...last, text, continues: "paragraph" });
    } else if (this.inRule && !text.endsWith(".")) {
      // Where the rule has its bullet, so have its items, and this is the rest of its sentence.
      const hasBullet = this.indents.length > 0;
      this.outline.push(
        hasBullet ? { kind: "item", depth: 0, text, continues: "item" } : { kind: "item", depth: 1, text },
      );
    } else if (this.isBareItem(text)) {
      this.outline.push({ kind: "item", depth: 0, text });
    } else {
      this.addPart({ kind: "paragraph", text });
    }
  }

  private wraps(item: Item, followsText: boolean): boolean {
    const isBareList = this.indents.length === 0 && (!this.inRule || item.depth > 0 || item.text.endsWith(":"));
    return followsText && !isBareList;
  }

  /** Some browsers copy no bullets. The heading then tells what is a list. */
  private isBareItem(text: Prose): boolean {
    if (/^(?:Members|Parameters)$/.test(this.heading)) return /^`\w+`/.test(text);
    if (this.heading === "Description") return /^`VK_\w+` specifies /.test(text);
    return NEW_NAMES.test(this.heading) || this.heading === "Host Synchronization" || isFactHeading(this.heading);
  }

  /** A field such as `flags` is also an English word, and is taken for the field only where a name must stand. */
  private prose(line: string): Prose {
    const marked = literal(line).replace(
      /^\w+(?= [a-z]+s\b| must| and|,)|(?<=\b[Ii]f |, )\w+(?= (?:is|are|must|includes|contains)\b)|(?<=::)\w+/g,
      (word, at: number) => (this.fields.has(word) || line.endsWith("::", at) ? `\`${word}\`` : word),
    );
    return toProse(marked);
  }

  /** A copied table loses its cells' bounds, but each column has words of its own. */
  private addCommandProperties(start: number): number {
    let end = start;
    while (end < this.lines.length && !isHeading(this.lines[end]?.trim() ?? "")) end++;
    const table = this.lines.slice(start, end).join(" ");
    const titles = /Command Buffer Levels|Render Pass Scope|Video Coding Scope|Supported Queue Types|Command Type/g;
    const words = table.replace(titles, "").match(/\w+/g) ?? [];
    const [level, scope, type] = [
      /^(?:Primary|Secondary)$/,
      /^(?:Inside|Outside|Both)$/,
      /^(?:Action|State|Synchronization|Indirection)$/,
    ];
    const matching = (pattern: RegExp): string[] => words.filter((word) => pattern.test(word));
    const columns = {
      "Command Buffer Levels": matching(level),
      "Render Pass Scope": matching(scope).slice(0, 1),
      "Video Coding Scope": matching(scope).slice(1, 2),
      "Supported Queue Types": words.filter((word) => ![level, scope, type].some((pattern) => pattern.test(word))),
      "Command Type": matching(type),
    };
    this.addPart({ kind: "table", rows: [Object.keys(columns), Object.values(columns).map((cell) => cell.join(" "))] });
    return end;
  }
}
