import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { docComment } from "../../../src/emit/code/comment.js";
import { identifier, propertyKey, stringLiteral } from "../../../src/emit/code/escape.js";

const PIECES = [
  "*/",
  "*",
  "/",
  "`",
  "${x}",
  "{{x}}",
  "</script>",
  "\x1b[2J",
  "\u2028",
  "\n",
  " ",
  '"',
  "\\",
  "@",
  "word",
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 80 }).map((pieces) => pieces.join(""));
const seeded = { seed: 7, numRuns: 200 };

test("a string literal evaluates to its text, and shows nothing that a terminal or a browser acts on", () => {
  fc.assert(
    fc.property(text, (value) => {
      const literal = stringLiteral(value);
      assert.equal(runInNewContext(literal), value);
      for (const active of ["\x1b", "\u2028", "</script"]) assert.ok(!literal.includes(active));
    }),
    seeded,
  );
});

test("a doc comment ends only at its end", () => {
  fc.assert(
    fc.property(text, text, (body, tag) => {
      const comment = docComment([body], [["param x", tag]]);
      assert.equal(comment.indexOf("*/"), comment.length - 2);
      assert.deepEqual(comment.match(/(?<!\\)@/g), ["@"]);
    }),
    seeded,
  );
});

test("a long list item wraps under its own text", () => {
  const [, first, second] = docComment([`- ${"word ".repeat(30)}end`]).split("\n");
  assert.match(first, /^ \* - word/);
  assert.match(second, /^ \* {3}word.*end$/);
});

test("any name can be declared, and any key is an own property", () => {
  for (const name of ["class", "__proto__", "await", "1st", "../x", "a;b", "constructor"]) {
    assert.equal(runInNewContext(`"use strict"; const ${identifier(name)} = 1; ${identifier(name)}`), 1);
    assert.equal(runInNewContext(`Object.keys({ ${propertyKey(name)}: {} })[0]`), name);
  }
});
