import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { format } from "prettier";
import { formatFiles } from "../../src/api/format-files.js";
import { FormatPool } from "../../src/emit/format/pool.js";
import { scratch } from "../support/cli.js";

const CODE = Array.from({ length: 300 }, (_, at) => `export const item${at} = {text:"é${"x".repeat(200)}"}\n`).join(
  "\n",
);

/** Formats one file into a folder, and counts the characters that went to Prettier. */
async function build(out, code, style, previous = []) {
  const pool = new FormatPool();
  const add = pool.add.bind(pool);
  let sent = 0;
  pool.add = (path, text, ...rest) => ((sent += text.length), add(path, text, ...rest));
  const { files, hashes } = await formatFiles(
    [["a.ts", code]],
    { optionsOf: async () => style, pool, previous },
    { out },
  );
  assert.equal(files.get("a.ts"), await format(code, style));
  writeFileSync(join(out, "a.ts"), files.get("a.ts"));
  return { hashes, sent };
}

for (const endOfLine of ["lf", "crlf"]) {
  test(`only the edited piece of a large file is formatted again, with ${endOfLine}`, async () => {
    const [out, style] = [scratch(), { parser: "babel-ts", endOfLine }];
    const first = await build(out, CODE, style);
    const second = await build(out, CODE.replace("item150 = {", "item150 = {more:1,"), style, first.hashes);
    assert.ok(second.sent > 0 && second.sent < first.sent / 4, `${second.sent} of ${first.sent}`);
  });
}

test("no piece is taken from a file that was edited, or that had another style", async () => {
  const [out, style] = [scratch(), { parser: "babel-ts" }];
  const { hashes, sent } = await build(out, CODE, style);
  assert.equal((await build(out, CODE, { ...style, semi: false }, hashes)).sent, sent);
  assert.equal((await build(out, CODE, style, hashes)).sent, sent);
});
