import { compareNames, enumeratorIndex } from "../../ir/lookup.js";
import type { Field, Ir } from "../../ir/types.js";
import type { Kit } from "../../runtime/native/kit.js";
import { commentText } from "../code/comment.js";
import { identifier, stringLiteral } from "../code/escape.js";
import { homeOf } from "../code/home.js";

/** The members of the runtime's kit, and the variables of the generated functions. */
const TAKEN = new Set(
  `callback check codec command lengthOf selects sizeOf struct structNamedBy t toAddress unavailable withResult writeChain
  at c entry fn r result selector toBuffer v w`.split(/\s+/),
);

/** A name from the input, as a variable that hides nothing. */
export function variable(name: string): string {
  const legal = identifier(name);
  return TAKEN.has(legal) ? `${legal}_` : legal;
}

/** One generated file, which notes what the code that is written for it takes from the runtime's kit. */
export class Module {
  readonly #used = new Set<string>();

  constructor(
    readonly ir: Ir,
    private readonly home: string,
  ) {}

  get used(): string[] {
    return [...this.#used].sort(compareNames);
  }

  runtime(name: keyof Kit): string {
    this.#used.add(name);
    return name;
  }

  /** The codec of a struct or a callback type. */
  generated(name: string): string {
    const legal = variable(name);
    return homeOf(this.ir, name) === this.home ? legal : `${this.runtime("codec")}(${stringLiteral(legal)})`;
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
