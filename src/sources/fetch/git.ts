import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { errorCode, InputError, messageOf } from "../../support/diagnostic.js";
import type { Tree } from "./tree.js";
import { TransientError, withRetries, type Network } from "./retry.js";
import type { Source } from "./source.js";

type GitSource = Extract<Source, { kind: "git" }>;

/** What git says when asking again would not help. */
const PERMANENT =
  /couldn't find remote ref|not our ref|unadvertised object|invalid refspec|not appear to be a git repo|not found|authentication failed|could not read username|permission denied|not allowed|dubious ownership|error: 40[0-4]/i;

/** Set when we run inside a git hook, where they would point our commands at the user's own repository. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|NAMESPACE|PREFIX)$/;

/** The files of the source's folder at the pinned commit, or else at its ref, by a shallow, sparse clone into the empty folder `work`. */
export async function cloneFolder(
  source: GitSource,
  pinned: string | null,
  work: string,
  network: Network,
): Promise<{ readonly commit: string; readonly tree: Tree }> {
  const git = (...args: string[]) =>
    withRetries(source.repository, network, (signal) => runGit(args, source, work, network, signal));
  await git("init", "--quiet", "--template=");
  await git("remote", "add", "--", "origin", source.repository);
  mkdirSync(join(work, ".git/info"), { recursive: true });
  writeFileSync(join(work, ".git/info/sparse-checkout"), `/${source.folder.replace(/[*?[\\ ]/g, "\\$&") || "*"}\n`);
  // The bytes must be those of the commit, whatever this machine does to line endings.
  writeFileSync(join(work, ".git/info/attributes"), "* -text -filter -ident -working-tree-encoding\n");
  const fetch = (revision: string) =>
    git("fetch", "--quiet", "--depth=1", "--filter=blob:none", "--no-tags", "--", "origin", revision);
  await fetch(pinned ?? source.ref).catch((error: unknown) => {
    // Published branches get rewritten. The ref may still hold the pinned content, which the caller checks.
    if (pinned === null || !/not our ref|unadvertised object/.test(messageOf(error))) throw error;
    return fetch(source.ref);
  });
  const commit = (await git("rev-parse", "FETCH_HEAD^{commit}")).trim();
  await git("checkout", "--quiet", "--force", "--detach", commit);

  const tree = new Map<string, Uint8Array>();
  for (const entry of (await git("ls-files", "--stage", "-z", "--", source.folder || ".")).split("\0")) {
    // Modes 100644 and 100755. A link is only another name for a page, and a submodule is another repository.
    const path = /^100\d{3} [^\t]*\t(.*)$/s.exec(entry)?.[1];
    if (path !== undefined) tree.set(path, readFileSync(join(work, path)));
  }
  return { commit, tree };
}

function runGit(args: string[], source: GitSource, cwd: string, network: Network, signal: AbortSignal) {
  const settings = [
    "core.sparseCheckout=true",
    "core.sparseCheckoutCone=false",
    "core.symlinks=false",
    "core.hooksPath=.git/no-hooks",
    "maintenance.auto=false",
    // Killing git leaves its transport helper behind: this ends that too.
    "http.lowSpeedLimit=1",
    `http.lowSpeedTime=${Math.ceil(network.timeout)}`,
  ];
  const env = {
    ...Object.fromEntries(Object.entries(network.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name))),
    // curl ignores this one in upper case.
    http_proxy: network.env.http_proxy ?? network.env.HTTP_PROXY,
    GIT_TERMINAL_PROMPT: "0",
    GIT_LITERAL_PATHSPECS: "1",
    LC_ALL: "C",
  };
  return new Promise<string>((resolve, reject) => {
    const all = [...settings.flatMap((setting) => ["-c", setting]), ...args];
    execFile("git", all, { cwd, env, signal, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (error) reject(gitFailure(error, stderr, source));
      else resolve(stdout);
    });
  });
}

function gitFailure(error: Error, stderr: string, source: GitSource): Error {
  if (errorCode(error) === "ENOENT") {
    return new InputError({ cause: "git is not installed", remedy: "Install it, or fetch an archive instead." });
  }
  const lines = stderr.split("\n").filter((line) => line.trim() !== "" && !/^(?:warning|hint):/.test(line));
  const cause = `git: ${lines[0]?.replace(/^(?:fatal|error): /, "").trim() ?? error.message}`;
  if (!PERMANENT.test(stderr)) return new TransientError(cause);
  return new InputError({ file: source.repository, cause, remedy: "Check the repository's address and the ref." });
}
