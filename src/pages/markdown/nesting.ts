import { type Item, opensRule, type Outline } from "../lines/outline.js";
import type { Part } from "../part.js";
import type { Bullet, Chunk } from "./chunks.js";

/**
 * Recovers the nesting that the site's export flattens. The export drops the bullet of a nested list's first item,
 * and after that list ends, the bullets of the outer lists' remaining items, until another list begins. So a bullet
 * that follows bare items opens a list, and a bare paragraph that follows bullets either opens one or leaves one.
 */
export function recoverNesting(chunks: readonly Chunk[]): Outline {
  const nesting = new Nesting();
  chunks.forEach((chunk, at) => nesting.add(chunk, chunks[at + 1]));
  return nesting.outline;
}

/** The field or enumerator that an item describes. */
function subjectOf(text: string): string {
  return /^`(\w+)`/.exec(text)?.[1] ?? "";
}

class Nesting {
  readonly outline: (Part | Item)[] = [];
  /** Of the last item, or -1 outside lists. */
  private depth = -1;
  /** Whether the items of the open list have their bullets. */
  private bulleted = false;
  private inRule = false;
  private last = "";
  /** Names that a listing declares and that no item has described yet. */
  private readonly undescribed = new Set<string>();
  private describesNames = false;

  add(chunk: Chunk, next: Chunk | undefined): void {
    if (chunk.kind === "note" && this.depth === 0 && this.describesName(next)) return this.continueItem(0, chunk.text);
    if (chunk.kind !== "bullet" && chunk.kind !== "paragraph") return this.addPart(chunk);
    if (opensRule(chunk.text)) {
      this.inRule = true;
      this.push(0, chunk.text, chunk.kind === "bullet");
    } else if (this.inRule && this.depth === 0 && /^VUID-\S+$/.test(this.last)) {
      this.continueItem(0, chunk.text);
    } else if (chunk.kind === "bullet") {
      this.addBullet(chunk);
    } else if (this.inRule) {
      this.addToRule(chunk.text, next);
    } else {
      this.addParagraph(chunk.text, next);
    }
  }

  private addPart(part: Part): void {
    if (part.kind === "listing") {
      for (const [name] of part.code.matchAll(/\b\w+(?=[;,)[:]| =)/g)) this.undescribed.add(name);
    }
    this.outline.push(part);
    this.depth = -1;
    this.inRule = false;
  }

  private addBullet({ text, indent }: Bullet): void {
    if (this.depth < 0) this.describesNames = this.undescribed.has(subjectOf(text));
    if (indent > 0) return this.push(Math.ceil(indent / 2), text, true, this.depth);
    const depth = this.bulleted ? this.depth : this.depth + 1;
    this.push(Math.max(depth, this.inRule ? 1 : 0), text, true);
  }

  private addToRule(text: string, next: Chunk | undefined): void {
    const nextIsItem = next?.kind === "bullet" && !opensRule(next.text);
    const opensList = this.last.endsWith(":") || (nextIsItem && (this.depth === 0 || !text.endsWith(":")));
    if (this.bulleted && opensList) return this.push(this.depth + 1, text, true);
    // No rule ends in a full stop, so this is the page's own text again.
    if (/\.$|^[A-Z][\w ]*$/.test(text) && this.depth === 0 && !(next && "text" in next && opensRule(next.text))) {
      return this.addPart({ kind: "paragraph", text });
    }
    const depth = this.bulleted ? Math.max(this.depth - 1, 0) : this.depth;
    this.bulleted &&= this.depth === 0;
    if (depth === 0) this.continueItem(0, text);
    else this.push(depth, text, false);
  }

  private addParagraph(text: string, next: Chunk | undefined): void {
    const paragraph = { kind: "paragraph", text } as const;
    if (this.depth < 0) return this.addPart(paragraph);
    if (this.bulleted && this.last.endsWith(":")) return this.push(this.depth + 1, text, true);
    const hasLeftBullets = this.depth > 0 || !this.bulleted;
    if (hasLeftBullets && this.describesName(paragraph)) return this.push(0, text, false);
    if (!text.endsWith(":") && this.describesName(next) && (next?.kind === "bullet") !== hasLeftBullets) {
      return this.continueItem(0, text);
    }
    if (this.bulleted && next?.kind === "bullet" && !text.endsWith(":")) return this.push(this.depth + 1, text, true);
    this.addPart(paragraph);
  }

  /** Whether it goes on with a list that describes the listing's names one by one. */
  private describesName(chunk: Chunk | undefined): boolean {
    const isText = chunk?.kind === "bullet" || chunk?.kind === "paragraph";
    return isText && this.describesNames && this.undescribed.has(subjectOf(chunk.text));
  }

  private push(depth: number, text: string, bulleted: boolean, siblingDepth = depth): void {
    this.outline.push({ kind: "item", depth, text });
    if (depth === 0) this.undescribed.delete(subjectOf(text));
    this.depth = siblingDepth;
    this.bulleted = bulleted;
    this.last = text;
  }

  private continueItem(depth: number, text: string): void {
    this.outline.push({ kind: "item", depth, text, continues: "item" });
    this.depth = depth;
    this.last = text;
  }
}
