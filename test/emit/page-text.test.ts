import assert from "node:assert/strict";
import { test } from "node:test";
import { generate, saveIr } from "../../src/index.js";
import { contents, scratch, vkrefgen } from "../support/cli.js";
import { sampleIr } from "../support/ir.js";
import { loadSdk, sdkFolder, typeErrors } from "../support/sdk.js";

const RUN = "globalThis.pageTextRan = true";
const TEXT = `*/ ${RUN}; /* \` \${${RUN}} {{name}} "; ${RUN}; " </script> \x1b[2J \u2028${RUN} @ts-nocheck ../..`;

/** The sample, with markup in all its prose and awkward words for some of its names. */
async function awkwardIr() {
  const renames = {
    sampleOrderType: "class",
    pixelX: "constructor",
    pixelY: "__proto__",
    VkSampleLocationEXT: "string",
    rasterizationSamples: "args",
  };
  const renamed = JSON.stringify(await sampleIr()).replace(/\b\w+\b/g, (word) =>
    Object.hasOwn(renames, word) ? renames[word] : word,
  );
  const ir = JSON.parse(renamed, (key, value) =>
    ["summary", "description", "doc"].includes(key) ? `${value} ${TEXT}` : value,
  );
  ir.rules["VUID-VkExtent2D-width-99999"] = {
    owner: "VkExtent2D",
    kind: "explicit",
    text: TEXT,
    prose: TEXT,
    source: "page",
  };
  return ir;
}

test("page text and awkward names never become code in the SDK", async () => {
  const ir = await awkwardIr();
  const { bindings } = await loadSdk(ir);
  assert.equal(bindings.VK_SAMPLE_COUNT_4_BIT, 4);
  assert.equal(globalThis.pageTextRan, undefined);
  assert.equal(typeErrors(await sdkFolder(ir)), "");

  const out = scratch();
  await generate(ir, { out, cache: false });
  const all = Object.values(contents(out)).join("");
  assert.ok(all.includes("{{name}}"));
  for (const active of ["\x1b", "\u2028", "</script>"]) assert.ok(!all.includes(active));
});

test("a provider's name never becomes a path", async () => {
  const ir = JSON.parse(JSON.stringify(await sampleIr()).replaceAll("VK_EXT_sample_locations", "../../escaped"));
  const root = scratch();
  await generate(ir, { out: `${root}/a/b/out`, cache: false });
  assert.deepEqual(
    Object.keys(contents(root)).filter((path) => !path.startsWith("a/b/out/") || path.includes("escaped")),
    [],
  );
});

test("no report passes a terminal escape on", async () => {
  const cwd = scratch({ "old.json": saveIr(await sampleIr()), "new.json": saveIr(await awkwardIr()) });
  const reports = [
    ["explain", "VUID-VkExtent2D-width-99999", "--spec", "new.json"],
    ["coverage", "new.json"],
    ["audit", "new.json"],
    ["diff", "old.json", "new.json"],
  ];
  for (const args of reports) {
    const { status, stdout, stderr } = vkrefgen(args, { cwd });
    assert.notEqual(status, 2, stderr);
    assert.ok(stdout !== "" && !`${stdout}${stderr}`.includes("\x1b"), args[0]);
  }
});
