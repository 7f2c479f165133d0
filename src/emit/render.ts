import type { Ir } from "../ir/types.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { apiView } from "./api-view.js";
import { RuntimeCopy } from "./runtime-copy.js";
import type { FilePlan } from "./target.js";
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
  const runtime = new RuntimeCopy();
  function* render(plans: readonly FilePlan[]) {
    for (const { path, template, view } of plans) {
      const text = templates.render(template, view);
      if (path.endsWith(".ts")) runtime.follow(path, text);
      yield [path, text] as const;
    }
  }
  for (const target of targets) yield* render(target.plan({ ir, warn }));
  const view = templates.added.length > 0 ? apiView(ir) : {};
  yield* render(templates.added.map((name) => ({ path: name, template: name, view })));
  yield* runtime.files();
}

/** The unformatted text of each file of the SDK, by its path. */
export function renderSdk(ir: Ir, options?: RenderOptions): ReadonlyMap<string, string> {
  return new Map(renderFiles(ir, options));
}
