import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { clearConfigCache, getFileInfo, resolveConfig, resolveConfigFile, type Options } from "prettier";
import { InputError, messageOf } from "../../support/diagnostic.js";

/** The style where the user has none. `src/runtime/` is kept in it, so its copy needs no formatting. */
const OUR_STYLE: Options = { printWidth: 120 };

/** Gives Prettier's options for a file of an output folder, or null for a file that stays as it is. */
export type FormatOptionsOf = (path: string) => Promise<Options | null>;

export async function formatOptionsIn(folder: string): Promise<FormatOptionsOf> {
  await clearConfigCache();
  // Resolving a configuration for each of 1,400 files is slow, and a folder with none in reach needs no resolving.
  const configured = new Map<string, Promise<boolean>>();
  return async (path) => {
    const filepath = resolve(folder, path);
    const parent = dirname(filepath);
    if (!configured.has(parent)) configured.set(parent, hasConfiguration(filepath));
    const style = (await configured.get(parent)) ? await userStyle(filepath) : OUR_STYLE;
    if (path.startsWith("runtime/") && JSON.stringify(style) === JSON.stringify(OUR_STYLE)) return null;
    // Twice as fast as the `typescript` parser, with the same result.
    if (path.endsWith(".ts")) return { ...style, parser: "babel-ts", filepath: "file.ts" };
    const { inferredParser } = await getFileInfo(filepath);
    return inferredParser === null ? null : { ...style, parser: inferredParser };
  };
}

async function hasConfiguration(filepath: string): Promise<boolean> {
  for (let path = filepath; path !== dirname(path); path = dirname(path)) {
    if (existsSync(join(dirname(path), ".editorconfig"))) return true;
  }
  // One that cannot be read is reported when it is resolved.
  return (await resolveConfigFile(filepath).catch(() => "")) !== null;
}

async function userStyle(filepath: string): Promise<Options> {
  try {
    const style = await resolveConfig(filepath, { editorconfig: true });
    return style && Object.keys(style).length > 0 ? style : OUR_STYLE;
  } catch (error) {
    throw new InputError({ file: filepath, cause: `its Prettier configuration cannot be read: ${messageOf(error)}` });
  }
}
