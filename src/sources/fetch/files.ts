import { basename, isAbsolute } from "node:path";
import { InputError } from "../../support/diagnostic.js";
import { archiveFormat } from "../archive-format.js";
import { readArchive } from "../archive.js";
import { MAX_ARCHIVE_BYTES } from "../limits.js";
import { readBytes } from "../read-file.js";
import type { Network } from "./retry.js";
import type { Source } from "./source.js";
import type { Tree } from "./tree.js";

/** Enough to hide latency, and few enough to be polite. */
const AT_ONCE = 4;

/** Downloads each location and unpacks those that are archives. No link is followed. */
export async function collectFiles(source: Extract<Source, { kind: "files" }>, network: Network): Promise<Tree> {
  const tree = new Map<string, Uint8Array>();
  const waiting = [...source.locations];
  const failure = new AbortController();
  const shared = { ...network, signal: AbortSignal.any([network.signal, failure.signal]) };

  const collect = async (location: string) => {
    const { download } = await import("./http.js");
    const bytes = isAbsolute(location) ? readBytes(location, MAX_ARCHIVE_BYTES) : await download(location, shared);
    const entries = archiveFormat(bytes)
      ? await readArchive(bytes, location, (path) => path.startsWith(source.folder))
      : [{ path: fileName(location), bytes }];
    for (const { path, bytes } of entries) {
      if (tree.has(path)) {
        throw new InputError({ file: location, cause: `${path} is given twice`, remedy: "Fetch one copy of it." });
      }
      tree.set(path, bytes);
    }
  };
  const work = async () => {
    for (let location; (location = waiting.shift()) !== undefined;) await collect(location);
  };
  try {
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  } finally {
    failure.abort();
  }
  return tree;
}

function fileName(location: string): string {
  if (isAbsolute(location)) return basename(location);
  const { pathname, search } = new URL(location);
  const parts = pathname.split("/").filter(Boolean);
  // Some sites give each page a folder, and call the file the same in each.
  const own = /^(?:index\.|_payload\.)/.test(parts.at(-1) ?? "") ? parts.slice(-2) : parts.slice(-1);
  return `${own.join("-")}${search}`.replace(/[^\w.-]|^\./g, "_") || "index";
}
