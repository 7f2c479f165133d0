import { dirname, isAbsolute, relative, sep } from "node:path";
import { z } from "zod";
import { InputError } from "../../support/diagnostic.js";
import { readRecord } from "./layout.js";
import { locate, normaliseFolder, type Source } from "./source.js";

const LOCK_VERSION = 1;

/** What a second machine needs to get the same bytes. */
export interface Lock {
  readonly source: Source;
  /** Null unless the source is a git repository. */
  readonly commit: string | null;
  /** Null where the pages do not say. */
  readonly specVersion: string | null;
  readonly files: number;
  readonly hash: string;
}

const lockSchema = z.object({
  lockVersion: z.literal(LOCK_VERSION),
  source: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("git"), repository: z.string(), ref: z.string(), folder: z.string() }),
    z.object({ kind: z.literal("files"), locations: z.array(z.string()).min(1), folder: z.string() }),
  ]),
  commit: z
    .string()
    .regex(/^[0-9a-f]{40,64}$/)
    .nullable(),
  specVersion: z.string().nullable(),
  files: z.number(),
  hash: z.string().regex(/^sha256-[0-9a-f]{64}$/),
});

const REMEDY = "Restore it from version control, or delete it and fetch again.";

export function readLock(file: string): Lock | undefined {
  const record = readRecord(file, REMEDY);
  if (!record) return undefined;
  if (typeof record.lockVersion === "number" && record.lockVersion > LOCK_VERSION) {
    throw new InputError({
      file,
      cause: `a newer vkrefgen wrote it (lock version ${record.lockVersion}; this one reads ${LOCK_VERSION})`,
      remedy: "Upgrade vkrefgen.",
    });
  }
  const { data, error } = lockSchema.safeParse(record);
  if (error) {
    const [issue] = error.issues;
    throw new InputError({ file, place: issue?.path.join("."), cause: `${issue?.message}`, remedy: REMEDY });
  }
  const { commit, specVersion, files, hash } = data;
  const source = mapLocations(data.source, (location) => locate(location, dirname(file)));
  return { source: { ...source, folder: normaliseFolder(source.folder) }, commit, specVersion, files, hash };
}

/** A path is written from the lock file's folder, so that the file holds nothing of this machine. */
export function formatLock({ source, commit, specVersion, files, hash }: Lock, file: string): string {
  const portable = mapLocations(source, (location) =>
    isAbsolute(location) ? relative(dirname(file), location).replaceAll(sep, "/") || "." : location,
  );
  const record = { lockVersion: LOCK_VERSION, source: portable, commit, specVersion, files, hash };
  return `${JSON.stringify(record, null, 2)}\n`;
}

function mapLocations(source: Source, map: (location: string) => string): Source {
  return source.kind === "git"
    ? { ...source, repository: map(source.repository) }
    : { ...source, locations: source.locations.map(map) };
}
