import { lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import * as logic from "../../runtime/logic/index.js";
import { identifier } from "../code/escape.js";
import { primary, type Code } from "./expression.js";

export interface Loop {
  readonly variable: string;
  /** Whether the compiler knows the element's type, and that it is there. */
  readonly typed: boolean;
  readonly element: string;
  readonly index: string;
  usesIndex: boolean;
}

const PARAMETERS = ["info", "args", "context", "vk"];

/** Keeps track of the names that one check uses. */
export class Writer {
  readonly helpers = new Set<string>();
  readonly constants = new Set<string>();
  readonly loops: Loop[] = [];
  subjectName = "_";
  usesContext = false;

  constructor(
    readonly ir: Ir,
    private readonly qualifier: string,
  ) {}

  call(helper: keyof typeof logic, ...args: readonly (Code | string)[]): Code {
    this.helpers.add(helper);
    return primary(`${helper}(${args.map((arg) => (typeof arg === "string" ? arg : arg.text)).join(", ")})`);
  }

  constant(name: string): Code {
    this.constants.add(name);
    return primary(this.qualifier + identifier(name));
  }

  sType(struct: string): Code {
    return this.constant(lookup(this.ir.structs, struct)?.sType ?? "");
  }

  context(member = ""): Code {
    this.usesContext = true;
    return primary(`context${member}`);
  }

  enter(variable: string, typed: boolean): Loop {
    const isTaken = PARAMETERS.includes(variable) || Object.hasOwn(logic, variable) || /^[i-n]$/.test(variable);
    const element = identifier(isTaken ? `${variable}Item` : variable);
    const loop = {
      variable,
      typed,
      element,
      index: "ijklmn".charAt(this.loops.length) || `i${this.loops.length}`,
      usesIndex: false,
    };
    this.loops.push(loop);
    return loop;
  }

  loopOf(variable: string): Loop {
    const loop = this.loops.findLast((other) => other.variable === variable);
    if (!loop) throw new Error(`No quantifier binds ${variable}`);
    return loop;
  }
}
