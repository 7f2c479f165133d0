import { createRequire } from "node:module";
import type { Options } from "prettier";
import type { FormatOptionsOf } from "../emit/format/options.js";
import { readOutputFile } from "../emit/output/compare.js";
import { MANIFEST } from "../emit/output/manifest.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { contentHash } from "../support/hash.js";

/** What an SDK holds. */
export interface Summary {
  readonly specVersion: string | null;
  /** Without aliases. */
  readonly commands: number;
  readonly structs: number;
  readonly enums: number;
  readonly vuids: number;
  /** The VUIDs that the validators check. Null without the `validation` target. */
  readonly checked: number | null;
  readonly files: number;
}

/** Hashes of one file: the way it was formatted, and the result. */
export interface FileRecord {
  readonly path: string;
  readonly style: string;
  readonly formatted: string;
  readonly pieces: readonly (readonly [renderedHash: string, formattedLength: number])[];
}

/** What the cache keeps of the last build for an output folder. The folder itself holds the formatted text. */
export interface BuildRecord {
  readonly inputs: string;
  readonly summary: Summary;
  readonly warnings: readonly Diagnostic[];
  readonly hashes: readonly FileRecord[];
  readonly manifest: string;
}

// Prettier itself is slow to load, and this thread seldom needs it.
const { version }: { version: string } = createRequire(import.meta.url)("prettier/package.json");

export function styleHash(options: Options | null): string {
  return contentHash(version, JSON.stringify(options));
}

/** An output file, if it still has this hash. */
export function readIfUnchanged(folder: string, path: string, hash: string): Buffer | undefined {
  const bytes = readOutputFile(folder, path);
  return bytes && contentHash(bytes) === hash ? bytes : undefined;
}

/** Whether the folder still holds that build, and Prettier would still format it that way. */
export async function isIntact(record: BuildRecord, folder: string, formatOptions: FormatOptionsOf): Promise<boolean> {
  for (const { path, style, formatted } of record.hashes) {
    if (styleHash(await formatOptions(path)) !== style) return false;
    if (readIfUnchanged(folder, path, formatted) === undefined) return false;
  }
  return readIfUnchanged(folder, MANIFEST, record.manifest) !== undefined;
}
