import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Cache, SHARD_BYTES } from "../../src/sources/cache.js";
import { loadSpec } from "../../src/sources/load.js";
import { filesBelow } from "../../src/support/files.js";
import { COMMAND, STRUCT } from "../pages/examples.js";
import { scratch } from "../support/cli.js";
import { antoraPage } from "../support/pages.js";

const pages = () => scratch({ a: antoraPage(COMMAND), b: antoraPage(STRUCT), c: "Not a page" });

/** The result of a load, and how many files it had to read. */
async function load(folder, cache) {
  const warnings = [];
  let read = 0;
  const ir = await loadSpec([folder], {
    cache,
    warn: (each) => warnings.push(each),
    progress: (_, done) => (read = done),
  });
  return { result: JSON.stringify({ ir, warnings }), read };
}

test("only what changed is read again, and the result is the same as without a cache", async () => {
  const [folder, cache] = [pages(), scratch()];
  const { result } = await load(folder, false);
  assert.deepEqual(await load(folder, cache), { result, read: 3 });
  assert.deepEqual(await load(folder, cache), { result, read: 0 });
  writeFileSync(join(folder, "a"), antoraPage(COMMAND).replace("odd", "old"));
  assert.deepEqual(await load(folder, cache), { result: (await load(folder, false)).result, read: 1 });
});

for (const [what, damage] of Object.entries({
  "cut off": (bytes) => bytes.subarray(0, bytes.length - 9),
  emptied: () => "",
  "altered but still JSON": (bytes) => bytes.toString().replaceAll('"kind"', '"kine"'),
})) {
  test(`a cache that was ${what} is rebuilt`, async () => {
    const [folder, cache] = [pages(), scratch()];
    const { result } = await load(folder, cache);
    for (const file of filesBelow(cache)) writeFileSync(join(cache, file), damage(readFileSync(join(cache, file))));
    assert.deepEqual(await load(folder, cache), { result, read: 3 });
    assert.deepEqual(await load(folder, cache), { result, read: 0 });
  });
}

test("a cache that cannot be written is no error", async () => {
  const folder = pages();
  // Unlike a folder's permissions, a file in the way also stops root.
  assert.deepEqual(await load(folder, join(scratch({ file: "" }), "file")), await load(folder, false));
});

test("runs that overlap may lose each other's entries, but never mix them up", () => {
  const folder = scratch();
  const runs = [0, 1].map(() => new Cache("test", folder));
  const keys = Array.from({ length: 400 }, (_, at) => runs[0].key(String(at)));
  keys.forEach((key, at) => runs[at % 2].set(key, at));
  for (const run of runs) run.save();
  const after = new Cache("test", folder);
  keys.forEach((key, at) => assert.ok(after.get(key) === at || (at % 2 === 0 && after.get(key) === undefined)));
  assert.deepEqual(
    readdirSync(join(folder, "test")).filter((name) => !/^\d+$/.test(name)),
    [],
  );
});

test("the entries that were used longest ago make room", () => {
  const folder = scratch();
  const keys = Array.from({ length: 8 }, (_, at) => `AA${at}`.padEnd(43, "A"));
  for (const key of keys) {
    const cache = new Cache("test", folder);
    cache.set(key, "x".repeat(SHARD_BYTES / 4));
    cache.save();
  }
  const cache = new Cache("test", folder);
  assert.deepEqual(
    keys.filter((key) => cache.get(key)),
    keys.slice(-3),
  );
  assert.ok(statSync(join(folder, "test", "0")).size < SHARD_BYTES);
});
