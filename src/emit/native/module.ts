import { enumeratorIndex } from "../../ir/lookup.js";
import type { Field, Ir } from "../../ir/types.js";
import { commentText } from "../code/comment.js";
import { identifier } from "../code/escape.js";
import { homeOf } from "../code/home.js";
import { Imports } from "../code/imports.js";

const RUNTIME = "runtime/native/index.ts";

/** The runtime's exports, and the variables of the generated functions. */
const TAKEN = new Set(
  `callback check command lengthOf selects sizeOf struct structNamedBy t toAddress unavailable withResult writeChain
  at c entry fn r result selector toBuffer v w`.split(/\s+/),
);

/** A name from the input, as a variable that hides nothing. */
export function variable(name: string): string {
  const legal = identifier(name);
  return TAKEN.has(legal) ? `${legal}_` : legal;
}

/**
 * The file that marshals a name: its version, or its extension's vendor. Node spends longer on finding a module than
 * on compiling these, so a file for each extension would treble the time that an import takes.
 */
export function groupOf(ir: Ir, name: string): string {
  const home = homeOf(ir, name);
  return /VERSION_\d/.test(home) ? home : (/^VK_[A-Z0-9]+(?=_)/.exec(home)?.[0] ?? home);
}

/** One generated file, which collects the imports of the code that is written for it. */
export class Module {
  readonly imports: Imports;

  constructor(
    readonly ir: Ir,
    readonly path: string,
  ) {
    this.imports = new Imports(path);
  }

  runtime(name: string): string {
    return this.imports.value(RUNTIME, name);
  }

  /** The codec of a struct or a callback type. */
  generated(name: string): string {
    return this.imports.value(`native/${groupOf(this.ir, name)}.ts`, variable(name));
  }

  /** Whether `selector` has a value that selects the field. Undefined where the input does not give those values. */
  selects(selector: string, { selectedBy }: Field): string | undefined {
    const known = (selectedBy?.values ?? []).flatMap((name) => {
      const value = enumeratorIndex(this.ir).get(name)?.value;
      return value === undefined ? [] : `/* ${commentText(name)} */ ${value}`;
    });
    return known.length === 0 ? undefined : `${this.runtime("selects")}(${selector}, ${known.join(", ")})`;
  }
}
