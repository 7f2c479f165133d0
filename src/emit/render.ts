import { readFileSync } from "node:fs";
import type { Ir } from "../ir/types.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { filesBelow } from "../support/files.js";
import { packagePath } from "../support/package.js";
import { MARKER } from "./marker.js";
import { selectTargets } from "./targets.js";
import { Templates } from "./templates.js";

export interface RenderOptions {
  /** By default, all. */
  readonly targets?: readonly string[];
  /** A folder of templates that override or add to ours. */
  readonly templates?: string;
  readonly warn?: (diagnostic: Diagnostic) => void;
}

/** The text of each file of an SDK, by its path. */
export type SdkFiles = ReadonlyMap<string, string>;

/** Renders the SDK, runtime included. It is valid TypeScript, but not yet formatted. */
export function renderSdk(
  ir: Ir,
  { targets: names, templates: folder, warn = () => {} }: RenderOptions = {},
): SdkFiles {
  const targets = selectTargets(names);
  const templates = new Templates(folder);
  const files = new Map<string, string>();
  for (const target of targets) {
    for (const { path, template, view } of target.plan({ ir, warn })) files.set(path, templates.render(template, view));
  }
  if (targets.length > 0) {
    for (const [path, text] of runtimeFiles(targets.flatMap(({ runtime }) => runtime))) files.set(path, text);
  }
  return files;
}

function runtimeFiles(folders: readonly string[]): [string, string][] {
  return filesBelow(packagePath("src", "runtime"))
    .filter((path) => !path.includes("/") || folders.some((folder) => path.startsWith(`${folder}/`)))
    .map((path) => {
      const source = readFileSync(packagePath("src", "runtime", path), "utf8").replaceAll("\r\n", "\n");
      return [`runtime/${path}`, `// ${MARKER}\n\n${source}`];
    });
}
