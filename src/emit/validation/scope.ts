import { lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { identifier, stringLiteral } from "../code/escape.js";
import { homeOf } from "../code/home.js";
import { Imports } from "../code/imports.js";

export function modulePath(home: string): string {
  return `validation/checks/${home}.ts`;
}

/** The name of an owner's or an enumeration's constant. The helpers beside them all start with neither `vk` nor `Vk`. */
export function constantName(name: string): string {
  return /^(vk|Vk|Std)[A-Z]/.test(name) ? identifier(name) : `_${identifier(name)}`;
}

/** Writes the names that one file of checks uses, and imports them. */
export class Scope {
  readonly imports: Imports;
  usesBindings = false;

  constructor(
    readonly ir: Ir,
    home: string,
  ) {
    this.imports = new Imports(modulePath(home));
  }

  helper(name: string): string {
    return this.imports.value("runtime/validation/index.ts", name);
  }

  /** The checks of a struct, or the values of an enumeration. */
  declared(name: string): string {
    return this.imports.value(modulePath(homeOf(this.ir, name)), constantName(name));
  }

  /** A type or constant of the bindings. */
  binding(name: string): string {
    this.usesBindings = true;
    return `vk.${identifier(name)}`;
  }

  /** The type of what an owner's rules are about. */
  subject(owner: string): string {
    if (!lookup(this.ir.commands, owner)) return this.binding(owner);
    return `${this.imports.type("model/index.ts", "Args")}<${stringLiteral(owner)}>`;
  }
}

/** The VUID without what its owner gives. */
export function ruleId(owner: string, vuid: string): string {
  const prefix = `VUID-${owner}-`;
  return vuid.startsWith(prefix) ? vuid.slice(prefix.length) : vuid;
}
