import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { renderSdk } from "../../src/emit/render.js";
import { packagePath } from "../../src/support/package.js";
import { scratch } from "../support/cli.js";
import { corpusPath, needsCorpus } from "../support/corpus.js";
import { needsAll, needsProgram } from "../support/driver.js";
import { corpusIr, sampleIr } from "../support/ir.js";

test("a template overrides ours of the same name, and any other adds a file", async () => {
  const templates = scratch({
    "bindings/struct.hbs": "export type {{name}} = unknown;",
    "lists/commands.txt.hbs": "{{#each commands}}{{> partials/line}}{{/each}}",
    "partials/line.hbs": "<{{name}}>",
  });
  const files = renderSdk(await sampleIr(), { targets: ["bindings"], templates });
  assert.match(files.get("bindings/VK_VERSION_1_0.ts"), /export type VkExtent2D = unknown;/);
  assert.match(files.get("lists/commands.txt"), /<vkCmdSetSampleLocationsEXT>/);
  assert.ok(!files.has("partials/line"));
});

test("a broken template is named, with the cause", async () => {
  const ir = await sampleIr();
  const render = (text) => () => renderSdk(ir, { targets: ["none"], templates: scratch({ "a.txt.hbs": text }) });
  assert.throws(render("{{#each commands}}"), /a\.txt\.hbs: Parse error on line 1/);
  assert.throws(render("{{comands}}"), /a\.txt\.hbs: "comands" not defined/);
});

test(
  "gcc finds the Khronos header's layouts and values in the C header example",
  needsAll(needsCorpus, needsProgram("gcc")),
  async () => {
    const files = renderSdk(await corpusIr(), { targets: ["none"], templates: packagePath("examples", "c-header") });
    const { structs, enums } = JSON.parse(readFileSync(corpusPath("expected", "abi-1.4.357.json"), "utf8"));
    const facts = [
      ...Object.entries(structs).flatMap(([name, { size, align, members }]) => [
        `sizeof(${name}) == ${size} && _Alignof(${name}) == ${align}`,
        ...Object.entries(members).flatMap(([member, { offset, bits }]) =>
          bits ? [] : `offsetof(${name}, ${member}) == ${offset}`,
        ),
      ]),
      ...Object.values(enums).flatMap((values) =>
        Object.entries(values).map(([name, value]) => `${name} == ${value}ULL`),
      ),
    ];
    assert.ok(facts.length > 10_000);
    const source = `#include "vulkan.h"\n${facts.map((fact) => `_Static_assert(${fact}, "");`).join("\n")}`;
    const cwd = scratch({ ...Object.fromEntries(files), "check.c": source });
    const { status, stderr } = spawnSync("gcc", ["-std=c11", "-fsyntax-only", "-fmax-errors=5", "check.c"], {
      cwd,
      encoding: "utf8",
    });
    assert.deepEqual([status, stderr], [0, ""]);
  },
);
