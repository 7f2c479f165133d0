import { SaxesParser } from "saxes";
import { InputError, type Diagnostic } from "../../support/diagnostic.js";

export interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: readonly (Element | string)[];
  readonly file: string;
  readonly line: number;
}

/** The root element, without anything that is only for another API, such as Vulkan SC. */
export function parseXml(text: string, file: string): Element {
  const parser = new SaxesParser();
  const top: (Element | string)[] = [];
  const open = [top];
  const fail = (cause: string) =>
    new InputError({
      file,
      place: `line ${parser.line}`,
      cause: `the XML is damaged or cut off: ${cause}`,
      remedy: "Take the file from the Vulkan SDK again.",
    });
  parser.on("error", ({ message }) => {
    throw fail(message.replace(/^\d+:\d+: /, ""));
  });
  parser.on("opentag", ({ name: tag, attributes }) => {
    const content: (Element | string)[] = [];
    if (isForVulkan(attributes.api)) open.at(-1)?.push({ tag, attributes, content, file, line: parser.line });
    open.push(content);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", (piece) => open.at(-1)?.push(piece));
  parser.on("cdata", (piece) => open.at(-1)?.push(piece));
  parser.write(text).close();
  const root = top.find((node) => typeof node !== "string");
  if (!root) throw fail("it has no root element");
  return root;
}

/** For an `api` or `supported` attribute. */
export function isForVulkan(apis: string | undefined): boolean {
  return apis === undefined || commaList(apis).includes("vulkan");
}

export function commaList(text: string | undefined): string[] {
  return text?.split(",").flatMap((item) => item.trim() || []) ?? [];
}

/** The elements at a path of tags below an element. */
export function children(parent: Element, ...path: string[]): Element[] {
  return path.reduce(
    (found, tag) =>
      found.flatMap(({ content }) =>
        content.filter((node): node is Element => typeof node !== "string" && node.tag === tag),
      ),
    [parent],
  );
}

/** The tags that mark up a C declaration. Any other, be it a comment or one that a later release adds, is not C. */
const CODE_TAGS = ["type", "name", "enum"];

export function textOf({ content }: Element): string {
  return content
    .map((node) => (typeof node === "string" ? node : CODE_TAGS.includes(node.tag) ? textOf(node) : ""))
    .join("");
}

export function nameOf(element: Element): string {
  const [name] = [...children(element, "name"), ...children(element, "proto", "name")];
  return element.attributes.name ?? (name ? textOf(name) : "");
}

export function commentOf(element: Element): string {
  return element.attributes.comment ?? children(element, "comment").map(textOf).join(" ");
}

/** The warning for an element that is left out, as one of a kind that a later release adds must be. */
export function skipped(element: Element, why: string): Diagnostic {
  return {
    file: element.file,
    place: `line ${element.line}`,
    cause: `${nameOf(element) || `<${element.tag}>`} is left out: ${why}`,
    remedy: "A newer vkrefgen may read it.",
  };
}
