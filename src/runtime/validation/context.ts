import type { Fields } from "../model/types.js";
import type { Environment } from "../state/environment.js";
import type { State } from "../state/state.js";

export type { Fields };

/** What a check may add about the rule that it found broken. */
export interface Violation {
  /** From the check's subject: `pSampleLocations[2].x`. By default, the member that the VUID names. */
  readonly member?: string;
  /** By default, the subject's members that the rule's text names. */
  readonly values?: Fields;
  /** What is wrong here. The rule's text is added to it. */
  readonly message?: string;
}

/**
 * True when the rule holds, false or a `Violation` when it is broken, and undefined when that cannot be known.
 * Unknown is never reported.
 */
export type Verdict = boolean | Violation | undefined;

/** The subject is the struct that owns the rule, or the args record of the command. It is checked before the call. */
export type Check<Subject, Known = State> = (subject: Subject, context: CheckContext<Known>) => Verdict;

/** What a check can see besides its subject. It is reused, so do not keep it. */
export interface CheckContext<Known = State> {
  /** The state before the call. */
  readonly state: Known;
  /** What is enabled and supported on the device, or the instance, that the call is on. */
  readonly environment: Environment;
  /** The final name of the command being called. Null when a struct is validated on its own. */
  readonly command: string | null;
  /** The arguments of that command. */
  readonly args: Fields;
  /** The name of the subject's struct or command. */
  readonly owner: string;
  /** The nearest struct of this type that holds the subject, as a member or in its `pNext` chain, however deep. */
  enclosing(struct: string): Fields | undefined;
  /** The struct whose `pNext` chain the subject is in, or else the subject itself. */
  readonly chainHead: Fields;
  /**
   * Checks the rules of the struct at `member` (a path from the subject), or with a `count`, of that many elements.
   * This is for a pointer that is ignored unless a condition holds, which is otherwise never followed. `through` is the
   * type of the path's first step, where it has two, so that the rules at its end can see what encloses them.
   */
  follow(member: string, struct: string, count?: number, through?: string): void;
}
