import type { Options } from "prettier";
import type { FormatOptionsOf } from "../emit/format/options.js";
import { gapBetweenPieces, splitPieces } from "../emit/format/pieces.js";
import type { FormatPool } from "../emit/format/pool.js";
import { contentHash } from "../support/hash.js";
import type { GenerateOptions } from "./generate.js";
import { readIfUnchanged, styleHash, type FileRecord } from "./record.js";

export interface Formatting {
  readonly optionsOf: FormatOptionsOf;
  readonly pool: FormatPool;
  /** What the last build wrote to the folder. */
  readonly previous: readonly FileRecord[];
}

interface Draft {
  readonly path: string;
  readonly style: Options | null;
  /** The hash of each piece as rendered, and its formatted text or the number of the job that will give it. */
  readonly pieces: readonly (readonly [hash: string, formatted: string | number])[];
}

/** Formats files as they are rendered. A piece that renders as it did last time is taken from the output folder. */
export async function formatFiles(
  rendered: Iterable<readonly [path: string, text: string]>,
  { optionsOf, pool, previous }: Formatting,
  { out, templates, progress }: GenerateOptions,
): Promise<{ files: Map<string, string>; hashes: FileRecord[] }> {
  const before = new Map(previous.map((file) => [file.path, file]));
  const drafts: Draft[] = [];
  for (const [path, text] of rendered) {
    const style = await optionsOf(path);
    if (style === null) {
      drafts.push({ path, style, pieces: [["", text]] });
      continue;
    }
    const isOurs = templates === undefined && !path.startsWith("runtime/");
    const kept = keptPieces(out, before.get(path), style);
    const pieces = (isOurs ? splitPieces(text, style) : [text]).map((piece) => {
      const hash = contentHash(piece);
      return [hash, kept.get(hash) ?? pool.add(path, piece, style, isOurs)] as const;
    });
    drafts.push({ path, style, pieces });
  }

  const results = await pool.finish((done, total) => progress?.("Formatting", done, total));
  const files = new Map<string, string>();
  const hashes = drafts.map(({ path, style, pieces }): FileRecord => {
    const texts = pieces.map(([, piece]) => (typeof piece === "string" ? piece : (results[piece] ?? "")));
    const text = texts.join(gapBetweenPieces(style ?? {}));
    files.set(path, text);
    const lengths = pieces.map(([hash], index) => [hash, texts[index]?.length ?? 0] as const);
    return { path, style: styleHash(style), formatted: contentHash(text), pieces: lengths };
  });
  return { files, hashes };
}

/** The formatted pieces of a file that is as the last build left it, by the hash of what was rendered. */
function keptPieces(out: string, old: FileRecord | undefined, style: Options): ReadonlyMap<string, string> {
  const kept = new Map<string, string>();
  const text = old?.style === styleHash(style) && readIfUnchanged(out, old.path, old.formatted)?.toString();
  if (!text) return kept;
  let start = 0;
  for (const [hash, length] of old.pieces) {
    kept.set(hash, text.slice(start, start + length));
    start += length + gapBetweenPieces(style).length;
  }
  return kept;
}
