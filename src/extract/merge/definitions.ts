import { tableOf, type Definitions } from "../../ir/build.js";
import { compareNames } from "../../ir/lookup.js";
import type { Table } from "../../ir/types.js";
import type { Warn } from "../fragment.js";
import { followAlias } from "../link/aliases.js";
import type { Merger } from "./compare.js";
import { MERGERS } from "./entries.js";

export interface Source {
  readonly file: string;
  readonly specVersion: string | null;
  readonly definitions: Partial<Definitions>;
  /** It only supplies what the other sources lack. */
  readonly fillsGaps?: boolean;
}

/** Later releases first, and last what does not say. */
function compareReleases(a: string | null, b: string | null): number {
  const sortable = (release: string | null) => (release ?? "").replace(/\d+/g, (part) => part.padStart(9, "0"));
  return compareNames(sortable(b), sortable(a));
}

export function newestRelease(sources: readonly Source[]): string | null {
  return [...new Set(sources.map(({ specVersion }) => specVersion))].sort(compareReleases)[0] ?? null;
}

/** Merges entry by entry. Sources are ranked by what they hold, so their order makes no difference. */
export function mergeDefinitions(sources: readonly Source[], warn: Warn): Definitions {
  const merge = <T>(pick: TableOf<T>, merger: Merger<T>, finalName: (name: string) => string, report = warn) =>
    mergeTable(sources, pick, merger, finalName, report);
  // Two sources may call one type by two of its names, so aliases must be known before anything is compared.
  const known = merge(
    (tables) => tables.aliases,
    MERGERS.aliases,
    String,
    () => undefined,
  );
  const finalName = (name: string) => followAlias(known, name) ?? name;
  return {
    commands: merge((tables) => tables.commands, MERGERS.commands, finalName),
    structs: merge((tables) => tables.structs, MERGERS.structs, finalName),
    enums: merge((tables) => tables.enums, MERGERS.enums, finalName),
    flags: merge((tables) => tables.flags, MERGERS.flags, finalName),
    handles: merge((tables) => tables.handles, MERGERS.handles, finalName),
    functionPointers: merge((tables) => tables.functionPointers, MERGERS.functionPointers, finalName),
    baseTypes: merge((tables) => tables.baseTypes, MERGERS.baseTypes, finalName),
    constants: merge((tables) => tables.constants, MERGERS.constants, finalName),
    macros: merge((tables) => tables.macros, MERGERS.macros, finalName),
    aliases: merge((tables) => tables.aliases, MERGERS.aliases, finalName),
    aliasProviders: merge((tables) => tables.aliasProviders, MERGERS.aliasProviders, finalName),
    versions: merge((tables) => tables.versions, MERGERS.versions, finalName),
    extensions: merge((tables) => tables.extensions, MERGERS.extensions, finalName),
    formats: merge((tables) => tables.formats, MERGERS.formats, finalName),
    rules: merge((tables) => tables.rules, MERGERS.rules, finalName),
  };
}

type TableOf<T> = (tables: Partial<Definitions>) => Table<T> | undefined;

interface Candidate<T> {
  readonly entry: T;
  readonly source: Source;
}

function mergeTable<T>(
  sources: readonly Source[],
  pick: TableOf<T>,
  merger: Merger<T>,
  finalName: (name: string) => string,
  warn: Warn,
): Table<T> {
  const candidates = new Map<string, [Candidate<T>, ...Candidate<T>[]]>();
  for (const source of sources) {
    for (const [name, entry] of Object.entries(pick(source.definitions) ?? {})) {
      const rivals = candidates.get(name);
      if (rivals) rivals.push({ entry, source });
      else candidates.set(name, [{ entry, source }]);
    }
  }
  const merged = [...candidates]
    .sort((a, b) => compareNames(a[0], b[0]))
    .map(([name, rivals]): [string, T] => {
      if (rivals.length === 1) return [name, rivals[0].entry];
      const [best, ...others] = rivals.sort(compareCandidates);
      let { entry } = best;
      for (const other of others) {
        const context = { finalName, fillsGaps: other.source.fillsGaps === true && best.source.fillsGaps !== true };
        const conflict = merger.conflict(entry, other.entry, context);
        if (conflict === undefined) entry = merger.combine(entry, other.entry, context);
        else {
          warn({
            file: best.source.file,
            place: name,
            cause: `disagrees with ${other.source.file} about ${conflict}, and is used in its place`,
            remedy: "Give input from one release, or remove the file that is wrong.",
          });
        }
      }
      return [name, entry];
    });
  return tableOf(merged);
}

/** Pages before the registry, then the later release, then the fuller entry. */
function compareCandidates<T>(a: Candidate<T>, b: Candidate<T>): number {
  const bySource =
    Number(a.source.fillsGaps ?? false) - Number(b.source.fillsGaps ?? false) ||
    compareReleases(a.source.specVersion, b.source.specVersion);
  if (bySource !== 0) return bySource;
  const [ours, theirs] = [JSON.stringify(a.entry), JSON.stringify(b.entry)];
  return theirs.length - ours.length || compareNames(ours, theirs) || compareNames(a.source.file, b.source.file);
}
