import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Ir } from "../../src/ir/types.js";
import { findInputs, fingerprint } from "../../src/sources/find.js";
import { SAMPLE } from "./cli.js";
import { corpusPath } from "./corpus.js";
import { contentsOf, memoFolder } from "./memo.js";

/** A file that holds the IR of these inputs, made once for all test processes. */
export async function irFile(...paths: string[]): Promise<string> {
  const code = contentsOf("src/sources", "src/pages", "src/extract", "src/ir");
  const folder = await memoFolder([fingerprint(findInputs(paths)), ...code], async (into) => {
    const [{ loadSpec }, { saveIr }] = await Promise.all([
      import("../../src/sources/load.js"),
      import("../../src/ir/save.js"),
    ]);
    writeFileSync(join(into, "ir.json"), saveIr(await loadSpec(paths, { warn: () => {} })));
  });
  return join(folder, "ir.json");
}

const loaded = new Map<string, Promise<Ir>>();

export function irOf(...paths: string[]): Promise<Ir> {
  const key = paths.join("\n");
  if (!loaded.has(key))
    loaded.set(
      key,
      irFile(...paths).then((file) => JSON.parse(readFileSync(file, "utf8"))),
    );
  return loaded.get(key)!;
}

/** The IR of a folder of the corpus. */
export function corpusIr(folder = "site-html-1.4.357"): Promise<Ir> {
  return irOf(corpusPath(folder));
}

export function sampleIr(): Promise<Ir> {
  return irOf(SAMPLE);
}
