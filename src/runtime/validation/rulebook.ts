import type { Check, Fields } from "./context.js";
import { findStalePins, Pins, ruleNumber, type Implementation, type StalePin } from "./implementation.js";
import { Owner, type Rule, type RuleSet } from "./owner.js";

/** An implementation, and the rule that it was accepted for. */
export interface ImplementedRule extends Rule {
  readonly check: Check<Fields>;
  /** Whether the user wrote it, so that what it throws is theirs to see. */
  readonly custom: boolean;
}

/** What is run for one owner, besides its implicit checks. */
export interface ActiveRules {
  readonly compiled: readonly NonNullable<RuleSet<Fields>["checkExplicit"]>[];
  readonly implemented: readonly ImplementedRule[];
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
    for (const owner of this.owners.values())
      for (const { id, text } of owner.rules.values()) yield [owner.vuid(id), text];
  }
}

/** The rules as one validator runs them: with the user's implementations, and without what is muted. */
export class Rulebook {
  readonly #pins: Pins<Implementation>;
  readonly #custom: ReadonlySet<Implementation>;
  readonly #muted: ReadonlySet<string>;
  readonly #active = new Map<Owner, ActiveRules>();

  constructor(
    readonly catalogue: Catalogue,
    custom: readonly Implementation[],
    mute: Iterable<string>,
  ) {
    this.#pins = new Pins([...catalogue.implementations, ...custom]);
    this.#custom = new Set(custom);
    this.#muted = new Set(mute);
  }

  rulesOf(owner: Owner): ActiveRules {
    return owner.latest?.rulebook === this ? owner.latest.active : this.#findRules(owner);
  }

  #findRules(owner: Owner): ActiveRules {
    let rules = this.#active.get(owner);
    if (!rules) this.#active.set(owner, (rules = this.#activate(owner)));
    owner.latest = { rulebook: this, active: rules };
    return rules;
  }

  isMuted(vuid: string): boolean {
    return this.#muted.has(vuid) || this.#muted.has(ruleNumber(vuid) ?? vuid);
  }

  /** The implementation that is run for a rule, in place of any generated check. */
  implementationOf(owner: Owner, { id, text, kind }: Rule): Implementation | undefined {
    return this.#pins.accepting(owner.vuid(id), text, kind !== "stub");
  }

  /** The casts hold because a definition pairs its checks with its subject's type, and a pin does so by its VUID. */
  #activate(owner: Owner): ActiveRules {
    const implemented = [...owner.rules.values()].flatMap((rule) => {
      const implementation = this.implementationOf(owner, rule);
      // A muted rule that leads to other structs still has to lead there.
      if (!implementation || (this.isMuted(owner.vuid(rule.id)) && !implementation.reaches)) return [];
      return { ...rule, check: implementation.check as Check<Fields>, custom: this.#custom.has(implementation) };
    });
    const sets = owner.ruleSets as readonly RuleSet<Fields>[];
    return { compiled: sets.flatMap(({ checkExplicit }) => checkExplicit ?? []), implemented };
  }
}
