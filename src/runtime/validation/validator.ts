import { selfName } from "../model/call.js";
import type { Model } from "../model/model.js";
import type { CallArgs, CommandModel } from "../model/types.js";
import { State } from "../state/state.js";
import { Checker } from "./checker.js";
import type { Fields } from "./context.js";
import { describe } from "./describe.js";
import type { Finding } from "./finding.js";
import { describeStalePin, type Implementation, type StalePin } from "./implementation.js";
import { Rulebook, type Catalogue } from "./rulebook.js";
import { isStruct } from "./value-types.js";

export interface ValidatorOptions {
  /** Called for each broken rule. */
  readonly onFinding?: (finding: Finding) => void;
  /** Your implementations of rules: see `defineRule`. */
  readonly rules?: readonly Implementation[];
  /** VUIDs, or the five digits of shared rules, that are never reported. */
  readonly mute?: Iterable<string>;
  /** Called for each of `rules` whose rule was reworded or removed. It is not run. The default throws. */
  readonly onStaleRule?: (stale: StalePin<Implementation>, message: string) => void;
  /** The state to check against. By default, a new one. */
  readonly state?: State;
}

/** `result` is null for a call that a JavaScript caller is about to make. */
export type CommandChecker = (args: Fields, result: number | null) => readonly Finding[];

function throwStale(_stale: StalePin, message: string): never {
  throw new Error(message);
}

/** Checks calls, given as args records, and keeps the state that later checks read. */
export class Validator {
  readonly state: State;
  readonly #checker: Checker;
  readonly #checkers = new Map<CommandModel, CommandChecker>();
  readonly #onFinding: ((finding: Finding) => void) | undefined;

  constructor(
    readonly model: Model,
    readonly catalogue: Catalogue,
    { onFinding, rules = [], mute = [], onStaleRule = throwStale, state = new State(model) }: ValidatorOptions = {},
  ) {
    for (const stale of catalogue.stale(rules)) {
      const { cause, remedy } = describeStalePin(stale);
      onStaleRule(stale, `${cause}. ${remedy}`);
    }
    this.state = state;
    this.#onFinding = onFinding;
    this.#checker = new Checker(state, new Rulebook(catalogue, rules, mute));
  }

  /** Whether the SDK has the command, under this name or another. */
  knows(command: string): boolean {
    return this.model.command(command) !== undefined;
  }

  /**
   * Checks a recorded call against the state before it, which does not change. Its outputs may be in `args`, and are
   * ignored if `result` is an error. A pointer may be a bare address, which is not followed.
   */
  check(command: string | CommandModel, args: Fields, result = 0): readonly Finding[] {
    return this.checkerOf(this.#command(command))(args, result);
  }

  /** The function that checks one command's calls. */
  checkerOf(command: CommandModel): CommandChecker {
    let checker = this.#checkers.get(command);
    if (!checker) {
      const owner = this.catalogue.owners.get(command.name);
      const call = { name: command.name, on: command.on, self: selfName(command) };
      checker = owner ? (args, result) => this.#deliver(this.#checker.run(call, owner, args, result)) : () => [];
      this.#checkers.set(command, checker);
    }
    return checker;
  }

  /** Tells the state of a call that was made. `args` holds its outputs. */
  apply(command: string | CommandModel, args: CallArgs, result = 0): void {
    this.state.apply(this.#command(command), args, result);
  }

  /** Checks a struct on its own. Rules that depend on a device or a command are unknown, and so pass. */
  checkStruct(struct: string, value: unknown): readonly Finding[] {
    const owner = this.catalogue.owners.get(struct);
    if (owner?.kind !== "struct") throw new Error(`The SDK has no rules for ${struct}`);
    if (!isStruct(value)) throw new TypeError(`A ${struct} is an object, not ${describe(value)}`);
    return this.#deliver(this.#checker.run(null, owner, value, null));
  }

  #command(command: string | CommandModel): CommandModel {
    const found = typeof command === "string" ? this.model.command(command) : command;
    if (!found) throw new Error(`The SDK has no command ${command}`);
    return found;
  }

  #deliver(findings: readonly Finding[]): readonly Finding[] {
    // The walk is over by now, so a listener is free to make calls of its own.
    if (findings.length > 0) for (const finding of findings) this.#onFinding?.(finding);
    return findings;
  }
}
