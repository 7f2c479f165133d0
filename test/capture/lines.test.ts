import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { openLines } from "../../src/capture/lines.js";
import { scratch } from "../support/cli.js";

async function read(bytes: Uint8Array | string) {
  const warnings: string[] = [];
  const lines: string[] = [];
  const batches = await openLines(join(scratch({ capture: bytes }), "capture"), ({ cause }) => warnings.push(cause));
  for await (const batch of batches) lines.push(...batch);
  return { lines, warnings };
}

/** Many chunks long, with lines of every length, so that some chunk ends inside each kind of character and line end. */
const LINES = Array.from({ length: 30000 }, (_, index) => `{"a":"${"é😀".repeat(index % 7)}${index}"}`);

const FORMS = {
  "UTF-8": Buffer.from(LINES.join("\n")),
  "UTF-8 with a mark and CRLF": Buffer.from(`\ufeff${LINES.join("\r\n")}`),
  "UTF-16LE with a mark": Buffer.from(`\ufeff${LINES.join("\r\n")}`, "utf16le"),
  "UTF-16BE with a mark": Buffer.from(`\ufeff${LINES.join("\n")}`, "utf16le").swap16(),
  gzip: gzipSync(LINES.join("\n")),
};

for (const [form, bytes] of Object.entries(FORMS)) {
  test(`${form} gives the same lines`, async () => assert.deepEqual(await read(bytes), { lines: LINES, warnings: [] }));
}

test("a line end that two chunks share is one line end", async () => {
  assert.deepEqual(
    (await read(`${"x".repeat(65535)}\r\ny`)).lines.map(({ length }) => length),
    [65535, 1],
  );
});

test("gzip that is cut off gives what is there, and a warning", async () => {
  const { lines, warnings } = await read(FORMS.gzip.subarray(0, FORMS.gzip.length / 2));
  assert.deepEqual(lines.slice(0, 1000), LINES.slice(0, 1000));
  assert.match(warnings.join(), /cut off/);
});

test("what is not text is refused with a remedy", async () => {
  await assert.rejects(read("GFXR\0\0\0\0"), /gfxrecon-convert --output/);
  await assert.rejects(read(gzipSync("GFXR\0\0\0\0")), /gfxrecon-convert --output/);
  await assert.rejects(read(new Uint8Array(64)), /binary file/);
  await assert.rejects(openLines(scratch(), assert.fail), /it is a folder/);
});
