import { fail } from "../error.js";

/** Something that a queue or the host waits for. */
export interface Wait {
  isOver(): boolean;
  /** Completes "waits for …". */
  describe(): string;
}

/** Work on a queue. It yields each thing that it must wait for, and goes on when that is over. */
export type Work = Iterator<Wait, void>;

interface Queue {
  readonly works: Work[];
  blocker: Wait | undefined;
}

/** Runs each queue's work in order, as soon as it can run. Queues take turns in the order of their first use. */
export class Scheduler {
  readonly #queues = new Map<bigint, Queue>();

  constructor(private readonly nameOf: (queue: bigint) => string) {}

  add(handle: bigint, work: Work): void {
    const queue = this.#queues.get(handle) ?? { works: [], blocker: undefined };
    this.#queues.set(handle, queue);
    queue.works.push(work);
  }

  /** The queues that have work which cannot go on yet. */
  get busy(): bigint[] {
    return [...this.#queues].filter(([, { works }]) => works.length > 0).map(([handle]) => handle);
  }

  run(): void {
    for (let progress = true; progress;) {
      progress = false;
      for (const queue of this.#queues.values()) while (step(queue)) progress = true;
    }
  }

  /** The host is the only other source of signals, and it is the one that waits: nothing can change any more. */
  deadlock(awaited: string): never {
    const stuck = [...this.#queues].flatMap(([handle, { blocker }]) =>
      blocker ? `${this.nameOf(handle)} waits for ${blocker.describe()}` : [],
    );
    const cause = stuck.length > 0 ? `No queue can go on:\n  ${stuck.join("\n  ")}` : "No submitted work is left.";
    return fail("deadlock", `the wait for ${awaited} can never end. ${cause}`);
  }
}

function step(queue: Queue): boolean {
  const [work] = queue.works;
  if (!work || (queue.blocker && !queue.blocker.isOver())) return false;
  queue.blocker = undefined;
  const next = work.next();
  if (next.done) queue.works.shift();
  else queue.blocker = next.value;
  return true;
}
