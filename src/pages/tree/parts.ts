import type { Element, RootContent } from "hast";
import { joinParts, listParts, type Part } from "../part.js";
import { literal, toListing, toProse, unmarked } from "../prose.js";
import { formulaText, superscript } from "./math.js";
import { childElements, findAll, hasClass, textContent } from "./node.js";

const IGNORED = new Set(["script", "style", "noscript", "template", "nav", "aside", "button", "img", "colgroup"]);
const INLINE = new Set(["a", "span", "strong", "em", "b", "i", "u", "mark", "small", "font", "sub", "wbr"]);
const CODE = new Set(["code", "tt", "kbd", "samp"]);

/** Reads a tree of HTML elements in reading order. */
export function readParts(nodes: readonly RootContent[]): Part[] {
  const reader = new TreeReader();
  reader.readBlock(nodes);
  return reader.parts;
}

class TreeReader {
  readonly parts: Part[] = [];
  /** The paragraph so far, with its code in backticks. */
  private line = "";

  readBlock(nodes: readonly RootContent[]): void {
    this.endParagraph();
    this.readInline(nodes);
    this.endParagraph();
  }

  private readInline(nodes: readonly RootContent[]): void {
    for (const node of nodes) {
      if (node.type === "text") this.line += literal(node.value);
      else if (node.type === "element" && !isFurniture(node)) this.readElement(node);
    }
  }

  private endParagraph(): void {
    if (this.line === "") return;
    const text = toProse(this.line);
    this.line = "";
    if (text !== "") this.parts.push({ kind: "paragraph", text });
  }

  private readElement(element: Element): void {
    const { tagName, properties, children } = element;
    const formula = formulaText(element);
    if (formula !== undefined) {
      this.line += literal(formula);
    } else if (hasClass(element, "steminline")) {
      this.readInline(childElements(element));
    } else if (CODE.has(tagName)) {
      this.line += `\`${literal(textContent(element))}\``;
    } else if (tagName === "sup") {
      this.line += superscript(literal(textContent(element)));
    } else if (INLINE.has(tagName)) {
      // Old releases give a rule's id only as an anchor.
      if (typeof properties.id === "string" && properties.id.startsWith("VUID-")) this.line += `${properties.id} `;
      this.readInline(children);
    } else {
      const parts = blockParts(element);
      if (!parts) return this.readBlock(children);
      this.endParagraph();
      for (const part of parts) this.parts.push(part);
    }
  }
}

function isFurniture(element: Element): boolean {
  return (
    IGNORED.has(element.tagName) ||
    element.properties.id === "loading_msg" ||
    hasClass(element, "icon") ||
    hasClass(element, "source-toolbox")
  );
}

const proseWithin = (element: Element): string => joinParts(readParts(element.children));

/** Undefined for an element that only groups its children. */
function blockParts(element: Element): Part[] | undefined {
  const { tagName } = element;
  if (tagName === "ul" || tagName === "ol") return listParts(childElements(element).map(proseWithin));
  if (tagName === "pre") return [{ kind: "listing", code: toListing(textContent(element)) }];
  if (tagName === "table") return tableParts(element);
  if (hasClass(element, "admonitionblock")) return noteParts(element);
  if (!/^(?:h\d|dt)$/.test(tagName) && !hasClass(element, "title")) return undefined;
  const text = unmarked(proseWithin(element)).replace(/\n+/g, " ");
  return text === "" ? [] : [{ kind: "heading", text }];
}

function tableParts(table: Element): Part[] {
  const rows = findAll(table, (child) => child.tagName === "tr").map((row) => childElements(row).map(proseWithin));
  return rows.length === 0 ? [] : [{ kind: "table", rows }];
}

function noteParts(admonition: Element): Part[] {
  const [content = admonition] = findAll(admonition, (child) => child.tagName === "td" && hasClass(child, "content"));
  const parts = readParts(content.children).filter((part) => part.kind !== "heading" || part.text !== "Note");
  return parts.length === 0 ? [] : [{ kind: "note", text: joinParts(parts) }];
}
