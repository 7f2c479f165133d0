import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Options } from "prettier";
import { InputError } from "../../support/diagnostic.js";
import { packagePath } from "../../support/package.js";
import type { Job, Outcome } from "./job.js";

/** Loading Prettier in one more thread, and warming it up, costs about as much as formatting this much. */
const CHARACTERS_PER_THREAD = 250_000;
const MAX_WORKERS = 4;

const REMEDY = "Check your Prettier configuration, and the template if it is one of yours. Nothing was written.";

/**
 * Runs Prettier on every core. The first worker loads it while the main thread reads the input, and workers start on
 * the files while it is still rendering others. Each job goes to all of them, and the first to claim it does it, so
 * none waits for the main thread to hand out work.
 */
export class FormatPool {
  readonly #paths: string[] = [];
  readonly #jobs: Job[] = [];
  readonly #outcomes = new Map<number, Outcome>();
  readonly #workers: Worker[] = [];
  #characters = 0;
  #hasLostWorker = false;
  #wake = () => {};

  constructor() {
    this.#startWorker();
  }

  /** Gives the index of its result. */
  add(path: string, text: string, options: Options, isOurs: boolean): number {
    const job = { index: this.#jobs.length, text, options, isOurs, claim: new Int32Array(new SharedArrayBuffer(4)) };
    this.#paths.push(path);
    this.#jobs.push(job);
    if (canBeSent(job)) {
      for (const worker of this.#workers) worker.postMessage(job);
      this.#characters += text.length;
      if (this.#characters > CHARACTERS_PER_THREAD * (this.#workers.length + 1)) this.#startWorker();
    }
    return job.index;
  }

  /** Each text that was added, formatted. */
  async finish(progress: (done: number, total: number) => void): Promise<string[]> {
    const waiting = this.#jobs.filter(({ claim }) => Atomics.load(claim, 0) === 0);
    const isMuch = waiting.reduce((sum, { text }) => sum + text.length, 0) > CHARACTERS_PER_THREAD;
    if (isMuch || this.#workers.length === 0 || !waiting.every(canBeSent)) await this.#formatHere(waiting, progress);
    else if (this.#jobs.length > 0) progress(this.#jobs.length - waiting.length, this.#jobs.length);
    while (this.#outcomes.size < this.#jobs.length && !this.#hasLostWorker)
      await new Promise<void>((resolve) => (this.#wake = resolve));
    const lost = this.#jobs.filter(({ index }) => !this.#outcomes.has(index));
    const unclaimed = lost.map((job) => ({ ...job, claim: new Int32Array(1) }));
    await this.#formatHere(unclaimed, progress);

    return this.#paths.map((file, index) => {
      const outcome = this.#outcomes.get(index);
      if (outcome && "text" in outcome) return outcome.text;
      throw new InputError({ file, cause: `Prettier cannot format it: ${outcome?.error}`, remedy: REMEDY });
    });
  }

  close(): void {
    for (const worker of this.#workers) void worker.terminate();
  }

  async #formatHere(jobs: readonly Job[], progress: (done: number, total: number) => void): Promise<void> {
    if (jobs.length === 0) return;
    const { attempt } = await import("./job.js");
    let done = this.#jobs.length - jobs.length;
    // Longest first, so that the threads end together.
    for (const job of jobs.toSorted((a, b) => b.text.length - a.text.length)) {
      const outcome = await attempt(job);
      if (outcome) this.#outcomes.set(outcome.index, outcome);
      progress(++done, this.#jobs.length);
    }
  }

  #startWorker(): void {
    // A thread cannot load TypeScript sources.
    const isBuilt = import.meta.url.endsWith(".js");
    if (!isBuilt || this.#workers.length >= Math.min(MAX_WORKERS, availableParallelism() - 1)) return;
    const worker = new Worker(packagePath("dist/emit/format/worker.js"), { execArgv: [] });
    worker.on("message", (outcome: Outcome) => {
      this.#outcomes.set(outcome.index, outcome);
      this.#wake();
    });
    // The main thread does its work instead, and so meets any fault that is not the thread's own.
    worker.on("error", () => {
      this.#hasLostWorker = true;
      this.#wake();
    });
    for (const job of this.#jobs.filter(canBeSent)) worker.postMessage(job);
    this.#workers.push(worker);
  }
}

/** A plugin that is given as an object cannot go to another thread. */
function canBeSent({ options }: Job): boolean {
  return options.plugins?.every((plugin) => typeof plugin === "string") ?? true;
}
