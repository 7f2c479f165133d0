import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs, {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { MARKER } from "../../../src/emit/marker.js";
import { compareOutput } from "../../../src/emit/output/compare.js";
import { MANIFEST } from "../../../src/emit/output/manifest.js";
import { writeOutput } from "../../../src/emit/output/write.js";
import { packagePath } from "../../../src/support/package.js";
import { contents, scratch } from "../../support/cli.js";

const ours = (text) => `// ${MARKER}\n${text}`;
const sdk = (files) => new Map(Object.entries(files).map(([path, text]) => [path, ours(text)]));
const OLD = sdk({ "a/same.ts": "same", "a/changed.ts": "old", "b/gone.ts": "gone" });
const NEW = sdk({ "a/same.ts": "same", "a/changed.ts": "new", "c/d/added.ts": "added" });

async function written(files) {
  const folder = scratch();
  await writeOutput(folder, files);
  return folder;
}

/** A script that writes `files`, and runs `fault` just before its nth rename. */
function writer(folder, files, nth = 0, fault = "") {
  const script = `
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    const rename = fs.renameSync;
    let calls = 0;
    fs.renameSync = (...args) => { if (++calls === ${nth}) { ${fault} } rename(...args); };
    syncBuiltinESMExports();
    const { writeOutput } = await import(${JSON.stringify(pathToFileURL(packagePath("dist/emit/output/write.js")))});
    await writeOutput(${JSON.stringify(folder)}, new Map(${JSON.stringify([...files])}));`;
  return ["--input-type=module", "--eval", script];
}

test("stale files of ours go, with their empty folders, and unchanged files keep their time", async () => {
  const folder = await written(OLD);
  utimesSync(join(folder, "a/same.ts"), 1000, 1000);
  await writeOutput(folder, NEW);
  assert.deepEqual(readdirSync(folder).sort(), [MANIFEST, "a", "c"]);
  assert.equal(readFileSync(join(folder, "a/changed.ts"), "utf8"), ours("new"));
  assert.equal(statSync(join(folder, "a/same.ts")).mtimeMs, 1_000_000);
});

test("the user's files stay, even a copy of one of ours or one that replaced a stale file", async () => {
  const folder = await written(OLD);
  const theirs = { "a/notes.txt": "mine", "a/copy.ts": ours("same"), "b/gone.ts": "rewritten by hand" };
  for (const [path, text] of Object.entries(theirs)) writeFileSync(join(folder, path), text);
  await writeOutput(folder, NEW);
  for (const [path, text] of Object.entries(theirs)) assert.equal(contents(folder)[path], text);
});

test("a file of the user's in our way stops the run before anything is written", async () => {
  for (const inTheWay of ["a/changed.ts", "c", "c/d/added.ts/inner"]) {
    const folder = scratch({ [inTheWay]: "mine" });
    await assert.rejects(writeOutput(folder, NEW), /did not write what is there/);
    assert.deepEqual(contents(folder), { [inTheWay]: "mine" });
  }
});

test("a link in our way is not written through", async () => {
  const [folder, elsewhere] = [scratch(), scratch({ "target.ts": ours("theirs") })];
  mkdirSync(join(folder, "a"));
  symlinkSync(join(elsewhere, "target.ts"), join(folder, "a/changed.ts"));
  await assert.rejects(writeOutput(folder, NEW), /changed\.ts/);
  assert.deepEqual(contents(elsewhere), { "target.ts": ours("theirs") });
});

test("output with no marker is known by its hash", async () => {
  const folder = await written(new Map([["list.txt", "one"]]));
  await writeOutput(folder, new Map([["list.txt", "two"]]));
  writeFileSync(join(folder, "list.txt"), "edited");
  await assert.rejects(writeOutput(folder, new Map([["list.txt", "three"]])), /list\.txt/);
});

test("a manifest cannot reach outside its folder", async () => {
  const parent = scratch({ "outside.ts": ours("x"), [`out/${MANIFEST}`]: "../outside.ts\n" });
  await assert.rejects(writeOutput(join(parent, "out"), NEW), /not inside the output folder/);
  assert.ok(existsSync(join(parent, "outside.ts")));
});

for (const call of ["writeFileSync", "renameSync"] as const) {
  test(`a full disk at any ${call} leaves the old output`, async (t) => {
    const folder = await written(OLD);
    const before = contents(folder);
    const real = fs[call];
    let callsLeft = 0;
    t.mock.method(fs, call, (...args) => {
      if (--callsLeft === 0) throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
      return real(...args);
    });
    syncBuiltinESMExports();
    t.after(() => (t.mock.restoreAll(), syncBuiltinESMExports()));

    let failures = 0;
    for (;;) {
      callsLeft = failures + 1;
      const error = await writeOutput(folder, NEW).then(
        () => undefined,
        (reason) => reason,
      );
      if (!error) break;
      failures++;
      assert.match(error.message, /no space left/);
      assert.deepEqual(contents(folder), before);
      assert.deepEqual(readdirSync(folder).sort(), [MANIFEST, "a", "b"]);
    }
    assert.ok(failures >= 5);
  });
}

test("Ctrl-C in the middle of a write takes effect once the new output is whole", async () => {
  const folder = await written(OLD);
  const { signal } = spawnSync(process.execPath, writer(folder, NEW, 3, 'process.kill(process.pid, "SIGINT");'));
  assert.equal(signal, "SIGINT");
  assert.deepEqual(contents(folder), contents(await written(NEW)));
});

test("after a kill at any step, a mixture passes no check and the next run repairs it", async () => {
  const clean = contents(await written(OLD));
  for (let nth = 2; nth <= 6; nth++) {
    const folder = await written(OLD);
    const { signal } = spawnSync(process.execPath, writer(folder, NEW, nth, 'process.kill(process.pid, "SIGKILL");'));
    assert.equal(signal, "SIGKILL");
    for (const files of [OLD, NEW]) assert.notDeepEqual(compareOutput(folder, files).changes, []);
    await writeOutput(folder, OLD);
    assert.deepEqual(contents(folder), clean);
  }
});

test("a second run waits for the first", async () => {
  const folder = scratch();
  const pause = "fs.writeSync(1, 'writing'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);";
  const first = spawn(process.execPath, writer(folder, OLD, 3, pause));
  const ended = once(first, "exit");
  await once(first.stdout, "data");
  await writeOutput(folder, NEW);
  assert.deepEqual(await ended, [0, null]);
  assert.deepEqual(contents(folder), contents(await written(NEW)));
});
