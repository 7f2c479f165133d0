import type { Ir } from "../ir/types.js";
import type { Diagnostic } from "../support/diagnostic.js";

/** One output file, before it is rendered. */
export interface FilePlan {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  /** Relative to `templates/`, without `.hbs`. */
  readonly template: string;
  /** Plain JSON data. Text from a page is already escaped for the place where the template puts it. */
  readonly view: object;
}

export interface TargetContext {
  readonly ir: Ir;
  readonly warn: (diagnostic: Diagnostic) => void;
}

/** One folder of the SDK. */
export interface Target {
  /** The targets that its code imports. */
  readonly needs: readonly string[];
  plan(context: TargetContext): readonly FilePlan[];
}
