import { join } from "node:path";
import { clearConfigCache, getFileInfo, resolveConfig, type Options } from "prettier";
import { InputError, messageOf } from "../../support/diagnostic.js";

/** The style where the user has none. `src/runtime/` is kept in it, so its copy needs no formatting. */
const OUR_STYLE: Options = { printWidth: 120 };

/** Gives Prettier's options for a file of an output folder, or null for a file that stays as it is. */
export type FormatOptionsOf = (path: string) => Promise<Options | null>;

export async function formatOptionsIn(folder: string): Promise<FormatOptionsOf> {
  await clearConfigCache();
  return async (path) => {
    const filepath = join(folder, path);
    const style = await userStyle(filepath);
    if (path.startsWith("runtime/") && JSON.stringify(style) === JSON.stringify(OUR_STYLE)) return null;
    // Twice as fast as the `typescript` parser, with the same result.
    if (path.endsWith(".ts")) return { ...style, parser: "babel-ts", filepath: "file.ts" };
    const { inferredParser } = await getFileInfo(filepath);
    return inferredParser === null ? null : { ...style, parser: inferredParser };
  };
}

async function userStyle(filepath: string): Promise<Options> {
  try {
    const style = await resolveConfig(filepath, { editorconfig: true });
    return style && Object.keys(style).length > 0 ? style : OUR_STYLE;
  } catch (error) {
    throw new InputError({ file: filepath, cause: `its Prettier configuration cannot be read: ${messageOf(error)}` });
  }
}
