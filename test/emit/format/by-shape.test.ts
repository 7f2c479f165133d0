import assert from "node:assert/strict";
import { test } from "node:test";
import { format } from "prettier";
import { formatByShape } from "../../../src/emit/format/by-shape.js";
import { renderSdk } from "../../../src/emit/render.js";
import { needsCorpus } from "../../support/corpus.js";
import { corpusIr, sampleIr } from "../../support/ir.js";

async function assertSameAsPrettier(files, style) {
  const options = { ...style, parser: "babel-ts" };
  for (const [path, code] of files) {
    if (!path.startsWith("runtime/"))
      assert.equal(await formatByShape(code, options), await format(code, options), path);
  }
}

test("the sample comes out as Prettier alone formats it, in several styles", async () => {
  const files = renderSdk(await sampleIr());
  const styles = [
    {},
    { printWidth: 120 },
    { printWidth: 120, useTabs: false, endOfLine: "lf", semi: true },
    { printWidth: 60, tabWidth: 4, singleQuote: true, trailingComma: "none", arrowParens: "avoid" },
  ];
  for (const style of styles) await assertSameAsPrettier(files, style);
});

test("lines that only look settled come out as Prettier alone formats them", async () => {
  const often = (line) => `${line}\n`.repeat(6);
  const cases = {
    "inside a template literal": `const text = \`\n${often("   call(a);")}\`;`,
    "the body of an if": often("if (a)\ncall(b);"),
    "elements that fit on one line": `const list = [\n${often("make(a),")}];`,
    "redundant parentheses": often("call((a));"),
    "a number to be respelt": often("call(0XAB, 1.50);"),
    "an interface with commas": `interface A {\n${often("a: B,")}}`,
    "deeper than its brackets": `switch (a) {\ncase 1:\nswitch (b) {\ncase 2:\n${often(`call(${"x".repeat(67)});`)}}\n}`,
    "a placeholder's name": `${often("call(a);")}$held0;`,
  };
  await assertSameAsPrettier(Object.entries(cases), {});
});

test("the whole SDK comes out as Prettier alone formats it", needsCorpus, async () => {
  await assertSameAsPrettier(renderSdk(await corpusIr()), { printWidth: 120 });
});
