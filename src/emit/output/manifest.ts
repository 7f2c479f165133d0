import { InputError } from "../../support/diagnostic.js";
import { contentHash } from "../../support/hash.js";
import { MARKER } from "../marker.js";

/** Lists the files that we wrote, so that stale ones can be removed and nobody else's are touched. */
export const MANIFEST = ".vkrefgen-files";

const HEADER = `# ${MARKER}`;

/** For each path, the hashes that identify the file as ours if it has no marker, as a user's template may not. */
export type Manifest = ReadonlyMap<string, readonly string[]>;

export function hasMarker(text: string): boolean {
  return text.slice(0, 400).includes(MARKER);
}

export function manifestOf(files: ReadonlyMap<string, string>): Manifest {
  return new Map([...files].map(([path, text]) => [path, hasMarker(text) ? [] : [contentHash(text)]]));
}

export function mergeManifests(a: Manifest, b: Manifest): Manifest {
  return new Map([...a.keys(), ...b.keys()].map((path) => [path, [...(a.get(path) ?? []), ...(b.get(path) ?? [])]]));
}

/** A line per file, so that it merges and reviews like the files themselves. */
export function printManifest(manifest: Manifest): string {
  const lines = [...manifest].map(([path, hashes]) => [path, ...hashes].join("\t"));
  return `${[HEADER, ...lines.sort()].join("\n")}\n`;
}

export function parseManifest(text: string, file: string): Manifest {
  const lines = text.split(/\r?\n/).filter((line) => line !== "" && !line.startsWith("#"));
  return new Map(
    lines.map((line) => {
      const [path = "", ...hashes] = line.split("\t");
      if (path.split(/[/\\]/).some((part) => part === "" || part === ".." || part.endsWith(":"))) {
        throw new InputError({ file, cause: `${path} is not inside the output folder`, remedy: "Delete this file." });
      }
      return [path, hashes];
    }),
  );
}
