import type { Element, Nodes } from "hast";

export function hasClass(element: Element, name: string): boolean {
  const classes = element.properties.className;
  return Array.isArray(classes) && classes.includes(name);
}

export function childElements(element: Element): Element[] {
  return element.children.filter((child) => child.type === "element");
}

export function textContent(node: Nodes): string {
  if (node.type === "text") return node.value;
  if (node.type === "element" && node.tagName === "br") return "\n";
  return "children" in node ? node.children.map(textContent).join("") : "";
}

/** The outermost descendants that pass a test. */
export function findAll(node: Nodes, test: (element: Element) => boolean): Element[] {
  if (!("children" in node)) return [];
  return node.children.flatMap((child) => (child.type === "element" && test(child) ? [child] : findAll(child, test)));
}
