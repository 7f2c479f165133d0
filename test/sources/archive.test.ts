import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { Header } from "tar";
import { readArchive } from "../../src/sources/archive.js";
import { loadSpec } from "../../src/sources/load.js";
import { COMMAND, STRUCT } from "../pages/examples.js";
import { BIN, scratch } from "../support/cli.js";
import { antoraPage, nuxtPayload, vkdocJson } from "../support/pages.js";

const MB = 1024 * 1024;
const PAGES = { "man/vkCmdPaint.html": antoraPage(COMMAND), "man/VkStroke.json": vkdocJson(STRUCT) };

function tarHeader(fields) {
  const header = new Header({ type: "File", mode: 0o644, size: 0, ...fields });
  header.encode();
  return header.block;
}

function tar(files, ...headers) {
  const entries = Object.entries(files).flatMap(([path, text]) => {
    const bytes = Buffer.from(text);
    return [tarHeader({ path, size: bytes.length }), bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...headers, ...entries, Buffer.alloc(1024)]);
}

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])));
const xz = (bytes) => spawnSync("xz", ["-0"], { input: bytes }).stdout;

for (const [format, pack] of Object.entries({
  tar,
  "tar.gz": (files) => gzipSync(tar(files)),
  "tar.xz": (files) => xz(tar(files)),
  zip,
})) {
  const options = { skip: format === "tar.xz" && !xz("") && "xz is not installed" };

  test(`a ${format} archive gives what its folder gives, whatever its name`, options, async () => {
    const archive = scratch({ download: pack({ ...PAGES, "__MACOSX/._x": "\0" }) });
    assert.deepEqual(await loadSpec([join(archive, "download")]), await loadSpec([scratch(PAGES)]));
  });

  test(`a ${format} archive that is cut off is refused`, options, async () => {
    const whole = pack(PAGES);
    await assert.rejects(readArchive(whole.subarray(0, whole.length / 2), "a"), /a: the archive is damaged or cut off/);
  });

  test(`a path that leads out of a ${format} archive is refused`, options, async () => {
    for (const path of ["../a.html", "man/../../a.html", "/a.html", "C:\\a.html", "..\\a.html"]) {
      await assert.rejects(readArchive(pack({ [path]: "x" }), "a"), /leads outside the archive/);
    }
  });
}

test("links in an archive are left out, and nothing is written to disk", async () => {
  const link = tarHeader({ path: "man/vkCmdDaub.html", type: "SymbolicLink", linkpath: "../../elsewhere" });
  const folder = scratch({ a: tar(PAGES, link), b: zip({ ...PAGES, "man/vkCmdDaub.html": "vkCmdPaint.html" }) });
  const warnings = [];
  const ir = await loadSpec([folder], { warn: (warning) => warning.file && warnings.push(warning) });
  assert.deepEqual([Object.keys(ir.commands), warnings, readdirSync(folder)], [["vkCmdPaint"], [], ["a", "b"]]);
});

test("one page may be gzipped, but an archive in an archive stays closed", async () => {
  const ir = await loadSpec([scratch({ "a.gz": gzipSync(antoraPage(COMMAND)), b: tar({ inner: zip(PAGES) }) })]);
  assert.deepEqual([Object.keys(ir.commands), Object.keys(ir.structs)], [["vkCmdPaint"], []]);
});

/** Where an entry of a zip file's directory has its sizes. */
const [PACKED_SIZE, UNPACKED_SIZE] = [20, 24];

/** A zip file whose directory declares each entry to be this large. */
function zipDeclaring(entries, size, field = UNPACKED_SIZE) {
  const files = Object.fromEntries(Array.from({ length: entries }, (_, at) => [`${at}`, Buffer.from("x")]));
  const bytes = Buffer.from(zipSync(files));
  for (let at = 0; (at = bytes.indexOf("PK\x01\x02", at + 1)) >= 0;) bytes.writeUInt32LE(size, at + field);
  return bytes;
}

test("a zip file with one changed letter, or that holds more than it declares, is refused", async () => {
  const bytes = Buffer.from(zipSync({ "a.txt": Buffer.from("count must be 1") }, { level: 0 }));
  bytes.write("2", bytes.indexOf("be 1") + 3);
  await assert.rejects(readArchive(bytes, "a.zip"), /a\.zip: the archive is damaged.*a\.txt fails its checksum/);
  await assert.rejects(readArchive(zipDeclaring(1, 0), "a.zip"), /a\.zip: the archive is damaged/);
});

const zeros = gzipSync(Buffer.alloc(16 * MB));
const doubling = Array.from({ length: 40 }).reduce(
  (node) => ({ type: "element", tag: "div", children: [node, node] }),
  { type: "text", value: "" },
);

for (const [what, content, cause, size] of [
  ["a file of 2 GB", "", /larger than the limit of 128 MB/, 2048 * MB],
  ["a page of 9 MB", antoraPage(STRUCT) + " ".repeat(9 * MB), /larger than the limit of 8 MB/],
  ["a gzip bomb", Buffer.concat(Array(128).fill(zeros)), /expands past the limit of 128 MB/],
  ["a huge file in a tar archive", gzipSync(tarHeader({ path: "a", size: 4096 * MB })), /larger than the limit/],
  ["a zip bomb", zipDeclaring(40, 100 * MB), /expands to more than the limit of 512 MB/],
  ["a zip file of huge packed entries", zipDeclaring(40, 100 * MB, PACKED_SIZE), /more than the limit of 512 MB/],
  ["a payload that doubles 40 times", nuxtPayload({ title: "VkA", body: doubling }), /payload expands to more than/],
  ["HTML nested a million deep", antoraPage(STRUCT).replace("</h1>", `</h1>${"<div>".repeat(1e6)}`), /nested more/],
]) {
  test(`${what} exits 2, in little memory`, () => {
    const cwd = scratch({ input: content });
    if (size) truncateSync(join(cwd, "input"), size);
    const reportPeak = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ["--max-old-space-size=192", "--import", reportPeak, BIN, "parse", "input", "--out", "ir.json"],
      { cwd, encoding: "utf8" },
    );
    assert.match(stderr, cause);
    assert.equal(status, 2);
    // The heap's cap does not cover buffers.
    assert.ok(Number(stdout) < 400 * 1024, `peak of ${stdout} kB`);
  });
}

test("an archive of too many files is refused", async () => {
  const many = Buffer.concat(Array(100_001).fill(tarHeader({ path: "a" })));
  await assert.rejects(
    readArchive(many, "a", () => false),
    /more than 100000 files/,
  );
});
