import type { CType } from "../../ir/types.js";
import { parseInteger } from "./expressions.js";
import type { Cursor } from "./tokens.js";

/** A parameter or a member. C does not say how far a pointer reaches, so every extent is `unknown`. */
export interface Declarator {
  readonly name: string;
  readonly type: CType;
  readonly bits?: number;
  readonly comments: readonly string[];
}

/** More pointers or dimensions than any API has; the limit keeps every walk of a type shallow. */
const DEEPEST = 8;

/** As many as C promises to take in a struct. Each field is compared with its siblings, so there must be a bound. */
const MOST_FIELDS = 1023;

const CALLING_CONVENTIONS = ["VKAPI_ATTR", "VKAPI_CALL", "VKAPI_PTR"];

export function skipCallingConvention(cursor: Cursor): void {
  CALLING_CONVENTIONS.some((word) => cursor.accept(word));
}

/** `const struct T* const*` */
export function parseType(cursor: Cursor): CType {
  let isConst = cursor.accept("const");
  const tagged = cursor.accept("struct") || cursor.accept("union") || cursor.accept("enum");
  const builtIn = tagged ? undefined : ["void", "char", "int", "float", "double"].find((word) => cursor.accept(word));
  let type: CType = { kind: "named", name: builtIn ?? cursor.identifier() };
  isConst = cursor.accept("const") || isConst;
  for (let depth = 0; depth < DEEPEST && cursor.accept("*"); depth++) {
    type = { kind: "pointer", const: isConst, to: type, extent: { kind: "unknown" } };
    isConst = cursor.accept("const");
  }
  return type;
}

function parseDeclarator(cursor: Cursor): Declarator {
  const comments = cursor.peek()?.comments ?? [];
  const element = parseType(cursor);
  if (element.kind === "named" && element.name === "void") cursor.fail('"*" after "void"');
  const name = cursor.identifier();
  const sizes: string[] = [];
  while (sizes.length < DEEPEST && cursor.accept("[")) {
    sizes.push(cursor.peek()?.kind === "number" ? String(parseInteger(cursor)) : cursor.identifier());
    cursor.expect("]");
  }
  return { name, type: sizes.reduceRight<CType>((of, size) => ({ kind: "array", of, size }), element), comments };
}

/** `(T a, U b)` or `(void)` */
export function parseParameters(cursor: Cursor): Declarator[] {
  const params: Declarator[] = [];
  cursor.expect("(");
  if (cursor.is(")", 1)) cursor.accept("void");
  while (!cursor.is(")")) {
    if (params.length > 0) cursor.expect(",");
    params.push(parseDeclarator(cursor));
  }
  requireDistinct(cursor, params);
  cursor.expect(")");
  return params;
}

/** `{ T a; U b:8; }` */
export function parseMembers(cursor: Cursor): Declarator[] {
  const members: Declarator[] = [];
  cursor.expect("{");
  do {
    const member = parseDeclarator(cursor);
    const bits = cursor.accept(":") ? Number(parseInteger(cursor)) : undefined;
    if (bits !== undefined && (bits < 1 || bits > 64)) cursor.fail("a width of 1 to 64 bits");
    members.push(bits === undefined ? member : { ...member, bits });
    cursor.expect(";");
  } while (!cursor.is("}"));
  requireDistinct(cursor, members);
  cursor.expect("}");
  return members;
}

function requireDistinct(cursor: Cursor, declarators: readonly Declarator[]): void {
  if (declarators.length > MOST_FIELDS) cursor.fail(`at most ${MOST_FIELDS} fields`);
  const seen = new Set<string>();
  for (const { name } of declarators) {
    if (seen.has(name)) cursor.fail(`only one "${name}"`);
    seen.add(name);
  }
}
