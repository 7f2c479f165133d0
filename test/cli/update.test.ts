import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../../src/support/package.js";
import { ADDITIONS, enumeration, pagesWith, PROMOTION, struct, type Pages } from "../report/releases.js";
import { ENV, makeRepository, snapshot, structPage } from "../sources/fetch/support.js";
import { BIN, scratch, vkrefgen } from "../support/cli.js";
import { markdownPage } from "../support/pages.js";

/** A project that is configured to fetch from a new repository. `release` commits other pages there. */
function makeProject() {
  const inFolder = (pages: Pages) =>
    Object.fromEntries(Object.entries(pagesWith(pages)).map(([name, text]) => [`pages/${name}`, text]));
  const repository = makeRepository(inFolder({}));
  const config = { targets: ["bindings"], fetch: { source: repository.path, ref: "main", folder: "pages" } };
  const cwd = scratch({
    "vkrefgen.config.json": JSON.stringify(config),
    "spec-cache/sample/page": structPage("VkSampleOnly"),
  });
  const run = (expected: number, ...args: string[]) => {
    const { status, stdout, stderr } = vkrefgen(args, { cwd, env: ENV });
    assert.equal(status, expected, `${args.join(" ")}\n${stdout}${stderr}`);
    return stdout;
  };
  const output = () => Object.values(snapshot(`${cwd}/generated`)).join("");
  return { cwd, run, output, release: (pages: Pages) => repository.commit(inFolder(pages)) };
}

test("the whole loop: fetch, generate, a new release, --check fails, diff, generate, --check passes", () => {
  const { run, output, release } = makeProject();
  assert.match(run(0, "fetch"), /Fetched and pinned release: 6 files/);
  run(0, "generate");
  assert.doesNotMatch(output(), /VkSampleOnly|vkDry/);
  run(0, "parse", "--out", "old.json");

  const commit = release(ADDITIONS);
  assert.equal(JSON.parse(run(0, "fetch", "--update", "--json")).commit, commit);
  assert.match(run(1, "generate", "--check"), /VK_VERSION_1_0\.ts/);

  assert.match(run(0, "diff", "old.json", "spec-cache/release"), /\+ command vkDry/);
  run(0, "generate");
  assert.match(output(), /vkDry/);
  run(0, "generate", "--check");
});

test("the commands of the documented workflows update the SDK, and then pass the check", () => {
  const { cwd, run, output, release } = makeProject();
  run(0, "fetch");
  release(ADDITIONS);
  const scripts = readFileSync(packagePath("docs", "updating.md"), "utf8").match(/(?:^ +npx vkrefgen .*\n)+/gm);
  const env = { ...ENV, RUNNER_TEMP: scratch(), NODE: process.execPath, BIN };
  for (const script of scripts.reverse()) {
    execFileSync("sh", ["-ec", script.replaceAll("npx vkrefgen", '"$NODE" "$BIN"')], { cwd, env });
  }
  assert.match(snapshot(env.RUNNER_TEMP)["diff.md"], /`vkDry`/);
  assert.match(output(), /vkDry/);
});

const GATES: [what: string, pages: Pages, status: number][] = [
  ["a removed command", { vkRinse: null }, 1],
  [
    "a changed member",
    { VkStrokeEXT: { listing: struct("VkStrokeEXT", "float width; uint32_t height; VkTint tint;") } },
    1,
  ],
  ["a changed value", { VkTint: { listing: enumeration("VkTint", "VK_TINT_RED = 1, VK_TINT_BLUE_EXT = 1000,") } }, 1],
  ["additions", ADDITIONS, 0],
  ["a promotion", PROMOTION, 0],
];

for (const [what, pages, expected] of GATES) {
  test(`diff --fail-on breaking exits with ${expected} on ${what}, and still reports`, () => {
    const { status, stdout } = vkrefgen([
      "diff",
      scratch(pagesWith()),
      scratch(pagesWith(pages)),
      "--json",
      "--fail-on",
      "breaking",
      "--no-cache",
    ]);
    assert.equal(status, expected);
    assert.ok(JSON.parse(stdout).changes.length > 0);
  });
}

test("audit exits with 0 on sound pages, and with 1 on a VUID that two pages word differently", () => {
  assert.deepEqual(vkrefgen(["audit", scratch(pagesWith()), "--no-cache"]), {
    status: 0,
    stdout: "No defects found.\n",
    stderr: "",
  });
  const rival = pagesWith({ VkStrokeEXT: { rules: { "width-00001": "`height` must be odd" } } }, markdownPage)[
    "VkStrokeEXT.html"
  ];
  const { status, stdout } = vkrefgen(["audit", scratch({ ...pagesWith(), rival }), "--json", "--no-cache"]);
  assert.equal(status, 1);
  assert.deepEqual(
    JSON.parse(stdout).defects.map(({ kind, subject }) => [kind, subject]),
    [["duplicate", "VUID-VkStrokeEXT-width-00001"]],
  );
});

test("audit --against reads the registry", () => {
  const pages = scratch({ page: structPage("VkPaintInfo", "VkStructureType sType; VkPaintFlags2 flags;") });
  const { status, stdout } = vkrefgen([
    "audit",
    pages,
    "--against",
    packagePath("test/fixtures/registry/vk.xml"),
    "--no-cache",
  ]);
  assert.equal(status, 1);
  assert.match(stdout, /VkPaintInfo\n +it has \(sType, flags\) in the pages, but \(sType, pNext, flags, /);
});
