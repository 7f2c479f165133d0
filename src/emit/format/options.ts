import { readdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Options } from "prettier";
import { errorCode, InputError, messageOf } from "../../support/diagnostic.js";

/** The style where the user has none. `src/runtime/` is kept in it, so its copy needs no formatting. */
const OUR_STYLE: Options = { printWidth: 120 };

/** Every name under which Prettier looks for its own configuration, and some more. */
const MAY_CONFIGURE = /prettier|^package\./i;

/** Gives Prettier's options for a file of an output folder, or null for a file that stays as it is. */
export type FormatOptionsOf = (path: string) => Promise<Options | null>;

/** Resolving a configuration for each of 1,400 files is slow, and a folder with none in reach needs no resolving. */
export function formatOptionsIn(folder: string): FormatOptionsOf {
  let loading: ReturnType<typeof loadPrettier> | undefined;
  const prettier = () => (loading ??= loadPrettier());

  const configured = new Map<string, Promise<boolean>>();
  function isConfigured(parent: string): Promise<boolean> {
    const answer = configured.get(parent) ?? findConfiguration(parent);
    configured.set(parent, answer);
    return answer;
  }

  async function findConfiguration(parent: string): Promise<boolean> {
    const names = namesIn(parent);
    if (!names || names.some((name) => name.toLowerCase() === ".editorconfig")) return true;
    if (parent !== dirname(parent) && (await isConfigured(dirname(parent)))) return true;
    if (!names.some((name) => MAY_CONFIGURE.test(name))) return false;
    // One that cannot be read is reported when it is resolved.
    return (await (await prettier()).resolveConfigFile(resolve(parent, "file.ts")).catch(() => "")) !== null;
  }

  return async (path) => {
    const filepath = resolve(folder, path);
    const style = (await isConfigured(dirname(filepath))) ? await userStyle(await prettier(), filepath) : OUR_STYLE;
    if (path.startsWith("runtime/") && JSON.stringify(style) === JSON.stringify(OUR_STYLE)) return null;
    // Twice as fast as the `typescript` parser, with the same result.
    if (path.endsWith(".ts")) return { ...style, parser: "babel-ts", filepath: "file.ts" };
    const { inferredParser } = await (await prettier()).getFileInfo(filepath);
    return inferredParser === null ? null : { ...style, parser: inferredParser };
  };
}

async function loadPrettier() {
  const prettier = await import("prettier");
  await prettier.clearConfigCache();
  return prettier;
}

/** Undefined for a folder that may not be listed, and so could hold anything. */
function namesIn(folder: string): string[] | undefined {
  try {
    return readdirSync(folder);
  } catch (error) {
    return errorCode(error) === "ENOENT" ? [] : undefined;
  }
}

async function userStyle({ resolveConfig }: typeof import("prettier"), filepath: string): Promise<Options> {
  try {
    const style = await resolveConfig(filepath, { editorconfig: true });
    return style && Object.keys(style).length > 0 ? style : OUR_STYLE;
  } catch (error) {
    throw new InputError({ file: filepath, cause: `its Prettier configuration cannot be read: ${messageOf(error)}` });
  }
}
