import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { formatOptionsIn } from "../../../src/emit/format/options.js";
import { scratch } from "../../support/cli.js";

const widthIn = async (files) =>
  (await formatOptionsIn(join(scratch(files), "project", "out"))("bindings/index.ts")).printWidth;

test("a configuration is found under each kind of name, above or within the output folder", async () => {
  const places = {
    ".prettierrc": "printWidth: 70",
    "project/package.json": '{ "prettier": { "printWidth": 70 } }',
    "project/package.yaml": "prettier:\n  printWidth: 70",
    "project/prettier.config.mjs": "export default { printWidth: 70 };",
    "project/.editorconfig": "[*]\nmax_line_length = 70",
    "project/out/bindings/.prettierrc.toml": "printWidth = 70",
  };
  for (const [path, text] of Object.entries(places)) assert.equal(await widthIn({ [path]: text }), 70, path);
});

test("a package.json that says nothing of Prettier leaves the default style", async () => {
  assert.equal(await widthIn({ "project/package.json": "{}" }), 120);
});
