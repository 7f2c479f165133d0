import type { Constant, MacroExpression } from "../../ir/types.js";
import { Cursor, tokenize, type Token } from "./tokens.js";

/** The value of a C integer literal, of any base and suffix. */
export function integerLiteral(text: string): bigint | undefined {
  const digits = /^(0x[\da-f]{1,16}|0[0-7]{0,22}|[1-9]\d{0,19})(?:u?l{0,2}|l{1,2}u)$/i.exec(text)?.[1];
  if (digits === undefined) return undefined;
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return value < 2n ** 64n ? value : undefined;
}

export function parseInteger(cursor: Cursor): bigint {
  const value = integerLiteral(cursor.peek()?.text ?? "") ?? cursor.fail("an integer");
  cursor.take("number");
  return value;
}

export type ConstantValue = Pick<Constant, "type" | "value">;

/** The type and value of a constant as C writes it: `256U`, `(~0ULL)`, `0.25f`, `"VK_KHR_surface"`. */
export function evaluateConstant(code: string): ConstantValue | undefined {
  const tokens = tokenize(code);
  while (tokens[0]?.text === "(" && tokens.at(-1)?.text === ")" && tokens.length < 16) {
    tokens.shift();
    tokens.pop();
  }
  const literal = tokens.pop();
  const sign = tokens.map(({ text }) => text).join("");
  if (literal === undefined || !["", "-", "~"].includes(sign)) return undefined;
  if (sign === "" && /^"[^"\\]*"$/.test(literal.text)) return { type: "string", value: literal.text.slice(1, -1) };
  if (sign !== "~" && /^\d{1,20}\.\d{0,20}f?$/i.test(literal.text)) {
    return { type: "float", value: String(parseFloat(sign + literal.text)) };
  }
  const magnitude = integerLiteral(literal.text);
  if (magnitude === undefined) return undefined;
  const value = sign === "~" ? ~magnitude : sign === "-" ? -magnitude : magnitude;
  if (/ll/i.test(literal.text) || magnitude >= 2n ** 32n) {
    return { type: "uint64", value: String(BigInt.asUintN(64, value)) };
  }
  if (/u/i.test(literal.text) || value >= 2n ** 31n)
    return { type: "uint32", value: String(BigInt.asUintN(32, value)) };
  return { type: "int32", value: String(value) };
}

/** From the loosest binding to the tightest. */
const PRECEDENCE = [["|"], ["&"], ["<<", ">>"], ["+"], ["*"]] as const;

/** Bounds the depth of the tree, for this parser and for whatever walks it. */
const MOST_TOKENS = 200;

/** Parses the body of a macro that computes a `uint32_t`, and so drops casts to that type. */
export function parseMacroBody(tokens: readonly Token[]): MacroExpression {
  const cursor = new Cursor(tokens);
  if (tokens.length > MOST_TOKENS) cursor.fail("a shorter macro");
  const body = parseBinary(cursor, 0);
  if (cursor.peek()) cursor.fail("the end of the macro");
  return body;
}

function parseBinary(cursor: Cursor, level: number): MacroExpression {
  const operators = PRECEDENCE[level];
  if (operators === undefined) return parseOperand(cursor);
  let left = parseBinary(cursor, level + 1);
  for (;;) {
    const operator = operators.find((candidate) => cursor.accept(candidate));
    if (operator === undefined) return left;
    left = { kind: "binary", operator, left, right: parseBinary(cursor, level + 1) };
  }
}

function parseOperand(cursor: Cursor): MacroExpression {
  if (cursor.accept("(")) {
    const isCast = cursor.accept("uint32_t");
    const inner = isCast ? undefined : parseBinary(cursor, 0);
    cursor.expect(")");
    return inner ?? parseOperand(cursor);
  }
  if (cursor.peek()?.kind === "number") return { kind: "number", value: String(parseInteger(cursor)) };
  const name = cursor.identifier();
  if (!cursor.accept("(")) return { kind: "name", name };
  const args: MacroExpression[] = [];
  do args.push(parseBinary(cursor, 0));
  while (cursor.accept(","));
  cursor.expect(")");
  return { kind: "call", name, args };
}
