import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { build } from "esbuild";
import { resolveType } from "../../../src/ir/resolve.js";
import { scratch } from "../../support/cli.js";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { fullIr, needsFullSpec } from "../../support/full-spec.js";
import { makeProject, sdkFolder } from "../../support/sdk.js";
import { CHOSEN, seeded, Values } from "./values.js";

const SEEDS = [1, 20, 300];

let opened;

/** The generated codecs, with a writer from the same copy of the runtime. */
async function open() {
  const ir = await fullIr();
  const outfile = join(makeProject(scratch()), "codecs.cjs");
  const contents = ["native/index", "runtime/native/bind", "runtime/native/writer", "runtime/native/objects"]
    .map((file) => `export * from "./${file}.js";`)
    .join("\n");
  const resolveDir = await sdkFolder(ir, ["native"]);
  await build({ stdin: { contents, resolveDir }, outfile, bundle: true, platform: "node", packages: "external" });
  const { files, Binder, Writer, Dispatchable } = createRequire(import.meta.url)(outfile);
  const binder = new Binder(files, {});
  const codecs = Object.fromEntries(binder.codecs);
  const writer = new Writer(binder);
  let lastHandle = 0x7000_0000_0000n;

  /** Writes a seeded value of a struct, and reads it back. */
  function write(name, seed) {
    const dispatchable = (type) => new Dispatchable((lastHandle += 8n), type).handle;
    const value = new Values(ir, (each) => each in codecs, seeded(seed + name.length), dispatchable).struct(
      ir.structs[name],
    );
    writer.arena.empty();
    const address = writer.one(value, name, codecs[name]);
    return { value, at: address - writer.arena.base, read: writer.out.reader.one(address, codecs[name]) };
  }
  return { ir, codecs, arena: writer.arena, write };
}

function assertReadBack(read, value, path) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value))
    return assert.deepEqual(read, value, path);
  if (value[CHOSEN]) {
    // With no selector beside it, a union's pointers are never followed.
    const { name } = value[CHOSEN];
    return read[name] === null && !value[CHOSEN].selectedBy
      ? undefined
      : assertReadBack(read[name], value[name], `${path}.${name}`);
  }
  assert.deepEqual(Object.keys(read ?? {}), Object.keys(value), path);
  for (const key of Object.keys(value)) assertReadBack(read[key], value[key], `${path}.${key}`);
}

test("every struct with a layout reads back as it was written", needsFullSpec, async (context) => {
  const { ir, codecs, write } = await (opened ??= open());
  const names = Object.keys(ir.structs).filter((name) => ir.structs[name].size !== null);
  assert.deepEqual(
    names.filter((name) => !(name in codecs)),
    [],
  );
  for (const name of names) {
    for (const seed of SEEDS) {
      const { value, read } = write(name, seed);
      // A lone union has no selector.
      if (value[CHOSEN]?.selectedBy && read[value[CHOSEN].name] === null) continue;
      assertReadBack(read, value, name);
    }
  }
  assert.ok(names.length > 800);
  context.diagnostic(`${names.length} structs`);
});

/** Looks for a value in memory, knowing only gcc's offsets and sizes. */
class Inspector {
  constructor(
    private readonly ir,
    private readonly abi,
    private readonly arena,
  ) {}

  private structName(type) {
    const resolved = type.kind === "named" && resolveType(this.ir, type.name);
    return resolved?.kind === "struct" ? resolved.struct.name : undefined;
  }

  private follow(at) {
    return Number(this.arena.view.getBigUint64(at, true)) - this.arena.base;
  }

  struct(name, at, value, path) {
    // gcc read only the headers that are the same on every platform.
    const layout = this.abi[name];
    for (const { name: member, type } of layout ? this.ir.structs[name].members : []) {
      if (!(member in value)) continue;
      const { offset, bitOffset, bits } = layout.members[member];
      if (member === "pNext") this.chain(at + offset, value.pNext, path);
      else if (bits === undefined) this.value(type, at + offset, value[member], `${path}.${member}`);
      else {
        const word = this.arena.view.getBigUint64(at + (bitOffset >> 3), true) >> BigInt(bitOffset & 7);
        assert.equal(Number(BigInt.asUintN(bits, word)), value[member], `${path}.${member}`);
      }
    }
    return layout?.size ?? this.ir.structs[name].size;
  }

  private chain(at, links, path) {
    for (const link of links) {
      const { name } = Object.values(this.ir.structs).find(
        ({ sType }) => Number(this.ir.enums.VkStructureType.values[sType]) === link.sType,
      );
      this.struct(name, this.follow(at), link, `${path}.pNext`);
      at = this.follow(at) + 8;
    }
    assert.equal(this.arena.view.getBigUint64(at, true), 0n, `${path}.pNext`);
  }

  /** Returns the bytes that the value takes. */
  private value(type, at, value, path) {
    const { view, bytes } = this.arena;
    const equal = (found, size) => (assert.equal(found, value, path), size);
    const name = this.structName(type);
    if (name) return this.struct(name, at, value, path);
    if (typeof value === "bigint" && (type.kind === "named" || !this.isFollowed(type))) {
      return equal(view[value < 0 ? "getBigInt64" : "getBigUint64"](at, true), 8);
    }
    if (type.kind === "named") {
      const { size = 4, kind } = resolveType(this.ir, type.name).scalar ?? {};
      return equal(view[`get${kind === "float" ? "Float" : value < 0 ? "Int" : "Uint"}${size * 8}`](at, true), size);
    }
    if (value === null) return (assert.equal(view.getBigUint64(at, true), 0n, path), 8);
    const start = type.kind === "array" ? at : this.follow(at);
    let end = start;
    if ((type.to ?? type.of).name === "char" || ArrayBuffer.isView(value)) {
      const expected = typeof value === "string" ? Buffer.from(`${value}\0`) : value;
      assert.deepEqual([...bytes.subarray(start, start + expected.length)], [...expected], path);
    } else {
      for (const item of [value].flat()) end += this.value(type.to ?? type.of, end, item, path);
    }
    return type.kind === "array" ? end - start : 8;
  }

  private isFollowed({ to }) {
    return to.kind !== "named" || !["void", "opaque", "struct"].includes(resolveType(this.ir, to.name).kind);
  }
}

test("the bytes of every struct lie where gcc puts them", needsCorpus, async (context) => {
  const { ir, codecs, arena, write } = await (opened ??= open());
  const abi = JSON.parse(readFileSync(corpusPath("expected", "abi-1.4.357.json"), "utf8")).structs;
  const inspector = new Inspector(ir, abi, arena);
  const names = Object.keys(abi).filter((name) => ir.structs[name]?.size);
  for (const name of names) {
    assert.equal(codecs[name].size, abi[name].size, name);
    for (const seed of SEEDS) {
      const { value, at } = write(name, seed);
      inspector.struct(name, at, value, name);
    }
  }
  assert.ok(names.length >= Object.keys(abi).length * 0.98);
  context.diagnostic(`${names.length} of gcc's ${Object.keys(abi).length} structs`);
});
