import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { errorCode } from "../support/diagnostic.js";
import { bucketOf, contentHash } from "../support/hash.js";
import { packagePath } from "../support/package.js";

/** Entries are spread over this many files, so that a run neither opens one per entry nor rewrites them all. */
const SHARDS = 64;
/** A shard keeps the entries of earlier runs up to this size, and those of this run up to four times as much. */
export const SHARD_BYTES = 1024 * 1024;
const HASH_LENGTH = contentHash().length;
const ABANDONED_AFTER_MS = 60 * 60 * 1000;

let codeHash: string | undefined;

/** Changes with any of the generator's own code, so that no cache outlives the code that filled it. */
export function generatorHash(): string {
  const root = fileURLToPath(new URL("..", import.meta.url));
  codeHash ??= contentHash(
    readFileSync(packagePath("package.json")),
    ...readdirSync(root, { recursive: true, encoding: "utf8" })
      .filter((path) => /(?<!\.d)\.(?:[jt]s|json)$/.test(path))
      .sort()
      .map((path) => readFileSync(join(root, path))),
  );
  return codeHash;
}

export function defaultCacheFolder(): string {
  const { VKREFGEN_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return VKREFGEN_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "vkrefgen");
}

interface Shard {
  /** JSON by key, the most recently used first. */
  readonly stored: Map<string, Buffer>;
  readonly used: Map<string, Buffer>;
  changed: boolean;
}

/**
 * JSON values by the hash of all that they were computed from. It never fails: what cannot be read or does not match
 * its checksum is absent, and what cannot be written is dropped. A file is replaced whole, so runs may share a folder.
 */
export class Cache<Value> {
  private readonly shards = new Map<number, Shard>();
  private readonly folder: string;

  constructor(name: string, root = defaultCacheFolder()) {
    this.folder = join(root, name);
  }

  /** The key for a value computed from these inputs by this generator. */
  key(...inputs: readonly (string | Uint8Array)[]): string {
    return contentHash(generatorHash(), ...inputs);
  }

  get(key: string): Value | undefined {
    const shard = this.shardOf(key);
    const json = shard.used.get(key) ?? shard.stored.get(key);
    if (!json) return undefined;
    shard.used.set(key, json);
    return JSON.parse(json.toString());
  }

  set(key: string, value: Value): void {
    const shard = this.shardOf(key);
    shard.used.set(key, Buffer.from(JSON.stringify(value)));
    shard.changed = true;
  }

  /** Writes what `set` added. */
  save(): void {
    const changed = [...this.shards].filter(([, shard]) => shard.changed);
    if (changed.length === 0) return;
    try {
      mkdirSync(this.folder, { recursive: true });
      this.removeAbandoned();
      for (const [number, shard] of changed) {
        const partial = join(this.folder, `${randomUUID()}.partial`);
        try {
          writeFileSync(partial, encode(shard));
          renameSync(partial, join(this.folder, String(number)));
        } finally {
          rmSync(partial, { force: true });
        }
        shard.changed = false;
      }
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
    }
  }

  private removeAbandoned(): void {
    for (const name of readdirSync(this.folder).filter((file) => file.endsWith(".partial"))) {
      const path = join(this.folder, name);
      const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - written > ABANDONED_AFTER_MS) rmSync(path, { force: true });
    }
  }

  private shardOf(key: string): Shard {
    const number = bucketOf(key, SHARDS);
    const shard = this.shards.get(number) ?? {
      stored: readShard(join(this.folder, String(number))),
      used: new Map(),
      changed: false,
    };
    this.shards.set(number, shard);
    return shard;
  }
}

/** A checksum, then a line for each entry: its key and its JSON. */
function encode({ stored, used }: Shard): Buffer {
  const lines: Buffer[] = [];
  let size = 0;
  for (const [key, json] of new Map([...used, ...[...stored].filter(([key]) => !used.has(key))])) {
    const length = HASH_LENGTH + json.length + 1;
    if (size + length > (used.has(key) ? 4 * SHARD_BYTES : SHARD_BYTES)) continue;
    size += length;
    lines.push(Buffer.from(key), json, Buffer.from("\n"));
  }
  const body = Buffer.concat(lines);
  return Buffer.concat([Buffer.from(contentHash(body)), body]);
}

function readShard(path: string): Map<string, Buffer> {
  const entries = new Map<string, Buffer>();
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return entries;
  }
  if (bytes.toString("latin1", 0, HASH_LENGTH) !== contentHash(bytes.subarray(HASH_LENGTH))) return entries;
  for (let start = HASH_LENGTH, end; (end = bytes.indexOf("\n", start)) >= 0; start = end + 1) {
    entries.set(bytes.toString("latin1", start, start + HASH_LENGTH), bytes.subarray(start + HASH_LENGTH, end));
  }
  return entries;
}
