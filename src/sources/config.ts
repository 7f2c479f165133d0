import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseJson } from "../support/json.js";
import type { SourceRequest } from "./fetch/source.js";
import { readText } from "./read-file.js";

const CONFIG_FILE = "vkrefgen.config.json";

/** What a configuration file says, with its paths made absolute. A key that it leaves out is undefined. */
export interface Config {
  /** The file itself. */
  readonly file?: string;
  readonly spec?: readonly string[];
  readonly out?: string;
  readonly only?: readonly string[];
  readonly targets?: readonly string[];
  readonly templates?: string;
  readonly strict?: boolean;
  /** A string is the cache's folder. */
  readonly cache?: boolean | string;
  readonly rules?: readonly string[];
  readonly mute?: readonly string[];
  /** As written, since only `fetch` tells a path from a URL. */
  readonly fetch?: SourceRequest;
}

/** Reads the named file, or else `vkrefgen.config.json` in `cwd` if there is one. */
export async function loadConfig(path?: string, cwd: string = process.cwd()): Promise<Config> {
  const file = resolve(cwd, path ?? CONFIG_FILE);
  if (path === undefined && !existsSync(file)) return {};
  const data = parseJson(readText(file), file);
  const { checkConfig } = await import("./config-schema.js");
  const { spec, out, only, targets, templates, strict, cache, rules, mute, fetch } = checkConfig(data, file);
  const absolute = (relative: string) => resolve(dirname(file), relative);
  return {
    file,
    spec: spec === undefined ? undefined : [spec].flat().map(absolute),
    out: out && absolute(out),
    only,
    targets,
    templates: templates && absolute(templates),
    strict,
    cache: typeof cache === "string" ? absolute(cache) : cache,
    rules: rules?.map(absolute),
    mute,
    fetch,
  };
}

/** The folder that holds `spec-cache/` and the lock file. */
export function projectFolder({ file }: Config): string {
  return file === undefined ? process.cwd() : dirname(file);
}
