import { existsSync } from "node:fs";
import { join } from "node:path";

const root = process.env.VKREFGEN_CORPUS;

/** Options for a test that reads the real pages. */
export const needsCorpus = {
  skip: root && existsSync(root) ? false : "VKREFGEN_CORPUS does not name the folder of the real pages",
};

export function corpusPath(...parts: string[]): string {
  return join(root ?? "", ...parts);
}
