import type { Predicate } from "../../../src/rules/predicate.js";
import { selfName } from "../../../src/runtime/model/call.js";
import { truthOf, type Frame } from "../evaluate.js";
import type { Call, Program } from "../program/program.js";
import { callAlong, type Route } from "../program/routes.js";
import type { Stage } from "../stage.js";
import { achieve } from "./achieve.js";
import type { Random } from "./random.js";
import type { Goal } from "./steer.js";

/** One change can undo another, so the predicate is gone through again, with more left to chance each time. */
const ROUNDS = 6;

/** One attempt at a rule: a program that is changed until the rule is as wanted in its last call. */
export class Search {
  readonly call: Call;
  readonly random: Random;
  private readonly frame: Frame;
  private readonly goals = new Map<string, Goal[]>();
  private isPlayed = false;

  constructor(
    readonly program: Program,
    private readonly stage: Stage,
    route: Route,
    /** Whether enumerators and bits must be defined, and chained structs belong in their chains. */
    readonly onlyValid: boolean,
  ) {
    const { command, args, holders } = callAlong(program, route);
    this.random = program.random;
    this.call = { command, args };
    const state = () => this.play().state;
    const context = {
      command,
      args,
      chainHead: holders.at(route.hops.at(-1)?.kind === "link" ? -2 : -1)!,
      enclosing: (struct: string) =>
        holders.slice(0, -1).findLast((holder) => program.structs.ownerOf(holder) === struct),
      get state() {
        return state();
      },
      get environment() {
        const receiver = program.model.command(command)!;
        return state().environment(receiver.on, args[selfName(receiver) ?? ""]);
      },
    };
    this.frame = { subject: holders.at(-1)!, context, bound: {} };
  }

  changed(): void {
    this.isPlayed = false;
  }

  /** Brings the state up to date with the program. */
  play(): Stage {
    if (!this.isPlayed) this.stage.play(this.program.calls());
    this.isPlayed = true;
    return this.stage;
  }

  /** What has been asked of a term so far. */
  goalsOf(key: string): Goal[] {
    if (!this.goals.has(key)) this.goals.set(key, []);
    return this.goals.get(key)!;
  }

  /** Whether it made the predicate definitely true, or definitely false. */
  make(predicate: Predicate, wanted: boolean): boolean {
    const { daring } = this.random;
    this.goals.clear();
    for (let round = 0; round < ROUNDS && truthOf(predicate, this.frame) !== wanted; round++) {
      this.random.daring = Math.min(daring + round / ROUNDS, 0.8);
      achieve(this, predicate, wanted, this.frame);
    }
    this.random.daring = daring;
    return truthOf(predicate, this.frame) === wanted;
  }
}
