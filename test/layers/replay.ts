import {
  isHandleName,
  mapLeaves,
  replaced,
  type Call,
  type Mutant,
  type Plan,
  type Step,
  type Verdict,
} from "./plan.js";

export interface Outcome {
  readonly vuids: readonly string[];
  readonly returned?: unknown;
}

/** A validator in front of the driver. */
export interface Judge {
  /** Makes a call, unless it is invalid. */
  call(command: string, inputs: unknown[]): Outcome;
  /** Judges a call without making it, if this validator can. */
  ask?(command: string, inputs: unknown[]): Outcome;
}

export interface Listener {
  /** Whether to run the mutant that has this index in the plan. */
  wants(index: number): boolean;
  starting?(index: number): void;
  verdict(index: number, verdict: Verdict): void;
  complaint(text: string): void;
}

/** Runs every step of a plan: first its mutants, and then the calls as they are. */
export function replay(plan: Plan, judge: Judge, listener: Listener): void {
  const handles = new Map<string, unknown>();
  const decode = (inputs) => mapLeaves(inputs, (leaf) => (isHandleName(leaf) ? handles.get(leaf) : leaf));

  function make({ command, makes }: Call, inputs: readonly unknown[]): readonly string[] {
    const { vuids, returned } = judge.call(command, decode(inputs));
    makes.forEach((name, index) => handles.set(name, [returned].flat()[index]));
    return vuids;
  }

  function makeValid(calls: readonly Call[]): void {
    for (const call of calls)
      for (const vuid of make(call, call.inputs)) listener.complaint(`${call.command}: ${vuid}`);
  }

  /** Whether the calls before the last are valid, with the mutation. */
  function prepare({ calls }: Step, { call: at, path, value }: Mutant): boolean {
    return calls.slice(0, -1).every((call, index) => {
      if (index === at && path.length === 0) return true;
      return make(call, index === at ? replaced(call.inputs, path, value) : call.inputs).length === 0;
    });
  }

  function judgeLast({ command, undo }: Call, encoded: readonly unknown[]): readonly string[] {
    const inputs = decode(encoded);
    if (judge.ask) return judge.ask(command, inputs).vuids;
    const { vuids, returned } = judge.call(command, inputs);
    for (const handle of undo ? [returned].flat() : [])
      if (handle) judge.call(undo!, undo === "vkDestroyDevice" ? [handle] : [inputs[0], handle]);
    return vuids;
  }

  makeValid(plan.opening);
  let index = -1;
  for (const [position, step] of plan.steps.entries()) {
    const last = step.calls.at(-1)!;
    let isPrepared = false;
    for (const mutant of step.mutants) {
      if (!listener.wants(++index)) continue;
      listener.starting?.(index);
      const changesLast = mutant.call === step.calls.length - 1;
      const verdict = unlessRefused(() => {
        if (!(isPrepared && changesLast) && !prepare(step, mutant)) return "unprepared";
        return judgeLast(last, changesLast ? replaced(last.inputs, mutant.path, mutant.value) : last.inputs);
      });
      listener.verdict(index, verdict);
      const leftNoTrace = Boolean(judge.ask ?? last.undo);
      isPrepared = changesLast && leftNoTrace;
      // A call that went through with another object may have changed it, and later steps share it.
      if (!leftNoTrace && verdict.length === 0 && isHandleName(mutant.value) && !last.command.startsWith("vkCmd"))
        for (const earlier of plan.steps.slice(0, position)) makeValid(earlier.calls);
    }
    makeValid(step.calls);
  }
}

/** The bindings throw these, with the command's name first, for what C could not be given. */
function unlessRefused(run: () => Verdict): Verdict {
  try {
    return run();
  } catch (error) {
    if ((error instanceof TypeError || error instanceof RangeError) && /^vk\w+: /.test(error.message)) return "refused";
    throw error;
  }
}
