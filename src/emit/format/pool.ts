import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Options } from "prettier";
import { InputError } from "../../support/diagnostic.js";
import { packagePath } from "../../support/package.js";
import { attempt, type Job, type Outcome } from "./job.js";

/** Starting a thread and loading Prettier in it costs about as much as formatting this much. */
const CHARACTERS_PER_WORKER = 250_000;
const MAX_WORKERS = 4;

/**
 * Runs Prettier on every core. Workers start on the files while the main thread is still rendering others; each job
 * goes to all of them, and the first to claim it does it, so none waits for the main thread to hand out work.
 */
export class FormatPool {
  readonly #paths: string[] = [];
  readonly #jobs: Job[] = [];
  readonly #outcomes: Outcome[] = [];
  readonly #workers: Worker[] = [];
  #characters = 0;
  #failure: Error | undefined;
  #wake = () => {};

  add(path: string, text: string, options: Options, isOurs: boolean): void {
    const job = { index: this.#jobs.length, text, options, isOurs, claim: new Int32Array(new SharedArrayBuffer(4)) };
    this.#paths.push(path);
    this.#jobs.push(job);
    // A plugin that is given as an object cannot be sent to a thread.
    if (options.plugins?.some((plugin) => typeof plugin !== "string")) return;
    for (const worker of this.#workers) worker.postMessage(job);
    this.#characters += text.length;
    if (this.#characters > CHARACTERS_PER_WORKER * (this.#workers.length + 1)) this.#startWorker();
  }

  /** The formatted text of each file that was added. */
  async finish(progress: (done: number, total: number) => void): Promise<Map<string, string>> {
    let started = 0;
    // Longest first, so that the threads end together.
    for (const job of this.#jobs.toSorted((a, b) => b.text.length - a.text.length)) {
      const outcome = await attempt(job);
      if (outcome) this.#outcomes.push(outcome);
      progress(++started, this.#jobs.length);
    }
    while (this.#outcomes.length < this.#jobs.length) {
      if (this.#failure) throw this.#failure;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    const formatted = new Map<string, string>();
    for (const outcome of this.#outcomes.sort((a, b) => a.index - b.index)) {
      const path = this.#paths[outcome.index] ?? "";
      if ("text" in outcome) formatted.set(path, outcome.text);
      else throw new InputError({ file: path, cause: `Prettier cannot format it: ${outcome.error}`, remedy: REMEDY });
    }
    return formatted;
  }

  close(): void {
    for (const worker of this.#workers) void worker.terminate();
  }

  #startWorker(): void {
    // A thread cannot load TypeScript sources.
    const isBuilt = import.meta.url.endsWith(".js");
    if (!isBuilt || this.#workers.length >= Math.min(MAX_WORKERS, availableParallelism() - 1)) return;
    const worker = new Worker(packagePath("dist/emit/format/worker.js"), { execArgv: [] });
    worker.on("message", (outcome: Outcome) => {
      this.#outcomes.push(outcome);
      this.#wake();
    });
    worker.on("error", (error) => {
      this.#failure = error;
      this.#wake();
    });
    for (const job of this.#jobs) worker.postMessage(job);
    this.#workers.push(worker);
  }
}

const REMEDY = "Check your Prettier configuration, and the template if it is one of yours. Nothing was written.";
