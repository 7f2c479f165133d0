import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseListing } from "../../src/extract/c/declarations.js";
import { checkPages, listing, pages } from "./arbitrary.js";

test("any pages give a diagnostic or a valid IR, the same in any order", () => {
  fc.assert(fc.property(pages, checkPages), { seed: 7, numRuns: 300 });
});

test("any text parses to declarations with valid names, or to an error", () => {
  const check = (code: string) => {
    for (const { name } of parseListing(code).declarations) assert.match(name, /^[A-Za-z_]\w*$/);
  };
  fc.assert(fc.property(fc.oneof(listing, fc.string({ unit: "binary" })), check), { seed: 7, numRuns: 1000 });
});

test("spaces and block comments between tokens change nothing", () => {
  const tokens = "typedef struct A { const char * const * pp ; float m [ 3 ] [ N ] ; int b : 8 ; } A ;".split(" ");
  const gaps = fc.array(fc.constantFrom(" ", "\n", "\t ", "\r\n", "/* ; } */"), { minLength: tokens.length });
  const expected = parseListing(tokens.join(" "));
  assert.equal(expected.declarations.length, 1);
  const check = (between: string[]) =>
    assert.deepEqual(parseListing(tokens.map((token, index) => token + between[index]).join("")), expected);
  fc.assert(fc.property(gaps, check), { seed: 7 });
});
