export interface Token {
  readonly kind: "name" | "number" | "string" | "symbol" | "directive";
  /** For a directive, its whole logical line after the `#`. */
  readonly text: string;
  readonly line: number;
  /** The `//` comments between the previous token and this one, without their slashes. */
  readonly comments: readonly string[];
}

/** A listing that is not the C that reference pages declare things in. */
export class CSyntaxError extends Error {
  override readonly name = "CSyntaxError";

  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** Every alternative consumes what it scans, so that the time is linear whatever the text. */
const TOKEN =
  /(?<space>\s+)|\/\/(?<comment>.*)|(?<block>\/\*[^]*?(?:\*\/|$))|#(?<directive>(?:\\[ \t]*\r?\n|.)*)|(?<name>[A-Za-z_]\w*)|(?<number>\d[\w.]*)|(?<string>"[^"\n]*"?)|<<|>>|[^]/y;

const KINDS = ["directive", "name", "number", "string"] as const;

export function tokenize(code: string, firstLine = 1): Token[] {
  const tokens: Token[] = [];
  let comments: string[] = [];
  let line = firstLine;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
    const { 0: text, groups = {} } = match;
    if (groups.comment !== undefined) comments.push(groups.comment.trim());
    else if (groups.space === undefined && groups.block === undefined) {
      const kind = KINDS.find((candidate) => groups[candidate] !== undefined) ?? "symbol";
      tokens.push({ kind, text: groups.directive?.replace(/\\[ \t]*\r?\n/g, " ").trim() ?? text, line, comments });
      comments = [];
    }
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) line++;
  }
  return tokens;
}

const KEYWORDS = new Set(
  `auto break case char const continue default do double else enum extern float for goto if inline int long register
  restrict return short signed sizeof static struct switch typedef union unsigned void volatile while`.split(/\s+/),
);

/** Reads tokens from left to right. */
export class Cursor {
  private index = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  is(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token?.text === text && token.kind !== "directive";
  }

  accept(text: string): boolean {
    const found = this.is(text);
    if (found) this.index++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  take(kind: Token["kind"]): Token {
    const token = this.peek();
    if (token?.kind !== kind) this.fail(`a ${kind}`);
    this.index++;
    return token;
  }

  /** A name that may be declared. */
  identifier(): string {
    if (KEYWORDS.has(this.peek()?.text ?? "")) this.fail("a name");
    return this.take("name").text;
  }

  fail(expected: string): never {
    const token = this.peek();
    const found = token ? JSON.stringify(token.text.slice(0, 40)) : "the end of the listing";
    throw new CSyntaxError(`expected ${expected} but found ${found}`, (token ?? this.tokens.at(-1))?.line ?? 1);
  }
}
