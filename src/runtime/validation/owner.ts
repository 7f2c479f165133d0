import type { Checker } from "./checker.js";
import type { Fields } from "./context.js";
import type { ActiveRules, Rulebook } from "./rulebook.js";

/**
 * The rules other than implicit checks. Their texts are tables of `VUID: text`, where a line that is indented further
 * goes on the one above. Elsewhere a rule goes by its id, which is its VUID without `VUID-` and the owner's name.
 */
export interface RuleSet<Subject = never> {
  /** The rules that `checkExplicit` enforces. */
  readonly explicit?: string;
  /** One function for all of them, since a call through a variable costs more than most rules do. */
  checkExplicit?(subject: Subject, context: Checker): void;
  /** The rules that are not checked until an implementation is given: see `defineRule`. */
  readonly stubs?: string;
}

export interface OwnerDefinition<Subject> extends RuleSet<Subject> {
  readonly sType?: number;
  /** The structs that may be in its `pNext` chain. */
  readonly next?: readonly string[];
  /** Those that may be there more than once. */
  readonly repeatable?: readonly string[];
  /** Whether commands only ever fill it in, so that its explicit rules are about an output. */
  readonly output?: true;
  /** The names of a struct's members, with spaces between. */
  readonly members?: string;
  /** The rules that `sType`, `next` and `checkImplicit` enforce. */
  readonly implicit?: string;
  checkImplicit?(subject: Fields, check: Checker): void;
  /** The rules that other owners have too. This is a function because files import each other. */
  shares?(): readonly RuleSet[];
}

export interface Rule {
  readonly id: string;
  readonly text: string;
  readonly kind: "implicit" | "explicit" | "stub";
}

/** A command or a struct, with its rules. */
export class Owner<Subject = never> {
  readonly sType: number | undefined;
  /** Whether it has `sType` and `pNext`. */
  readonly extensible: boolean;
  /** Definitions have many shapes, which makes reading from them slow. */
  readonly checkImplicit: OwnerDefinition<Subject>["checkImplicit"];
  /** The rulebook that asked last, and what it runs. Most programs have one. */
  latest: { readonly rulebook: Rulebook; readonly active: ActiveRules } | undefined;
  #rules: ReadonlyMap<string, Rule> | undefined;

  constructor(
    readonly kind: "command" | "struct",
    readonly name: string,
    readonly definition: OwnerDefinition<Subject>,
  ) {
    this.sType = definition.sType;
    this.extensible = definition.sType !== undefined || definition.next !== undefined;
    this.checkImplicit = definition.checkImplicit;
  }

  get ruleSets(): readonly RuleSet[] {
    return [this.definition, ...(this.definition.shares?.() ?? [])];
  }

  /** Every rule, by its id. */
  get rules(): ReadonlyMap<string, Rule> {
    this.#rules ??= new Map(
      [
        ...this.#read(this.definition.implicit, "implicit"),
        ...this.ruleSets.flatMap(({ explicit, stubs }) => [
          ...this.#read(explicit, "explicit"),
          ...this.#read(stubs, "stub"),
        ]),
      ].map((rule) => [rule.id, rule]),
    );
    return this.#rules;
  }

  vuid(id: string): string {
    return id.startsWith("VUID-") ? id : `VUID-${this.name}-${id}`;
  }

  #read(table = "", kind: Rule["kind"]): Rule[] {
    const prefix = this.vuid("");
    return table
      .split(/\n {4}(?! )/)
      .slice(1)
      .map((entry) => {
        const colon = entry.indexOf(": ");
        const id = entry.slice(entry.startsWith(prefix) ? prefix.length : 0, colon);
        return { id, text: entry.slice(colon + 2).replaceAll("\n      ", "\n"), kind };
      });
  }
}

export function struct<Subject>(name: string, definition: OwnerDefinition<Subject>): Owner<Subject> {
  return new Owner("struct", name, definition);
}

export function command<Args>(name: string, definition: OwnerDefinition<Args>): Owner<Args> {
  return new Owner("command", name, definition);
}
