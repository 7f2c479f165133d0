import type { Element } from "hast";
import { childElements, findAll, hasClass, textContent } from "./node.js";

/**
 * A typeset formula as one line: `⌈(a_{x} + b) / c^2⌉`. The site draws formulas with MathJax and the registry with
 * KaTeX; neither keeps the source, but both keep its structure.
 */
export function formulaText(element: Element): string | undefined {
  if (hasClass(element, "katex")) return tidy(katex(element));
  if (element.tagName !== "svg") return undefined;
  const formulas = findAll(element, (child) => child.properties.dataMmlNode === "math");
  return tidy(formulas.map(mathJax).join(" "));
}

function tidy(formula: string): string {
  return formula
    .replace(/[\u200b\u2061]/g, "")
    .replace(/[+−×⋅=≤≥<>]/g, " $& ")
    .replace(/\s+/g, " ")
    .replace(/(?<=[([⌈⌊{]) | (?=[)\]⌉⌋},])/g, "")
    .trim();
}

function grouped(operand: string): string {
  const text = operand.trim();
  return /^[\w.{}^]*$/.test(text) ? text : `(${text})`;
}

const fraction = (above = "", below = ""): string => `${grouped(above)} / ${grouped(below)}`;
const subscript = (text = ""): string => `_{${text.trim()}}`;

export function superscript(text = ""): string {
  return /^(?:st|nd|rd|th|[′®™])$/.test(text) ? text : `^${grouped(text)}`;
}

function mathJax(element: Element): string {
  const { dataC, dataMmlNode } = element.properties;
  if (dataC !== undefined) return glyph(String(dataC));
  const parts = childElements(element).map(mathJax);
  const [base = "", first, second] = parts;
  switch (dataMmlNode) {
    case "mfrac":
      return fraction(base, first);
    case "msub":
      return base + subscript(first);
    case "msup":
      return base + superscript(first);
    case "msubsup":
      return base + subscript(second) + superscript(first);
    case "munderover":
      return base + subscript(first) + superscript(second);
    case "mtr":
      return parts.join(" ");
    case "mtable":
      return parts.join("; ");
    default:
      return parts.join("");
  }
}

/** Italic and monospace letters have code points of their own, which normalise to the plain letter. */
function glyph(hexadecimal: string): string {
  const code = Number.parseInt(hexadecimal, 16);
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code).normalize("NFKC") : "";
}

function katex(element: Element): string {
  if (hasClass(element, "katex-mathml")) return "";
  if (hasClass(element, "mfrac")) {
    const rows = stack(element).map(katex);
    return fraction(rows.at(-1), rows[0]);
  }
  if (hasClass(element, "msupsub")) {
    const [low, high] = stack(element).map(katex);
    // KaTeX gives a stack a second row when it reaches below the baseline.
    const hasSubscript = childElements(element).some((child) => hasClass(child, "vlist-t2"));
    return hasSubscript ? subscript(low) + (high === undefined ? "" : superscript(high)) : superscript(low);
  }
  return element.children.map((child) => (child.type === "element" ? katex(child) : textContent(child))).join("");
}

/** The rows of a KaTeX stack, from the bottom. */
function stack(element: Element): Element[] {
  const [list] = findAll(element, (child) => hasClass(child, "vlist"));
  return list ? childElements(list) : [];
}
