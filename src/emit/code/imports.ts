import { posix } from "node:path";
import { compareNames } from "../../ir/lookup.js";

export interface ImportView {
  readonly from: string;
  readonly typeOnly: boolean;
  /** What stands between the braces. */
  readonly names: string;
}

/** Collects what one generated file uses, for the `partials/imports` template. Paths are from the SDK's root. */
export class Imports {
  /** For each module, whether each name is needed as a value. */
  readonly #modules = new Map<string, Map<string, boolean>>();

  constructor(private readonly path: string) {}

  /** Imports a value, and returns its name. */
  value(path: string, name: string): string {
    this.#namesIn(path).set(name, true);
    return name;
  }

  /** Imports a type, and returns its name. */
  type(path: string, name: string): string {
    const names = this.#namesIn(path);
    if (!names.has(name)) names.set(name, false);
    return name;
  }

  view(): ImportView[] {
    return [...this.#modules]
      .filter(([path]) => path !== this.path)
      .map(([path, uses]) => {
        const typeOnly = ![...uses.values()].includes(true);
        const names = [...uses.keys()]
          .sort(compareNames)
          .map((name) => (typeOnly || uses.get(name) ? name : `type ${name}`));
        return { from: specifier(this.path, path), typeOnly, names: names.join(", ") };
      })
      .sort((a, b) => compareNames(a.from, b.from));
  }

  #namesIn(path: string): Map<string, boolean> {
    let names = this.#modules.get(path);
    if (!names) this.#modules.set(path, (names = new Map()));
    return names;
  }
}

function specifier(from: string, to: string): string {
  const relative = posix.relative(`/${posix.dirname(from)}`, `/${to}`).replace(/\.ts$/, ".js");
  return relative.startsWith(".") ? relative : `./${relative}`;
}
