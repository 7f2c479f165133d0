import assert from "node:assert/strict";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { saveIr } from "../../src/ir/save.js";
import { findInputs, fingerprint } from "../../src/sources/find.js";
import { loadSpec } from "../../src/sources/load.js";
import { COMMAND, STRUCT } from "../pages/examples.js";
import { SAMPLE, scratch, vkrefgen } from "../support/cli.js";
import { antoraPage, vkdocJson } from "../support/pages.js";

const PAGES = { "vkCmdPaint.html": antoraPage(COMMAND), "more/VkStroke.json": vkdocJson(STRUCT) };

async function warningsOf(...paths) {
  const warnings = [];
  await loadSpec(paths, { warn: (warning) => warnings.push(warning) });
  return warnings;
}

test("a folder gives what its files give, in any order and however often they are named", async () => {
  const folder = scratch({ ...PAGES, "notes.txt": "To do" });
  const files = Object.keys(PAGES).map((name) => join(folder, name));
  const ir = await loadSpec([folder]);
  assert.deepEqual([Object.keys(ir.commands), Object.keys(ir.structs)], [["vkCmdPaint"], ["VkStroke"]]);
  for (const paths of [files, files.toReversed(), [folder, ...files], [folder, join(folder, "more"), `${folder}/`]]) {
    assert.deepEqual(await loadSpec(paths), ir);
  }
});

test("folders may nest 64 deep, and no deeper", async () => {
  const nested = (depth) => scratch({ [`${"a/".repeat(depth)}page.html`]: antoraPage(COMMAND) });
  assert.deepEqual(Object.keys((await loadSpec([nested(64)])).commands), ["vkCmdPaint"]);
  const { status, stderr } = vkrefgen(["parse", nested(65), "--out", join(scratch(), "ir.json")]);
  assert.match(stderr, /a: folders are nested more than 64 levels deep/);
  assert.equal(status, 2);
});

test("links to pages, to nowhere and to their own folder change nothing", async () => {
  const folder = scratch(PAGES);
  const ir = await loadSpec([folder]);
  symlinkSync("vkCmdPaint.html", join(folder, "vkCmdDaub.html"));
  symlinkSync("gone.html", join(folder, "dangling.html"));
  symlinkSync("..", join(folder, "more", "up"));
  assert.deepEqual(await loadSpec([folder]), ir);
});

test("a redirect that is named as an alias adds that alias", async () => {
  const redirect = '{"redirect":"vkCmdPaint"}';
  const { aliases } = await loadSpec([
    scratch({ ...PAGES, "vkCmdPaintEXT.json": redirect, "download.json": redirect }),
  ]);
  assert.deepEqual(aliases, { vkCmdPaintEXT: "vkCmdPaint" });
});

test("a saved IR stands in for its pages, alone or beside others", async () => {
  const [command, struct] = Object.entries(PAGES).map((page) => scratch(Object.fromEntries([page])));
  const saved = scratch({ "ir.txt": saveIr(await loadSpec([struct])) });
  assert.deepEqual(await loadSpec([saved]), await loadSpec([struct]));
  const mixed = await loadSpec([saved, command]);
  assert.deepEqual([mixed.structs.VkStroke.size, mixed.commands.vkCmdPaint.params.length], [8, 3]);
});

test("in a folder, other files are skipped with a warning, and dot files without", async () => {
  const folder = scratch({ ...PAGES, "notes.txt": "To do", "logo.png": Buffer.alloc(64), ".hidden": "x" });
  const skipped = (await warningsOf(folder)).filter(({ cause }) => cause.startsWith("skipped"));
  assert.deepEqual(
    skipped.map(({ file }) => file),
    [join(folder, "logo.png"), join(folder, "notes.txt")],
  );
});

test("a flood of other files is summed up", async () => {
  const others = Array.from({ length: 25 }, (_, at) => [`${at}.txt`, "x"]);
  const warnings = await warningsOf(scratch({ ...PAGES, ...Object.fromEntries(others) }));
  assert.match(warnings[20].cause, /skipped 5 more files/);
});

for (const [what, files, path, cause] of [
  ["a missing file", {}, "gone.html", /gone\.html: no such file/],
  ["an empty file", { "a.html": "" }, "a.html", /a\.html: .*the file is empty/],
  ["cut-off JSON", { a: vkdocJson(STRUCT).slice(0, 99) }, "a", /a: line 1: the JSON is cut off/],
  ["an error page", { a: "<html><title>403 Forbidden</title></html>" }, "a", /a: .*error page/],
  ["a redirect alone", { a: '{"redirect":"VkStroke"}' }, "a", /a: it defines nothing/],
  ["an empty folder", { "in/.keep": "" }, "in", /in: no reference pages found/],
  ["a folder with no pages", { "in/notes.txt": "To do" }, "in", /in: no reference pages found/],
  ["a damaged page in a folder", { ...PAGES, "b.html": antoraPage(STRUCT).slice(0, 500) }, ".", /b\.html: .*cut off/],
]) {
  test(`${what} exits 2 and names the file and the cause`, () => {
    const { status, stderr } = vkrefgen(["parse", path, "--out", "ir.json"], { cwd: scratch(files) });
    assert.equal(status, 2);
    assert.match(stderr, cause);
    assert.doesNotMatch(stderr, /^\s+at /m);
  });
}

test("the fingerprint follows contents and names, and nothing else", () => {
  const folder = scratch(PAGES);
  const now = () => fingerprint(findInputs([folder]));
  const first = now();
  writeFileSync(join(folder, "vkCmdPaint.html"), PAGES["vkCmdPaint.html"]);
  mkdirSync(join(folder, "empty"));
  assert.equal(now(), first);
  writeFileSync(join(folder, "vkCmdPaint.html"), PAGES["vkCmdPaint.html"].replace("odd", "old"));
  assert.notEqual(now(), first);
});

test("threads read what one thread reads", async () => {
  const pages = Array.from({ length: 900 }, (_, at) => [
    `${at}.html`,
    antoraPage(STRUCT).replaceAll("Stroke", `Stroke${at}`),
  ]);
  const folder = scratch(Object.fromEntries(pages));
  const built = await import("../../dist/sources/load.js");
  const progress = [];
  const ir = await built.loadSpec([folder], { progress: (_, done, total) => progress.push([done, total]) });
  assert.deepEqual(progress.at(-1), [900, 900]);
  assert.deepEqual(ir, await loadSpec([folder]));
});

test("the sample is complete in itself", async () => {
  assert.deepEqual(await warningsOf(SAMPLE), []);
});
