import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Ajv } from "ajv";
import { configJsonSchema } from "../../src/sources/config-schema.js";
import { loadConfig } from "../../src/sources/config.js";
import { packagePath } from "../../src/support/package.js";
import { scratch } from "../support/cli.js";

const load = (content: string | Uint8Array) => loadConfig(undefined, scratch({ "vkrefgen.config.json": content }));

const FULL = {
  $schema: "node_modules/vkrefgen/schema/config.schema.json",
  spec: "pages",
  out: "../sdk",
  only: ["VK_VERSION_1_1"],
  targets: ["native"],
  templates: "templates",
  strict: true,
  cache: ".cache",
  rules: ["rules.ts"],
  mute: ["VUID-VkExtent2D-width-00001"],
  fetch: { source: "../mirror.git", ref: "main", folder: "pages" },
};

test("no file is no configuration, unless it was named", async () => {
  assert.deepEqual(await loadConfig(undefined, scratch()), {});
  await assert.rejects(loadConfig("other.json", scratch()), /other\.json: no such file/);
});

test("takes paths from the file's folder", async () => {
  const root = scratch({ "sub/custom.json": JSON.stringify(FULL) });
  const { spec, out, templates, cache, rules, only } = await loadConfig("sub/custom.json", root);
  const expected = ["sub/pages", "sdk", "sub/templates", "sub/.cache", "sub/rules.ts"].map((path) => join(root, path));
  assert.deepEqual([...spec, out, templates, cache, ...rules], expected);
  assert.deepEqual(only, ["VK_VERSION_1_1"]);
});

test("names an unknown key, and suggests the one that was meant", async () => {
  await assert.rejects(load('{ "tragets": [] }'), /unknown key "tragets"\n\s+Did you mean targets\?/);
  await assert.rejects(load('{ "fetch": { "refs": "x" } }'), /unknown key "fetch\.refs"\n\s+Did you mean ref\?/);
  await assert.rejects(load('{ "colourScheme": 1 }'), /"colourScheme"\n\s+The keys are .*spec/);
  await assert.rejects(load('{ "__proto__": {} }'), /unknown key "__proto__"/);
});

test("names the key or the line of what it cannot use", async () => {
  await assert.rejects(load('{ "strict": "yes" }'), /config\.json: strict: .*boolean/);
  await assert.rejects(load('{ "spec": 3 }'), /spec: expected string or array/);
  await assert.rejects(load("[]"), /config\.json: .*expected object/);
  await assert.rejects(load('{\n"strict": true,\n}'), /line 3: not valid JSON/);
});

test("reads a file with a byte order mark, or in UTF-16", async () => {
  for (const encoding of ["utf8", "utf16le"] as const) {
    assert.deepEqual((await load(Buffer.from('\ufeff{ "only": ["é"] }', encoding))).only, ["é"]);
  }
});

test("the shipped schema is current, and judges as the loader does", () => {
  const shipped = JSON.parse(readFileSync(packagePath("schema", "config.schema.json"), "utf8"));
  assert.deepEqual(shipped, configJsonSchema(), "Run: npx tsx test/tools/write-config-schema.ts");
  const accepts = new Ajv().compile(shipped);
  assert.deepEqual(
    [FULL, { tragets: [] }, { strict: 1 }].map((config) => accepts(config)),
    [true, false, false],
  );
});
