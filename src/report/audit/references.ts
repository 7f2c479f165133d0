import { enumeratorIndex, findEntity, lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { undefinedTypes } from "../../ir/undefined-types.js";
import { suggest } from "../../support/suggest.js";
import type { Defect } from "./defect.js";
import type { Fault } from "./rules.js";

/** A whole name of the API, and not a pattern such as `VK_FORMAT_*_BLOCK` or `VK_PLANE_i_BIT`. */
const API_NAME = /(?<![\w*])(?:[Vv]k[A-Z]|VK_(?!\w*_[a-z]_)[A-Z])\w*[A-Za-z\d](?![\w*{])/g;

/** The share of the names in rules that a whole release may leave undefined. */
const MOST_UNDEFINED = 0.05;

/** Finds the names that the input uses but does not define. */
export class References {
  readonly #ir: Ir;
  readonly #undefined: ReadonlySet<string>;
  readonly #hints = new Map<string, string>();
  /** Whether so much is undefined that the input must be only some of the pages. */
  readonly partial: boolean;

  constructor(ir: Ir) {
    this.#ir = ir;
    const used = new Set([
      ...Object.values(ir.rules).flatMap(({ text }) => text.match(API_NAME) ?? []),
      ...Object.keys(ir.structs),
      ...undefinedTypes(ir).filter(isApiName),
    ]);
    this.#undefined = new Set([...used].filter((name) => !this.#defines(name)));
    this.partial = this.#undefined.size > Math.max(1, used.size * MOST_UNDEFINED);
  }

  inRule(text: string): Fault[] {
    if (this.partial) return [];
    const names = [...new Set(text.match(API_NAME))].filter((name) => this.#undefined.has(name));
    return names.map((name) => ({ kind: "dangling", message: `${name} is not defined. ${this.#hint(name)}`.trim() }));
  }

  inDeclarations(): Defect[] {
    if (this.partial) return [];
    const { commands, structs, aliases } = this.#ir;
    const missing = new Set(undefinedTypes(this.#ir).filter(isApiName));
    const uses = [
      ...[...missing].map((name) => ({ subject: name, name, how: "declarations use" })),
      ...Object.entries(aliases).map(([subject, name]) => ({ subject, name, how: "it is an alias of" })),
      ...Object.values(structs).flatMap(({ name: subject, sType, extends: parents }) => [
        ...(sType ? [{ subject, name: sType, how: "its sType is" }] : []),
        ...parents.map((name) => ({ subject, name, how: "it extends" })),
      ]),
      ...Object.values(commands).flatMap(({ name: subject, successCodes, errorCodes }) =>
        [...successCodes, ...errorCodes].map((name) => ({ subject, name, how: "it returns" })),
      ),
    ];
    return uses
      .filter(({ name }) => !this.#defines(name))
      .map(({ subject, name, how }) => ({
        kind: "dangling",
        subject,
        message: `${how} ${name}, which is not defined`,
        file: null,
        also: [],
      }));
  }

  #defines(name: string): boolean {
    const ir = this.#ir;
    // The null handle is the runtime's own, so no table holds it.
    return (
      name === "VK_NULL_HANDLE" ||
      Boolean(findEntity(ir, name) ?? lookup(ir.aliases, name)) ||
      enumeratorIndex(ir).has(name)
    );
  }

  #hint(name: string): string {
    const ir = this.#ir;
    const known = () =>
      name.startsWith("VK_")
        ? [...enumeratorIndex(ir).keys(), ...Object.keys({ ...ir.constants, ...ir.extensions })]
        : Object.keys({ ...ir.commands, ...ir.structs, ...ir.enums, ...ir.flags, ...ir.handles, ...ir.aliases });
    const hint = this.#hints.get(name) ?? suggest(name, known()) ?? "";
    this.#hints.set(name, hint);
    return hint;
  }
}

/** Platform and video types are defined by other headers, so pages only mention them. */
function isApiName(name: string): boolean {
  return /^(?:Vk|PFN_vk)/.test(name);
}
