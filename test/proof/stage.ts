import type { Ir } from "../../src/ir/types.js";
import type { Predicate } from "../../src/rules/predicate.js";
import type { State } from "../../src/runtime/state/state.js";
import { textHash } from "../../src/runtime/validation/hash.js";
import type { Validator, ValidatorOptions } from "../../src/runtime/validation/validator.js";
import { truthOf, type Truth } from "./evaluate.js";
import type { Call } from "./program/program.js";

export type CreateValidator = (options?: ValidatorOptions) => Validator;

/** A generated validator, which is told of a program's calls and then checks one more. */
export class Stage {
  readonly state: State;
  private readonly validator: Validator;
  /** The same validator on the same state, but with the evaluator in place of each compiled check. */
  private readonly observer: Validator;
  private watched: { vuid: string; predicate: Predicate } | undefined;
  private truths: Truth[] = [];
  private played: readonly Call[] = [];

  constructor(ir: Ir, createValidator: CreateValidator, vuids: Iterable<string>) {
    this.validator = createValidator();
    this.state = this.validator.state;
    const rules = [...vuids].map((vuid) => ({
      rule: vuid,
      hashes: [textHash(ir.rules[vuid].text)],
      check: (subject, context) => {
        if (vuid === this.watched?.vuid)
          this.truths.push(truthOf(this.watched.predicate, { subject, context, bound: {} }));
        return true;
      },
    }));
    this.observer = createValidator({ state: this.state, rules });
  }

  /** Ends the last program, as destroying its instance ends all that it made, and makes these calls. */
  play(calls: readonly Call[]): void {
    for (const { command, args } of this.played) {
      if (command === "vkCreateInstance") this.validator.apply("vkDestroyInstance", { instance: args.pInstance });
    }
    for (const { command, args } of (this.played = calls)) this.validator.apply(command, args);
  }

  reports(vuid: string, { command, args }: Call): boolean {
    return this.validator.check(command, args).some((finding) => finding.vuid === vuid);
  }

  /** What a predicate is, at each place in the call where the validator runs the rule. */
  observe(vuid: string, predicate: Predicate, { command, args }: Call): Truth[] {
    this.watched = { vuid, predicate };
    this.truths = [];
    this.observer.check(command, args);
    return this.truths;
  }
}
