import assert from "node:assert/strict";
import { test } from "node:test";
import { readSentence } from "../../src/rules/read.js";
import { printPredicate } from "../../src/rules/print.js";
import { SMALL_API } from "./small-api.js";

/** A test for each sentence, as a rule of `owner`: it has the meaning that is printed so, or is refused for a reason. */
export function sentences(owner: string, table: [sentence: string, meaning: string | RegExp][]): void {
  for (const [sentence, meaning] of table) {
    test(`${typeof meaning === "string" ? "reads" : "refuses"} “${sentence.replaceAll("\n", " ")}”`, () => {
      const result = readSentence(SMALL_API, sentence)(owner);
      const said = result.kind === "compiled" ? printPredicate(result.predicate) : `refused: ${result.reason}`;
      if (typeof meaning === "string") return assert.equal(said, meaning);
      assert.match(said, /^refused: /);
      assert.match(said, meaning);
    });
  }
}
