import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { defaultInputs } from "../../../src/sources/fetch/inputs.js";
import { formatLock, readLock } from "../../../src/sources/fetch/lock.js";
import { DEFAULT_SOURCE, resolveSource } from "../../../src/sources/fetch/source.js";
import { packagePath } from "../../../src/support/package.js";
import { scratch } from "../../support/cli.js";
import { fetchInto, release, snapshot } from "./support.js";

/** Lock files as version 1 wrote them. Users have committed such files, so these must never change. */
const FIXTURE = snapshot(packagePath("test/fixtures/lock-1"));
const lockOf = (text: string) => readLock(join(scratch({ lock: text }), "lock"));

test("a lock file of version 1 restores its release, whose hash sha256sum gave", async () => {
  const project = scratch(FIXTURE);
  assert.equal((await fetchInto(project, {})).outcome, "restored");
  assert.deepEqual(release(project), { "VkExtent2D.txt": FIXTURE["VkExtent2D.txt"] });
  assert.equal(snapshot(project)["vkrefgen.lock.json"], FIXTURE["vkrefgen.lock.json"]);
});

test("a lock file of a repository is written back as it was read", () => {
  const file = packagePath("test/fixtures/lock-1/git.lock.json");
  assert.equal(formatLock(readLock(file), file), FIXTURE["git.lock.json"]);
});

test("says when a lock file is from a newer version, or damaged", () => {
  assert.throws(() => lockOf('{ "lockVersion": 2, "pins": [] }'), /a newer vkrefgen wrote it[^]*Upgrade/);
  assert.throws(() => lockOf("<<<<<<< HEAD"), /cannot be read[^]*version control/);
  assert.throws(
    () => lockOf(FIXTURE["git.lock.json"].replace(/"commit": "\w+"/, '"commit": "--all"')),
    /lock: commit:/,
  );
});

test("tells repositories from files by their addresses", () => {
  const kind = (source: string, ref?: string) => resolveSource({ source, ref }, DEFAULT_SOURCE, scratch()).kind;
  for (const source of ["https://a.test/b.git", "git+https://a.test/b", "git@a.test:b", "ssh://git@a.test/b", "."]) {
    assert.equal(kind(source), "git", source);
  }
  assert.equal(kind("https://a.test/b", "main"), "git");
  assert.deepEqual([kind("https://a.test/b.zip"), kind("b.tar.gz")], ["files", "files"]);
  assert.throws(() => kind("b.tar.gz", "main"), /only a git repository has a ref/);
  assert.throws(() => kind("ftp://a.test/b"), /not a URL that can be fetched/);
  assert.throws(
    () => kind("https://me:secret@a.test/b.git"),
    ({ message }) => /credentials/.test(message) && !/secret/.test(message),
  );
});

test("with nothing fetched, the default input is spec-cache", () => {
  const project = scratch({ "spec-cache/sample/page": "" });
  assert.deepEqual(defaultInputs(project), [join(project, "spec-cache")]);
  assert.throws(() => defaultInputs(scratch()), /no input was named/);
});
