import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { packagePath } from "../support/package.js";
import { MARKER } from "./marker.js";

const IMPORT = /^(?:import|export)(?: type)? (?:\{([^}]*)\}|\*(?: as \w+)?) from ["'](\.[^"']+)\.js["']/gm;
const REEXPORT_ALL = /^export \* from "(\.[^"]+)\.js";\n/gm;
const EXPORTED = /^export (?:async )?(?:function\*?|const|class|type|interface) (\w+)/gm;

/**
 * The files of `src/runtime/` that generated code reaches. An `export *` from which nothing is imported is dropped,
 * so a small SDK carries little of the runtime.
 */
export class RuntimeCopy {
  /** For each file that is reached, the names that are imported from it; `*` for all. */
  readonly #wanted = new Map<string, Set<string>>();
  readonly #sources = new Map<string, string>();

  /** Notes what a file of the SDK imports. */
  follow(path: string, text: string): void {
    for (const [, list = "*", specifier = ""] of text.matchAll(IMPORT)) {
      const target = resolve(path, specifier);
      if (!target.startsWith("runtime/")) continue;
      const wanted = this.#wanted.get(target) ?? new Set();
      const names = list.split(",").map((name) => /(?:type )?([\w*]+)/.exec(name)?.[1] ?? "");
      if (names.every((name) => wanted.has(name))) continue;
      const before = this.#wanted.has(target) ? this.#text(target) : undefined;
      this.#wanted.set(target, new Set([...wanted, ...names]));
      const after = this.#text(target);
      if (after !== before) this.follow(target, after);
    }
  }

  files(): [path: string, text: string][] {
    return [...this.#wanted.keys()].sort().map((path) => [path, `// ${MARKER}\n\n${this.#text(path)}`]);
  }

  #text(path: string): string {
    const wanted = this.#wanted.get(path);
    if (wanted?.has("*")) return this.#source(path);
    return this.#source(path).replace(REEXPORT_ALL, (line, specifier: string) => {
      const exported = [...this.#source(resolve(path, specifier)).matchAll(EXPORTED)];
      return exported.some(([, name = ""]) => wanted?.has(name)) ? line : "";
    });
  }

  #source(path: string): string {
    const source = this.#sources.get(path) ?? readFileSync(packagePath("src", path), "utf8").replaceAll("\r\n", "\n");
    this.#sources.set(path, source);
    return source;
  }
}

function resolve(from: string, specifier: string): string {
  return `${posix.join(posix.dirname(from), specifier)}.ts`;
}
