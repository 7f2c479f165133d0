import type { Checker } from "./checker.js";
import type { Check, Fields } from "./context.js";
import type { ActiveRule, Rulebook } from "./rulebook.js";

/**
 * A rule of a command or struct. Its `id` is the VUID without `VUID-` and the owner's name, so that the commands that
 * share a rule share one of these.
 */
export interface Rule<Subject = never> {
  readonly id: string;
  readonly text: string;
  /** A stub has none. */
  readonly check?: Check<Subject>;
}

/** A rule that was compiled from its text. */
export function rule<Subject>(id: string, text: string, check: Check<Subject>): Rule<Subject> {
  return { id, text, check };
}

/** A rule that is not checked until an implementation is given for it: see `defineRule`. */
export function stub<Subject>(id: string, text: string): Rule<Subject> {
  return { id, text };
}

/** Rules that several owners have, typed by the first of them. They read only the members that all have. */
export function shared<Subject>(...rules: Rule<Subject>[]): readonly Rule<unknown>[] {
  return rules as Rule<unknown>[];
}

export interface OwnerDefinition<Subject> {
  readonly sType?: number;
  /** The structs that may be in its `pNext` chain. */
  readonly next?: readonly string[];
  /** Those that may be there more than once. */
  readonly repeatable?: readonly string[];
  /** Whether commands only ever fill it in, so that its explicit rules are about an output. */
  readonly output?: true;
  /** The names of a struct's members, with spaces between. */
  readonly members?: string;
  /** The text of the rules that `sType`, `next` and `check` enforce: `id: text`, one to a line. */
  readonly implicit?: string;
  check?(subject: Fields, checker: Checker): void;
  /** The other rules. They are made on first use, which keeps importing the SDK quick. */
  rules?(): readonly Rule<Subject>[];
}

/** A command or a struct, with its rules. */
export class Owner<Subject = never> {
  readonly sType: number | undefined;
  /** Whether it has `sType` and `pNext`. */
  readonly extensible: boolean;
  /** Definitions have many shapes, which makes reading from them slow. */
  readonly check: OwnerDefinition<Subject>["check"];
  /** The rulebook that asked last, and the rules that it runs. Most programs have one. */
  latest: { readonly rulebook: Rulebook; readonly rules: readonly ActiveRule[] } | undefined;
  #implicit: ReadonlyMap<string, string> | undefined;

  constructor(
    readonly kind: "command" | "struct",
    readonly name: string,
    readonly definition: OwnerDefinition<Subject>,
  ) {
    this.sType = definition.sType;
    this.check = definition.check;
    this.extensible = definition.sType !== undefined || definition.next !== undefined;
  }

  /** The text of each implicit check, by id. */
  get implicit(): ReadonlyMap<string, string> {
    return (this.#implicit ??= new Map(
      Array.from((this.definition.implicit ?? "").matchAll(/^ *(\S+): (.*)$/gm), ([, id = "", text = ""]) => [
        id,
        text,
      ]),
    ));
  }

  vuid(id: string): string {
    return id.startsWith("VUID-") ? id : `VUID-${this.name}-${id}`;
  }

  /** Every rule, whether or not it is checked. */
  allRules(): Rule[] {
    return [...Array.from(this.implicit, ([id, text]) => ({ id, text })), ...(this.definition.rules?.() ?? [])];
  }
}

export function struct<Subject>(name: string, definition: OwnerDefinition<Subject>): Owner<Subject> {
  return new Owner("struct", name, definition);
}

export function command<Args>(name: string, definition: OwnerDefinition<Args>): Owner<Args> {
  return new Owner("command", name, definition);
}
