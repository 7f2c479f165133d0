import assert from "node:assert/strict";
import { test } from "node:test";
import { parseListing } from "../../../src/extract/c/declarations.js";
import { evaluateConstant } from "../../../src/extract/c/expressions.js";

const named = (name: string) => ({ kind: "named", name });
const pointer = (isConst: boolean, to: object) => ({
  kind: "pointer",
  const: isConst,
  to,
  extent: { kind: "unknown" },
});

function only(code: string) {
  const { declarations, error } = parseListing(code);
  assert.ifError(error);
  assert.equal(declarations.length, 1);
  return declarations[0]!;
}

test("each const belongs to the pointer that follows it", () => {
  const { params } = only("void vkA(const char* const* a, const void** b, char const* c, struct wl_display* d);");
  assert.deepEqual(
    params.map(({ type }) => type),
    [
      pointer(true, pointer(true, named("char"))),
      pointer(false, pointer(true, named("void"))),
      pointer(true, named("char")),
      pointer(false, named("wl_display")),
    ],
  );
});

test("members have dimensions from the outside in, and widths", () => {
  const [matrix, mask] = only("typedef struct A { float matrix[3][VK_N]; uint32_t mask:8; } A;").members;
  assert.deepEqual(matrix.type, { kind: "array", size: "3", of: { kind: "array", size: "VK_N", of: named("float") } });
  assert.equal(mask.bits, 8);
});

test("function pointers parse with or without a calling convention", () => {
  const plain = only("typedef void* (*PFN_a)(void);");
  assert.deepEqual([plain.kind, plain.returns, plain.params], ["functionPointer", pointer(false, named("void")), []]);
  assert.deepEqual(only("typedef void* (VKAPI_PTR *PFN_a)(void);"), plain);
});

test("provisional enumerators are kept, with the comment before their #ifdef", () => {
  const { enumerators } = only(`typedef enum E {
      A = -3, B,
      // Provided by VK_X_y
    #ifdef VK_ENABLE_BETA_EXTENSIONS
      C = 0x10,
    #endif
      D = C
    } E;`);
  assert.deepEqual(
    enumerators.map(({ name, value, comments }) => [name, value, comments]),
    [
      ["A", -3n, []],
      ["B", -2n, []],
      ["C", 16n, ["Provided by VK_X_y"]],
      ["D", "C", []],
    ],
  );
});

test("the Objective-C branch of a listing is passed over", () => {
  const declared = only("#ifdef __OBJC__\n@class Layer;\n#else\ntypedef void* Layer;\n#endif");
  assert.deepEqual(declared.type, pointer(false, named("void")));
});

test("a macro whose value depends on the compiler is no constant", () => {
  assert.deepEqual(parseListing("#if defined(__LP64__)\n#define W 1\n#else\n#define W 0\n#endif").declarations, []);
});

test("macros follow C's precedence, and lose their casts", () => {
  const { params, body } = only("#define M(a, b) \\\n  ((uint32_t)(a) << 4U | b & 0xF) // a remark");
  const name = (text: string) => ({ kind: "name", name: text });
  assert.deepEqual(params, ["a", "b"]);
  assert.deepEqual(body, {
    kind: "binary",
    operator: "|",
    left: { kind: "binary", operator: "<<", left: name("a"), right: { kind: "number", value: "4" } },
    right: { kind: "binary", operator: "&", left: name("b"), right: { kind: "number", value: "15" } },
  });
});

for (const [code, type, value] of [
  ["(~0U)", "uint32", "4294967295"],
  ["(~2U)", "uint32", "4294967293"],
  ["(~0ULL)", "uint64", "18446744073709551615"],
  ["010", "int32", "8"],
  ["-5", "int32", "-5"],
  ["0.50f", "float", "0.5"],
  ["1000.0F", "float", "1000"],
  ['"VK_X_y"', "string", "VK_X_y"],
]) {
  test(`${code} is the ${type} ${value}`, () => assert.deepEqual(evaluateConstant(code!), { type, value }));
}

for (const [code, message, line] of [
  ["void vkA(\n  int a,\n  int", /a name but found the end/, 3],
  ["typedef struct A { int a$b; } A;", /";" but found "\$"/, 1],
  ["typedef struct A { int a; int a; } A;", /only one "a"/, 1],
  ["typedef struct A { int return; } A;", /a name but found "return"/, 1],
  ["typedef struct A { int a:0; } A;", /1 to 64 bits/, 1],
  ["typedef enum E {\n A = 0x10000000000000000 } E;", /an integer/, 2],
] as const) {
  test(`${JSON.stringify(code)} is refused`, () => {
    const { error } = parseListing(code);
    assert.match(error!.message, message);
    assert.equal(error!.line, line);
  });
}
