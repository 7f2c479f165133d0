import { lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";

type Question = (owner: string) => unknown;

/**
 * The command or struct that a rule is on. Dozens of commands may share a sentence, so a command is known only through
 * questions: a reading holds for every command that gives the same answers.
 */
export class Owner {
  /** Undefined for a command. */
  readonly struct: string | undefined;
  private readonly asked: [Question, answer: unknown][] = [];

  constructor(
    private readonly ir: Ir,
    private readonly name: string,
  ) {
    this.struct = lookup(ir.commands, name) ? undefined : name;
  }

  /** Answers, or the items of those that are arrays, are compared by identity. */
  ask<T>(question: (owner: string) => T): T {
    const answer = question(this.name);
    if (this.struct === undefined) this.asked.push([question, answer]);
    return answer;
  }

  /** Whether all that was read with this owner would be read the same with another. */
  standsFor(other: string): boolean {
    const areCommands = this.struct === undefined && lookup(this.ir.commands, other) !== undefined;
    return areCommands && this.asked.every(([question, answer]) => isSame(question(other), answer));
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return (
    a === b || (Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => item === b[i]))
  );
}
