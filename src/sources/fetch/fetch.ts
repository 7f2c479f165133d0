import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError, type Diagnostic } from "../../support/diagnostic.js";
import { loadSpec } from "../load.js";
import { collectFiles } from "./files.js";
import { cloneFolder } from "./git.js";
import { fetchPaths } from "./layout.js";
import { readLock, type Lock } from "./lock.js";
import type { Network } from "./retry.js";
import { DEFAULT_SOURCE, describeSource, resolveSource, type Source, type SourceRequest } from "./source.js";
import { cachedHash, recover, replaceRelease } from "./store.js";
import { hashTree, selectFolder, writeTree, type Tree } from "./tree.js";

/** A relative path in `source` is taken from the current folder. */
export interface FetchOptions extends SourceRequest {
  /** The folder of `spec-cache/` and the lock file. The default is the current folder. */
  readonly project?: string;
  /** The configuration's source, which the options above win over. Its paths are taken from `project`. */
  readonly configured?: SourceRequest;
  /** Take what the source holds now, rather than what the lock file pins. */
  readonly update?: boolean;
  /** The seconds that one attempt may take. The default is 300. */
  readonly timeout?: number;
  /** Attempts after the first. The default is 3. */
  readonly retries?: number;
  /** Where the proxy settings are read. The default is `process.env`. */
  readonly env?: NodeJS.ProcessEnv;
  /** As for `loadSpec`, which reads a new release before it is accepted. */
  readonly cache?: boolean | string;
  readonly signal?: AbortSignal;
  readonly warn?: (diagnostic: Diagnostic) => void;
  readonly progress?: (step: string, done?: number, total?: number) => void;
}

export interface FetchResult extends Lock {
  /** `current`: the cache already held the release. `restored`: it now holds the pinned one. `pinned`: a new one. */
  readonly outcome: "current" | "restored" | "pinned";
  /** The folder of the release. */
  readonly path: string;
}

/** Fills `spec-cache/release/` and pins it in the lock file. When it fails, both are as they were. */
export async function fetchSpec(options: FetchOptions = {}): Promise<FetchResult> {
  const project = resolve(options.project ?? ".");
  const paths = fetchPaths(project);
  const lock = readLock(paths.lock);
  const configured = resolveSource(options.configured ?? {}, lock?.source ?? DEFAULT_SOURCE, project);
  const source = resolveSource(options, configured, process.cwd());
  const known = isDeepStrictEqual(lock?.source, source) ? lock : undefined;
  const pinned = options.update ? undefined : known;

  recover(paths);
  const cached = cachedHash(paths);
  if (pinned && cached === pinned.hash) return { ...pinned, outcome: "current", path: paths.release };

  const { timeout = 300, retries = 3, env = process.env, warn = () => undefined } = options;
  const network = { timeout, retries, env, warn, signal: options.signal ?? new AbortController().signal };
  options.progress?.("Fetching");
  const { commit, tree } = await obtain(source, pinned, network);
  const hash = hashTree(tree);
  if (pinned && hash !== pinned.hash) {
    throw new InputError({
      file: paths.lock,
      cause: `${describeSource(source)} no longer gives the pinned content (expected ${pinned.hash}, got ${hash})`,
      remedy: "If the change is expected, run vkrefgen fetch --update and review the diff.",
    });
  }
  // A new commit that leaves the pages alone is no reason to touch the lock file.
  const same = known?.hash === hash ? known : undefined;
  if (same && cached === hash) return { ...same, outcome: "current", path: paths.release };
  const next = same ?? { source, commit, specVersion: await inspect(tree, source, options), files: tree.size, hash };
  network.signal.throwIfAborted();
  replaceRelease(paths, tree, next);
  return { ...next, outcome: same ? "restored" : "pinned", path: paths.release };
}

async function obtain(
  source: Source,
  pinned: Lock | undefined,
  network: Network,
): Promise<{ commit: string | null; tree: Tree }> {
  if (source.kind === "files") return { commit: null, tree: selectFolder(await collectFiles(source, network), source) };
  const { commit, tree } = await inScratchFolder((work) => cloneFolder(source, pinned?.commit ?? null, work, network));
  return { commit, tree: selectFolder(tree, source) };
}

/** The release's number. Throws if the files are unusable, so that a login page never replaces a good release. */
function inspect(tree: Tree, source: Source, { cache, progress, warn }: FetchOptions): Promise<string | null> {
  return inScratchFolder(async (folder) => {
    const relocate = (diagnostic: Diagnostic): Diagnostic => ({
      ...diagnostic,
      file: diagnostic.file
        ?.replace(folder, "")
        .replace(/^[\\/]?/, (inner) => describeSource(source) + (inner && ": ")),
    });
    writeTree(tree, folder);
    try {
      const ir = await loadSpec([folder], { cache, progress, warn: (each) => each.file && warn?.(relocate(each)) });
      return ir.specVersion;
    } catch (error) {
      throw error instanceof InputError ? new InputError(relocate(error.diagnostic)) : error;
    }
  });
}

async function inScratchFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "vkrefgen-fetch-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
