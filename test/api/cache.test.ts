import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { generate, load } from "../../src/index.js";
import { filesBelow } from "../../src/support/files.js";
import { contents, SAMPLE, scratch } from "../support/cli.js";

/** A project whose `run` generates with the cache, and checks the result against a run without. */
function project() {
  const root = scratch();
  const [pages, out, cache, templates] = ["pages", "out", "cache", "templates"].map((name) => join(root, name));
  cpSync(SAMPLE, pages, { recursive: true });
  mkdirSync(join(templates, "partials"), { recursive: true });
  async function run(more = {}) {
    const options = { out, cache, templates, targets: ["bindings"], ...more };
    const steps: string[] = [];
    const result = await generate([pages], { ...options, progress: (step) => steps.push(step) });
    const fresh = await generate([pages], { ...options, cache: false, check: true });
    assert.deepEqual(fresh, { ...result, changes: [] });
    return { changed: result.changes.map(({ path }) => path), steps };
  }
  return { root, pages, out, cache, templates, run };
}

test("with nothing changed, no stage runs", async () => {
  const { run } = project();
  assert.ok((await run()).steps.includes("Formatting"));
  assert.deepEqual(await run(), { changed: [], steps: [] });
});

test("the cache sees a changed page, template, option, Prettier configuration and output file", async () => {
  const { root, pages, out, templates, run } = project();
  await run();
  const { summary } = (await load([pages], { cache: false })).structs.VkExtent2D;
  const [page, text] = Object.entries(contents(pages)).find(([, text]) => text.includes(summary));
  writeFileSync(join(pages, page), text.replaceAll(summary, "Two sizes"));
  assert.deepEqual((await run()).changed, ["bindings/VK_VERSION_1_0.ts"]);

  writeFileSync(join(templates, "partials/header.hbs"), "// Ours.\n");
  await run();
  assert.match(readFileSync(join(out, "bindings/index.ts"), "utf8"), /^\/\/ Ours\./);

  assert.notDeepEqual((await run({ only: ["VkExtent2D"] })).changed, []);
  await run();

  writeFileSync(join(root, ".prettierrc"), "singleQuote: true\nsemi: false");
  await run();
  assert.match(readFileSync(join(out, "bindings/index.ts"), "utf8"), /from '\.\.\/runtime\/error\.js'\n/);
  assert.match(readFileSync(join(out, "runtime/error.ts"), "utf8"), /'VulkanError'\n/);

  writeFileSync(join(out, "runtime/error.ts"), readFileSync(join(out, "runtime/error.ts"), "utf8").slice(0, 80));
  assert.deepEqual((await run()).changed, ["runtime/error.ts"]);
});

test("a damaged cache is rebuilt, and one that cannot be written is no error", async () => {
  const { root, cache, run } = project();
  await run();
  for (const file of filesBelow(cache))
    writeFileSync(join(cache, file), readFileSync(join(cache, file)).subarray(0, 100));
  assert.notDeepEqual((await run()).steps, []);
  assert.deepEqual((await run()).steps, []);
  writeFileSync(join(root, "a-file"), "");
  assert.deepEqual((await run({ cache: join(root, "a-file", "cache") })).changed, []);
});
