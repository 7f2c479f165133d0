import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { defaultInputs } from "../../../src/sources/fetch/inputs.js";
import { scratch } from "../../support/cli.js";
import { ENV, fetchInto, makeRepository, release, serve, snapshot, structPage } from "./support.js";

const [A, B] = [structPage("VkA"), structPage("VkB")];

async function fetched() {
  const repository = makeRepository({ "site/pages/VkA.html": A, "site/pages2/VkB.html": B, README: "Not a page" });
  const project = scratch({ "spec-cache/sample/VkB.html": B });
  const result = await fetchInto(project, { source: repository.path, ref: "main", folder: "site/pages/" });
  /** A second machine: it has the lock file, and no cache. */
  const clone = () => {
    const other = scratch();
    cpSync(join(project, "vkrefgen.lock.json"), join(other, "vkrefgen.lock.json"));
    return other;
  };
  return { repository, project, result, clone };
}

test("fetches one folder, pins its commit, and leaves the sample alone and apart", async () => {
  const { repository, project, result } = await fetched();
  assert.deepEqual(release(project), { "VkA.html": A });
  assert.deepEqual([result.outcome, result.commit], ["pinned", repository.first]);
  assert.equal(snapshot(project)["spec-cache/sample/VkB.html"], B);
  assert.deepEqual(defaultInputs(project), [join(project, "spec-cache", "release")]);
});

test("takes neither history nor the files of other folders", async () => {
  const repository = makeRepository({ "pages/VkA.html": B, "other/large.bin": "large" });
  repository.commit({ "pages/VkA.html": A });
  // Without these objects, only a shallow and sparse clone can succeed.
  for (const object of ["HEAD:other/large.bin", "HEAD~:pages"].map((name) => repository.git("rev-parse", name))) {
    rmSync(join(repository.path, ".git/objects", object.slice(0, 2), object.slice(2)));
  }
  const project = scratch();
  await fetchInto(project, { source: repository.path, folder: "pages" });
  assert.deepEqual(release(project), { "VkA.html": A });
});

test("a second machine gets the pinned bytes after the branch has moved on", async () => {
  const { repository, project, clone } = await fetched();
  repository.commit({ "site/pages/VkB.html": B, "site/pages/VkA.html": null });
  const other = clone();
  assert.throws(() => defaultInputs(other), /Run vkrefgen fetch/);
  assert.equal((await fetchInto(other, {})).outcome, "restored");
  assert.deepEqual(release(other), { "VkA.html": A });
  assert.equal(snapshot(other)["vkrefgen.lock.json"], snapshot(project)["vkrefgen.lock.json"]);
  assert.equal((await fetchInto(other, { update: true })).outcome, "pinned");
  assert.deepEqual(release(other), { "VkB.html": B });
});

test("after history is rewritten, the same content is accepted and other content is not", async () => {
  const { repository, clone } = await fetched();
  const rewrite = (changes: Record<string, string>) => {
    repository.commit(changes, "--amend");
    repository.git("reflog", "expire", "--expire=now", "--all");
    repository.git("gc", "--quiet", "--prune=now");
  };
  rewrite({ README: "Still not a page" });
  assert.equal((await fetchInto(clone(), {})).outcome, "restored");
  rewrite({ "site/pages/VkB.html": B });
  await assert.rejects(fetchInto(clone(), {}), /no longer gives the pinned content[^]*--update/);
});

test("needs no source when the cache is whole, and mends it when it is not", async () => {
  const { repository, project } = await fetched();
  writeFileSync(join(project, "spec-cache/release/VkA.html"), "edited");
  assert.equal((await fetchInto(project, {})).outcome, "restored");
  assert.deepEqual(release(project), { "VkA.html": A });
  rmSync(repository.path, { recursive: true });
  assert.equal((await fetchInto(project, {})).outcome, "current");
});

test("an update that changes no page leaves the lock file alone", async () => {
  const { repository, project } = await fetched();
  const before = snapshot(project);
  repository.commit({ README: "Reworded" });
  assert.equal((await fetchInto(project, { update: true })).outcome, "current");
  assert.deepEqual(snapshot(project), before);
});

test("a failed fetch leaves the project as it was", async () => {
  const { repository, project } = await fetched();
  const before = snapshot(project);
  repository.commit({ "site/pages/VkA.html": "<html><title>Sign in</title></html>" });
  const failures = [
    [{ ref: "no-such-ref", retries: 3, warn: assert.fail }, /couldn't find remote ref/],
    [{ ref: "--depth=2" }, /git: /],
    [{ folder: "site/none" }, /there are no files there/],
    [{ folder: "../outside" }, /outside the source/],
    [{ source: scratch() }, /not appear to be a git repository/],
    [{ update: true }, /at main, folder site\/pages/],
  ] as const;
  for (const [options, message] of failures) {
    await assert.rejects(fetchInto(project, options), message);
    assert.deepEqual(snapshot(project), before);
  }
});

test("never deletes a file that it did not write", async () => {
  const { repository, project } = await fetched();
  repository.commit({ "site/pages/VkB.html": B });
  writeFileSync(join(project, "spec-cache/release/notes.txt"), "mine");
  await assert.rejects(fetchInto(project, { update: true }), /notes\.txt: fetch did not write this file/);
  assert.equal(release(project)["notes.txt"], "mine");
});

test("puts the old release back when the lock file cannot be replaced", async () => {
  const { repository, project } = await fetched();
  repository.commit({ "site/pages/VkB.html": B });
  const lock = join(project, "vkrefgen.lock.json");
  const block = () => {
    rmSync(lock, { recursive: true });
    mkdirSync(lock);
  };
  await assert.rejects(fetchInto(project, { update: true, progress: block }), /EISDIR/);
  assert.deepEqual(release(project), { "VkA.html": A });
});

test("recovers from a fetch that was killed between its two renames", async () => {
  const { project } = await fetched();
  const before = snapshot(project);
  renameSync(join(project, "spec-cache/release"), join(project, "spec-cache/.release-old"));
  cpSync(scratch({ "half.html": "" }), join(project, "spec-cache/.release-new"), { recursive: true });
  assert.equal((await fetchInto(project, {})).outcome, "current");
  assert.deepEqual(snapshot(project), before);
});

test("gives the commit's bytes whatever git is set to do, and follows no link", async () => {
  const repository = makeRepository({ "VkA.html": A, ".gitattributes": "* text eol=crlf" });
  symlinkSync(join(scratch({ outside: B }), "outside"), join(repository.path, "VkB.html"));
  repository.commit({});
  const [project, index] = [scratch(), join(scratch(), "index")];
  await fetchInto(project, { source: repository.path, env: { ...ENV, GIT_INDEX_FILE: index } });
  assert.deepEqual(release(project), { "VkA.html": A });
  assert.equal(existsSync(index), false);
});

test("gives up on a repository that never answers", async (t) => {
  const { url } = await serve(t, () => undefined);
  await assert.rejects(fetchInto(scratch(), { source: `${url}/site.git`, timeout: 0.5 }), /timed out after 0\.5 s/);
});

test("asks the proxy for a repository", async (t) => {
  const proxy = await serve(t, (_, response) => response.writeHead(403).end());
  const origin = await serve(t, (_, response) => response.writeHead(404).end());
  const options = { source: `${origin.url}/site.git`, env: { ...ENV, HTTP_PROXY: proxy.url } };
  await assert.rejects(fetchInto(scratch(), options), /error: 403/);
});
