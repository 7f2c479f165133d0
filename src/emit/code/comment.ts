import type { Prose } from "../../ir/types.js";
import { printable } from "../../support/terminal.js";

const WIDTH = 112;

/** Text that can neither end a comment, start a JSDoc tag or a compiler directive, nor close a `<script>`. */
export function commentText(text: string): string {
  return printable(text).replace(/\*\/|<\/|@/g, (match) => (match === "@" ? "\\@" : `${match[0]}\\/`));
}

/** A JSDoc tag such as `param pInfo`, and its text. */
export type Tag = readonly [tag: string, text: Prose];

/** A JSDoc comment, or "" when there is nothing to say. */
export function docComment(paragraphs: readonly (Prose | undefined)[], tags: readonly Tag[] = []): string {
  const body = commentText(paragraphs.filter(Boolean).join("\n\n"));
  const tagLines = tags.map(([tag, text]) => `@${commentText(`${tag} ${text}`)}`).join("\n");
  const text = [body, tagLines].filter(Boolean).join("\n\n");
  if (text === "") return "";
  if (text.length <= WIDTH - 2 && !text.includes("\n")) return `/** ${text} */`;
  const lines = text.split("\n").flatMap(wrap);
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */`;
}

/** Breaks at spaces, and indents what follows a list item's first line. */
function wrap(line: string): string[] {
  if (line.length <= WIDTH) return [line];
  const indent = " ".repeat(/^ {0,20}- /.exec(line)?.[0].length ?? 0);
  const lines: string[] = [];
  let start = 0;
  while (line.length - start > WIDTH - indent.length) {
    const space = line.slice(start, start + WIDTH - indent.length + 1).lastIndexOf(" ");
    const end = space > indent.length ? start + space : line.indexOf(" ", start + WIDTH - indent.length);
    if (end === -1) break;
    lines.push(line.slice(start, end));
    start = end + 1;
  }
  return [...lines, line.slice(start)].map((part, index) => (index === 0 ? part : indent + part));
}
