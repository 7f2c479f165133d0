import { Cache } from "./cache.js";
import { bytesOf, digestOf, type InputFile, isClutter } from "./find.js";
import type { Outcome } from "./outcome.js";
import { readAll } from "./pool.js";

export interface ReadOptions {
  readonly progress?: (step: string, done: number, total: number) => void;
  /** Whether to keep what was read from each file, by its content: in the default folder, or in the one named. */
  readonly cache?: boolean | string;
}

export interface ReadInput {
  readonly input: InputFile;
  readonly outcome: Outcome;
}

/** Reads files and what the archives among them hold. An archive within an archive stays closed. */
export async function readInputs(inputs: readonly InputFile[], options: ReadOptions): Promise<ReadInput[]> {
  const folder = typeof options.cache === "string" ? options.cache : undefined;
  const cache = options.cache ? new Cache<Outcome>("pages", folder) : undefined;
  const read: ReadInput[][] = [];
  for (const each of await readCached(inputs, cache, options)) {
    read.push(each.outcome.kind === "archive" ? await readCached(await unpack(each.input), cache, options) : [each]);
  }
  cache?.save();
  return read.flat();
}

async function readCached(
  inputs: readonly InputFile[],
  cache: Cache<Outcome> | undefined,
  { progress }: ReadOptions,
): Promise<ReadInput[]> {
  const keyOf = (input: InputFile): string => cache?.key(input.file, digestOf(input)) ?? "";
  const outcomes = new Map(inputs.map((input) => [input, cache?.get(keyOf(input))]));
  const missing = inputs.filter((input) => !outcomes.get(input));
  const fresh = await readAll(missing, (done) => progress?.("Reading pages", done, missing.length));
  missing.forEach((input, at) => {
    const outcome = fresh[at];
    outcomes.set(input, outcome);
    // A file that was edited since it was hashed must not be remembered under its old content's key.
    if (cache && outcome && outcome.kind !== "damaged" && digestOf({ ...input }) === digestOf(input)) {
      cache.set(keyOf(input), outcome);
    }
  });
  return [...outcomes].flatMap(([input, outcome]) => (outcome ? { input, outcome } : []));
}

async function unpack(archive: InputFile): Promise<InputFile[]> {
  const { readArchive } = await import("./archive.js");
  const entries = await readArchive(bytesOf(archive), archive.file);
  const names = new Set(entries.flatMap(({ path }) => path.split("/")));
  return entries
    .filter(({ path }) => !path.split("/").some((name) => isClutter(name, names)))
    .map(({ path, bytes }) => ({ file: `${archive.file}/${path}`, spec: archive.spec, bytes }))
    .sort((a, b) => (a.file < b.file ? -1 : 1));
}
