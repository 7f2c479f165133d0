import { readFileSync } from "node:fs";
import type { Ir } from "../ir/types.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { filesBelow } from "../support/files.js";
import { packagePath } from "../support/package.js";
import { apiView } from "./api-view.js";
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

/** Renders each file of the SDK, runtime included, as its path and text. The code is valid, but not yet formatted. */
export function* renderFiles(ir: Ir, options: RenderOptions = {}): Generator<readonly [string, string]> {
  const { warn = () => {} } = options;
  const targets = selectTargets(options.targets);
  const templates = new Templates(options.templates);
  for (const target of targets) {
    for (const { path, template, view } of target.plan({ ir, warn })) yield [path, templates.render(template, view)];
  }
  if (targets.length > 0) yield* runtimeFiles(targets.flatMap(({ runtime }) => runtime));
  const view = templates.added.length > 0 ? apiView(ir) : {};
  for (const name of templates.added) yield [name, templates.render(name, view)];
}

/** The unformatted text of each file of the SDK, by its path. */
export function renderSdk(ir: Ir, options?: RenderOptions): ReadonlyMap<string, string> {
  return new Map(renderFiles(ir, options));
}

function runtimeFiles(folders: readonly string[]): [string, string][] {
  return filesBelow(packagePath("src", "runtime"))
    .filter((path) => !path.includes("/") || folders.some((folder) => path.startsWith(`${folder}/`)))
    .map((path) => {
      const source = readFileSync(packagePath("src", "runtime", path), "utf8").replaceAll("\r\n", "\n");
      return [`runtime/${path}`, `// ${MARKER}\n\n${source}`];
    });
}
