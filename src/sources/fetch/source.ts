import { statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../support/diagnostic.js";

/** Where a release comes from. A location is a URL or an absolute path; `folder` is "" for the top. */
export type Source =
  | { readonly kind: "git"; readonly repository: string; readonly ref: string; readonly folder: string }
  /** Archives and single pages: their content tells which. */
  | { readonly kind: "files"; readonly locations: readonly string[]; readonly folder: string };

/** A source as the command line or the configuration words it. */
export interface SourceRequest {
  readonly source?: string | readonly string[];
  readonly ref?: string;
  readonly folder?: string;
}

/** The pages of the Vulkan documentation site. */
export const DEFAULT_SOURCE: Source = {
  kind: "git",
  repository: "https://github.com/KhronosGroup/Vulkan-Site.git",
  ref: "gh-pages",
  folder: "refpages/latest/refpages/source",
};

const URL_SCHEME = /^([a-z][a-z+]+):\/\//i;
const SCP_STYLE = /^\w[\w.-]*@[\w.-]+:/;

/** What the request names. With no `source` of its own, it adjusts the ref and folder of `fallback`. */
export function resolveSource(request: SourceRequest, fallback: Source, base: string): Source {
  const given = [request.source ?? []].flat();
  const source = given.length === 0 ? fallback : classify(given, request.ref !== undefined, base);
  const folder = request.folder === undefined ? source.folder : normaliseFolder(request.folder);
  if (source.kind === "git") return { ...source, ref: request.ref ?? source.ref, folder };
  if (request.ref === undefined) return { ...source, folder };
  throw new InputError({
    file: describeSource(source),
    cause: "only a git repository has a ref",
    remedy: "Leave the ref out, or name one repository.",
  });
}

function classify(given: readonly string[], hasRef: boolean, base: string): Source {
  const locations = given.map((text) => locate(text.replace(/^git\+/, ""), base));
  const repository = locations.find((location, index) => given[index]?.startsWith("git+") || isGit(location, hasRef));
  if (repository === undefined) return { kind: "files", locations: [...new Set(locations)].sort(), folder: "" };
  if (locations.length === 1) return { kind: "git", repository, ref: "HEAD", folder: "" };
  throw new InputError({
    file: repository,
    cause: "a git repository cannot be combined with other sources",
    remedy: "Name one repository, or any number of archives and pages.",
  });
}

function isGit(location: string, hasRef: boolean): boolean {
  if (isAbsolute(location)) return statSync(location, { throwIfNoEntry: false })?.isDirectory() === true;
  return hasRef || !/^https?:/i.test(location) || /\.git\/?$/.test(location);
}

/** A URL as it is, or a path made absolute. */
export function locate(text: string, base: string): string {
  const scheme = URL_SCHEME.exec(text)?.[1]?.toLowerCase();
  if (scheme === undefined) return SCP_STYLE.test(text) ? text : resolve(base, text);
  if (!URL.canParse(text) || !["http", "https", "ssh", "git", "file"].includes(scheme)) {
    throw new InputError({
      file: text,
      cause: "this is not a URL that can be fetched",
      remedy: "Give a path, or an https, http, ssh, git or file URL.",
    });
  }
  const url = new URL(text);
  if (url.password !== "" || (url.username !== "" && scheme !== "ssh")) {
    throw new InputError({
      file: `${url.protocol}//${url.host}${url.pathname}`,
      cause: "the URL holds credentials, which would be written to the lock file",
      remedy: "Use a git credential helper or an ssh URL.",
    });
  }
  return scheme === "file" ? fileURLToPath(url) : text;
}

export function normaliseFolder(folder: string): string {
  const parts = folder.split(/[\\/]/).filter((part) => part !== "" && part !== ".");
  if (!parts.includes("..")) return parts.join("/");
  throw new InputError({
    cause: `the folder ${folder} is outside the source`,
    remedy: "Give its path from the top of the repository or archive.",
  });
}

export function describeSource(source: Source): string {
  const folder = source.folder && `, folder ${source.folder}`;
  if (source.kind === "git") return `${source.repository} at ${source.ref}${folder}`;
  const [first, ...rest] = source.locations;
  return `${first}${rest.length > 0 ? ` and ${rest.length} more` : ""}${folder}`;
}
