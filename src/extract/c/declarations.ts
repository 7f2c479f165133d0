import type { CType, MacroExpression } from "../../ir/types.js";
import { parseMembers, parseParameters, parseType, skipCallingConvention, type Declarator } from "./declarators.js";
import { evaluateConstant, parseInteger, parseMacroBody, type ConstantValue } from "./expressions.js";
import { preprocess } from "./preprocess.js";
import { CSyntaxError, Cursor, tokenize, type Token } from "./tokens.js";

export interface CEnumerator {
  readonly name: string;
  /** A number, or the name of another enumerator. */
  readonly value: bigint | string;
  readonly comments: readonly string[];
}

type Declared =
  | { readonly kind: "function" | "functionPointer"; readonly returns: CType; readonly params: readonly Declarator[] }
  | { readonly kind: "struct" | "union"; readonly members: readonly Declarator[] }
  | { readonly kind: "enum"; readonly enumerators: readonly CEnumerator[] }
  /** `static const T name = value;` */
  | { readonly kind: "staticConst"; readonly of: string; readonly value: bigint | string }
  /** `type` is null for `struct name;`. */
  | { readonly kind: "typedef"; readonly type: CType | null }
  | { readonly kind: "handle"; readonly dispatchable: boolean }
  | { readonly kind: "constant"; readonly constant: ConstantValue }
  | { readonly kind: "macro"; readonly params: readonly string[] | null; readonly body: MacroExpression };

type Named = Declared & { readonly name: string };

export type Declaration = Named & { readonly comments: readonly string[] };

export interface Listing {
  /** Those before the error, if there is one. */
  readonly declarations: readonly Declaration[];
  readonly error?: CSyntaxError;
}

/** Parses the subset of C that declares the API. A macro that is no constant or integer expression is left out. */
export function parseListing(code: string): Listing {
  const cursor = new Cursor(preprocess(tokenize(code)));
  const declarations: Declaration[] = [];
  try {
    for (let first = cursor.peek(); first; first = cursor.peek()) {
      const declared = first.kind === "directive" ? parseDefine(cursor.take("directive")) : parseDeclaration(cursor);
      if (declared) declarations.push({ ...declared, comments: first.comments });
    }
    return { declarations };
  } catch (error) {
    if (error instanceof CSyntaxError) return { declarations, error };
    throw error;
  }
}

function parseDeclaration(cursor: Cursor): Named {
  const dispatchable = cursor.accept("VK_DEFINE_HANDLE");
  if (dispatchable || cursor.accept("VK_DEFINE_NON_DISPATCHABLE_HANDLE")) {
    cursor.expect("(");
    const name = cursor.identifier();
    cursor.expect(")");
    cursor.accept(";");
    return { kind: "handle", name, dispatchable };
  }
  const declared = parseStatement(cursor);
  cursor.expect(";");
  return declared;
}

function parseStatement(cursor: Cursor): Named {
  if (cursor.accept("typedef")) return parseTypedef(cursor);
  if (cursor.accept("static")) {
    cursor.expect("const");
    const of = cursor.identifier();
    const name = cursor.identifier();
    cursor.expect("=");
    return { kind: "staticConst", name, of, value: parseValue(cursor) };
  }
  if (cursor.is(";", 2) && cursor.accept("struct")) return { kind: "typedef", name: cursor.identifier(), type: null };
  skipCallingConvention(cursor);
  const returns = parseType(cursor);
  skipCallingConvention(cursor);
  return { kind: "function", returns, name: cursor.identifier(), params: parseParameters(cursor) };
}

function parseTypedef(cursor: Cursor): Named {
  const hasBody = cursor.is("{", 1) || cursor.is("{", 2);
  const kind = hasBody ? (["struct", "union", "enum"] as const).find((word) => cursor.accept(word)) : undefined;
  if (kind) {
    if (!cursor.is("{")) cursor.identifier();
    return kind === "enum"
      ? { kind, enumerators: parseEnumerators(cursor), name: cursor.identifier() }
      : { kind, members: parseMembers(cursor), name: cursor.identifier() };
  }
  const isTagged = cursor.is("struct");
  const type = parseType(cursor);
  if (!cursor.accept("(")) {
    return { kind: "typedef", name: cursor.identifier(), type: isTagged ? withoutTag(type) : type };
  }
  skipCallingConvention(cursor);
  cursor.expect("*");
  const name = cursor.identifier();
  cursor.expect(")");
  return { kind: "functionPointer", name, returns: type, params: parseParameters(cursor) };
}

/** The tag in `typedef struct tag* name` is a platform's private name, which nothing defines. */
function withoutTag(type: CType): CType | null {
  return type.kind === "pointer" ? { ...type, to: withoutTag(type.to) ?? { kind: "named", name: "void" } } : null;
}

function parseEnumerators(cursor: Cursor): CEnumerator[] {
  const enumerators: CEnumerator[] = [];
  cursor.expect("{");
  while (!cursor.accept("}")) {
    const comments = cursor.peek()?.comments ?? [];
    const name = cursor.identifier();
    const previous = enumerators.at(-1)?.value ?? -1n;
    if (cursor.accept("=")) enumerators.push({ name, value: parseValue(cursor), comments });
    else enumerators.push({ name, value: typeof previous === "bigint" ? previous + 1n : cursor.fail('"="'), comments });
    if (!cursor.is("}")) cursor.expect(",");
  }
  return enumerators;
}

function parseValue(cursor: Cursor): bigint | string {
  if (cursor.peek()?.kind === "name") return cursor.identifier();
  return cursor.accept("-") ? -parseInteger(cursor) : parseInteger(cursor);
}

function parseDefine({ text, line }: Token): Named | undefined {
  const definition = text.slice("define".length).trim();
  const tokens = tokenize(definition, line);
  const cursor = new Cursor(tokens);
  try {
    const name = cursor.identifier();
    // Only a parenthesis that touches the name opens a list of parameters.
    if (definition[name.length] !== "(") {
      const constant = evaluateConstant(definition.slice(name.length));
      if (constant) return { kind: "constant", name, constant };
      return { kind: "macro", name, params: null, body: parseMacroBody(tokens.slice(1)) };
    }
    const params = new Set<string>();
    cursor.expect("(");
    do params.add(params.has(cursor.peek()?.text ?? "") ? cursor.fail("another name") : cursor.identifier());
    while (cursor.accept(","));
    cursor.expect(")");
    return { kind: "macro", name, params: [...params], body: parseMacroBody(tokens.slice(2 * params.size + 2)) };
  } catch (error) {
    if (error instanceof CSyntaxError) return undefined;
    throw error;
  }
}
