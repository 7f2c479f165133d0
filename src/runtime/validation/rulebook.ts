import type { Check, Fields } from "./context.js";
import { findStalePins, Pins, ruleNumber, type Implementation, type StalePin } from "./implementation.js";
import { Owner } from "./owner.js";

/** A rule that is run. */
export interface ActiveRule {
  readonly id: string;
  readonly text: string;
  readonly check: Check<Fields>;
  /** Whether the user wrote it, so that what it throws is theirs to see. */
  readonly custom: boolean;
}

/** The `sType`s that may be in one struct's chain. */
export interface ChainRule {
  readonly allowed: ReadonlySet<unknown>;
  /** Whether every struct that the rule names is known, so that any other `sType` is wrong. */
  readonly complete: boolean;
}

/** The generated rules of an SDK. */
export class Catalogue {
  readonly owners = new Map<string, Owner>();
  readonly links = new Map<unknown, Owner>();
  readonly #chainRules = new Map<Owner, ChainRule>();

  /** `generated` is a module's exports, of which the owners are taken. */
  constructor(
    generated: Fields,
    readonly implementations: readonly Implementation[],
  ) {
    for (const owner of Object.values(generated)) {
      if (!(owner instanceof Owner)) continue;
      this.owners.set(owner.name, owner);
      if (owner.sType !== undefined) this.links.set(owner.sType, owner);
    }
  }

  chainRule(head: Owner): ChainRule {
    let rule = this.#chainRules.get(head);
    if (!rule) {
      const sTypes = (head.definition.next ?? []).map((name) => this.owners.get(name)?.sType);
      this.#chainRules.set(head, (rule = { allowed: new Set(sTypes), complete: !sTypes.includes(undefined) }));
    }
    return rule;
  }

  stale(implementations: readonly Implementation[]): StalePin<Implementation>[] {
    return findStalePins(implementations, this.#texts());
  }

  *#texts(): Iterable<readonly [string, string]> {
    for (const owner of this.owners.values()) for (const { id, text } of owner.allRules()) yield [owner.vuid(id), text];
  }
}

/** The rules as one validator runs them: with the user's implementations, and without what is muted. */
export class Rulebook {
  readonly #pins: Pins<Implementation>;
  readonly #custom: ReadonlySet<Implementation>;
  readonly #muted: ReadonlySet<string>;
  readonly #active = new Map<Owner, readonly ActiveRule[]>();

  constructor(
    readonly catalogue: Catalogue,
    custom: readonly Implementation[],
    mute: Iterable<string>,
  ) {
    this.#pins = new Pins([...catalogue.implementations, ...custom]);
    this.#custom = new Set(custom);
    this.#muted = new Set(mute);
  }

  rulesOf(owner: Owner): readonly ActiveRule[] {
    return owner.latest?.rulebook === this ? owner.latest.rules : this.#findRules(owner);
  }

  #findRules(owner: Owner): readonly ActiveRule[] {
    let rules = this.#active.get(owner);
    if (!rules) this.#active.set(owner, (rules = this.#activate(owner)));
    owner.latest = { rulebook: this, rules };
    return rules;
  }

  isMuted(vuid: string): boolean {
    return this.#muted.has(vuid) || this.#muted.has(ruleNumber(vuid) ?? vuid);
  }

  isImplemented(vuid: string, text: string): boolean {
    return this.#pins.accepting(vuid, text) !== undefined;
  }

  #activate(owner: Owner): ActiveRule[] {
    return owner.allRules().flatMap(({ id, text, check: compiled }) => {
      const vuid = owner.vuid(id);
      const implementation = this.#pins.accepting(vuid, text);
      // The owner's definition pairs each check with its subject's type, and a pin does so through the VUID.
      const check = (implementation?.check ?? compiled) as Check<Fields> | undefined;
      // A muted rule that leads to other structs still has to lead there.
      if (!check || (this.isMuted(vuid) && !implementation?.reaches)) return [];
      return { id, text, check, custom: implementation !== undefined && this.#custom.has(implementation) };
    });
  }
}
