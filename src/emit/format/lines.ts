/** A line of generated code, with any comment or template literal that starts on it. */
export interface Line {
  /** As it was written, with its indentation. */
  readonly raw: string;
  readonly text: string;
  /** `item` is a whole statement, member or property that Prettier will start on a line of its own. */
  readonly kind: "blank" | "doc" | "item" | "other";
  /** The text with one spelling for all names, one for numbers and one for strings. */
  readonly shape: string;
  /** How many brackets are open around it. */
  readonly depth: number;
}

const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;
const TEMPLATE = "`[^`\\\\]*(?:\\\\[^][^`\\\\]*)*`";
const COMMENT = String.raw`/\*[^]*?\*/|//.*`;
const LINE = new RegExp(`((?:[^\\n"\`/]+|${STRING}|${TEMPLATE}|${COMMENT}|.)*)(?:\\n|$)`, "g");
const TOKEN = new RegExp(`${STRING}|${TEMPLATE}|${COMMENT}|[\\w$.]+`, "g");

const KEYWORDS = new Set(
  `as async await break case class const continue declare default delete do else export extends for from function if
  import in instanceof interface keyof let new of readonly return satisfies switch throw type typeof var void while
  yield`.split(/\s+/),
);

function tokenShape(token: string): string {
  if (token[0] === '"') return /^"[ !#-&(-[\]-~]*"$/.test(token) ? '"s"' : "?";
  if (token[0] === "`") return token[1] === "\n" && !/(?<!\\)\$\{/.test(token) ? "`\n`" : "?";
  if (token[0] === "/") return /^\/\* [\w ]+ \*\/$/.test(token) ? "/* c */" : "?";
  if (/^(?:\d+|0x[\da-f]+)n?$/.test(token)) return "0";
  if (/^\.*\d/.test(token) || KEYWORDS.has(token)) return token;
  return token.includes(".") ? token.replace(/[\w$]+/g, "a") : "a";
}

/** Splits what our own templates render. They write no regular expression and no string in single quotes. */
export function splitLines(code: string): Line[] {
  const lines: Line[] = [];
  /** For each open bracket, whether it is a brace that ends its line, which Prettier keeps broken. */
  const open: boolean[] = [];
  let lastCharacter = "{";
  for (const [, raw = ""] of code.matchAll(LINE)) {
    const text = raw.trim();
    const depth = open.length;
    if (text === "" || text.startsWith("//") || (text.startsWith("/**") && text.indexOf("*/") === text.length - 2)) {
      lines.push({
        raw,
        text,
        kind: text === "" ? "blank" : text.startsWith("//") ? "other" : "doc",
        shape: "",
        depth,
      });
      continue;
    }
    const shape = text.replace(TOKEN, tokenShape);
    const end = shape.slice(-1);
    const isStatement = end === ";" && "{;}".includes(lastCharacter);
    const isProperty = end === "," && "{,".includes(lastCharacter) && depth > 0 && /^a[:(]/.test(shape);
    const isItem = (isStatement || isProperty) && open.at(-1) !== false;
    lines.push({ raw, text, kind: isItem ? "item" : "other", shape, depth });
    for (const { 0: bracket, index } of shape.matchAll(/[()[\]{}]/g)) {
      if ("([{".includes(bracket)) open.push(bracket === "{" && index === shape.length - 1);
      else open.pop();
    }
    lastCharacter = end;
  }
  return lines;
}
