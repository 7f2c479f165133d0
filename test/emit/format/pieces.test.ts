import assert from "node:assert/strict";
import { test } from "node:test";
import { format } from "prettier";
import { gapBetweenPieces, splitPieces } from "../../../src/emit/format/pieces.js";
import { renderSdk } from "../../../src/emit/render.js";
import { needsCorpus } from "../../support/corpus.js";
import { corpusIr } from "../../support/ir.js";

const declaration = (index) =>
  `/**\n * ${"Text. ".repeat(50)}\n */\nexport const item${index} = make({ text: \`\n    export const a\n\n    b\` });\n`;
const LARGE = `import { make } from "./make.js";\n\n${Array.from({ length: 200 }, (_, at) => declaration(at)).join("\n")}`;

async function assertSameAsWhole(code, style, name) {
  const options = { ...style, parser: "babel-ts" };
  const pieces = await Promise.all(splitPieces(code, options).map((piece) => format(piece, options)));
  assert.equal(pieces.join(gapBetweenPieces(options)), await format(code, options), name);
}

test("pieces formatted apart give what Prettier gives for the whole", async () => {
  assert.ok(splitPieces(LARGE, {}).length > 5);
  const styles = [
    {},
    { semi: false, useTabs: true },
    { endOfLine: "crlf" },
    { endOfLine: "cr" },
    { insertPragma: true },
  ];
  for (const style of styles) await assertSameAsWhole(LARGE, style, JSON.stringify(style));
});

test("an edit changes one piece, however much it adds", () => {
  const before = new Set(splitPieces(LARGE, {}));
  const edited = LARGE.replace("item20 = make(", `item20 = make(${"more, ".repeat(5000)}`);
  assert.equal(splitPieces(edited, {}).filter((piece) => !before.has(piece)).length, 1);
});

test("a plugin sees the whole file", () => {
  assert.deepEqual(splitPieces(LARGE, { plugins: ["sorts-imports"] }), [LARGE]);
});

test("the real SDK's large files come out the same in pieces", needsCorpus, async () => {
  const cut = [...renderSdk(await corpusIr())].filter(([, code]) => splitPieces(code, {}).length > 1);
  assert.ok(cut.length > 10);
  for (const [path, code] of cut) await assertSameAsWhole(code, { printWidth: 120 }, path);
});
