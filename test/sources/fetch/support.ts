/** Repositories, servers and proxies for fetch to use. They are all on this machine. */
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { dirname, join } from "node:path";
import type { TestContext } from "node:test";
import { fetchSpec, type FetchOptions } from "../../../src/sources/fetch/fetch.js";
import { filesBelow } from "../../../src/support/files.js";
import { scratch } from "../../support/cli.js";
import { antoraPage } from "../../support/pages.js";

/** No proxy and no settings of the user's. Should a fault fall back on the default source, git finds no such path. */
export const ENV = {
  PATH: process.env.PATH,
  HOME: scratch(),
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_CONFIG_COUNT: "1",
  GIT_CONFIG_KEY_0: `url.${scratch()}/nowhere/.insteadOf`,
  GIT_CONFIG_VALUE_0: "https://",
};

export const fetchInto = (project: string, options: FetchOptions) =>
  fetchSpec({ project, env: ENV, retries: 0, ...options });

export const structPage = (name: string, members = "uint32_t width;") =>
  antoraPage({ name, providedBy: "VK_VERSION_1_0", listing: `typedef struct ${name} { ${members} } ${name};` });

export function makeRepository(files: Record<string, string>) {
  const path = scratch();
  const git = (...args: string[]) =>
    execFileSync(
      "git",
      ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "core.safecrlf=false", ...args],
      { cwd: path, env: ENV, encoding: "utf8" },
    ).trim();
  /** Null deletes a file. */
  const commit = (changes: Record<string, string | null>, ...flags: string[]) => {
    for (const [name, text] of Object.entries(changes)) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      if (text === null) rmSync(join(path, name));
      else writeFileSync(join(path, name), text);
    }
    git("add", "--all");
    git("commit", "--quiet", "--message=Release", ...flags);
    return git("rev-parse", "HEAD");
  };
  git("init", "--quiet", "--initial-branch=main");
  git("config", "uploadpack.allowFilter", "true");
  return { path, git, commit, first: commit(files) };
}

export async function serve(t: TestContext, listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

/** Every file below a folder, with its content. */
export function snapshot(folder: string): Record<string, string> {
  return Object.fromEntries(filesBelow(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

/** The pages that fetch put in a project. */
export function release(project: string): Record<string, string> {
  const files = Object.entries(snapshot(join(project, "spec-cache", "release")));
  return Object.fromEntries(files.filter(([name]) => !name.startsWith(".")));
}
