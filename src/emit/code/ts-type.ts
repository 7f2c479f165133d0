import { isBuiltIn, isNamed, resolveType } from "../../ir/resolve.js";
import type { CType, Field, Ir } from "../../ir/types.js";
import { mayBeNull } from "../shape/command.js";
import { identifier } from "./escape.js";
import type { Imports } from "./imports.js";

/** Writes the TypeScript for C types, and imports what that uses. */
export class TypeWriter {
  constructor(
    readonly ir: Ir,
    private readonly imports: Imports,
    /** The names that the file declares itself. */
    private readonly isLocal: (name: string) => boolean = () => false,
  ) {}

  /** A type of `runtime/types.ts`. */
  helper(name: string): string {
    return this.imports.type("runtime/types.ts", name);
  }

  /** A name that `bindings/` exports. */
  declared(name: string): string {
    return this.isLocal(name) ? identifier(name) : this.imports.type("bindings/index.ts", identifier(name));
  }

  /** What a caller gives for a parameter or a member. */
  field(siblings: readonly Field[], field: Field): string {
    const { type } = field;
    const resolved = type.kind === "named" ? resolveType(this.ir, type.name).kind : type.kind;
    const nullable = ["pointer", "handle", "function", "opaque"].includes(resolved) && mayBeNull(siblings, field);
    return this.input(type, field.optionalElements) + (nullable ? " | null" : "");
  }

  /** What a caller gives for a C type. */
  input(type: CType, optionalElements = false): string {
    if (type.kind === "named") return this.#named(type.name);
    const element = type.kind === "pointer" ? type.to : type.of;
    if (isNamed(element, "char")) return "string";
    const extent = type.kind === "pointer" ? type.extent.kind : "fixed";
    if (isNamed(element, "void")) return this.helper(extent === "one" || extent === "unknown" ? "Address" : "Bytes");
    const inner = this.input(element);
    if (extent === "one") return inner;
    const isNumeric = element.kind === "named" && resolveType(this.ir, element.name).kind === "scalar";
    const array = isNumeric
      ? `ArrayLike<${inner}>`
      : `readonly ${grouped(optionalElements ? `${inner} | null` : inner)}[]`;
    if (extent === "unknown") return `${inner} | ${array}`;
    return extent === "divided" ? `${array} | ${this.helper("Bytes")}` : array;
  }

  /** What comes back for a C type. */
  output(type: CType): string {
    const input = this.input(type);
    if (type.kind !== "named") return input === "string" ? input : `${this.helper("Filled")}<${input}>`;
    const resolved = resolveType(this.ir, type.name);
    if (resolved.kind === "function") return "bigint";
    const isExact = input === "number" || ["void", "enum", "handle", "opaque"].includes(resolved.kind);
    return isExact ? input : `${this.helper("Filled")}<${input}>`;
  }

  #named(name: string): string {
    if (!isBuiltIn(name)) return this.declared(name);
    const resolved = resolveType(this.ir, name);
    if (resolved.kind !== "scalar") return "void";
    return resolved.scalar.size === 8 && resolved.scalar.kind !== "float" ? this.helper("Int64") : "number";
  }
}

function grouped(type: string): string {
  return type.includes(" ") ? `(${type})` : type;
}
