import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { packagePath } from "../support/package.js";
import type { InputFile } from "./find.js";
import type { Outcome } from "./outcome.js";
import { type Batch, type Queue, readBatches } from "./queue.js";

/** A thread takes as long to start and warm up as this many pages take to read. */
const FILES_PER_THREAD = 400;
const MAX_THREADS = 6;

/** Reads files on this thread and on as many others as pay for themselves. The outcomes are in the files' order. */
export async function readAll(inputs: readonly InputFile[], progress: (done: number) => void): Promise<Outcome[]> {
  if (inputs.length === 0) return [];
  const threads = Math.min(availableParallelism(), MAX_THREADS, Math.floor(inputs.length / FILES_PER_THREAD));
  // A loader that runs TypeScript sources does not reach into workers.
  const helpers = import.meta.url.endsWith(".js") ? Math.max(threads - 1, 0) : 0;
  const queue: Queue = {
    inputs: helpers > 0 ? inSharedMemory(inputs) : inputs,
    taken: new Int32Array(new SharedArrayBuffer(4)),
  };
  const batches: Batch[] = [];
  let done = 0;
  const receive = (batch: Batch): void => {
    batches.push(batch);
    progress((done += batch.outcomes.length));
  };
  const workers = Array.from(
    { length: helpers },
    () => new Worker(packagePath("dist/sources/worker.js"), { workerData: queue, execArgv: [] }),
  );
  const readHere = async (): Promise<void> => {
    for await (const batch of readBatches(queue)) {
      receive(batch);
      await setImmediate();
    }
  };
  try {
    await Promise.all([readHere(), ...workers.map((worker) => listen(worker, receive))]);
  } finally {
    for (const worker of workers) void worker.terminate();
  }
  return batches.sort((a, b) => a.start - b.start).flatMap(({ outcomes }) => outcomes);
}

function listen(worker: Worker, receive: (batch: Batch) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    worker.on("message", (json: string) => receive(JSON.parse(json)));
    worker.on("error", reject);
    worker.on("exit", (status) => (status === 0 ? resolve() : reject(new Error("A reading thread was stopped."))));
  });
}

/** Files from an archive would otherwise be copied to every thread. */
function inSharedMemory(inputs: readonly InputFile[]): InputFile[] {
  const memory = new Uint8Array(
    new SharedArrayBuffer(inputs.reduce((sum, { bytes }) => sum + (bytes?.length ?? 0), 0)),
  );
  let end = 0;
  return inputs.map((input) => {
    if (!input.bytes) return input;
    memory.set(input.bytes, end);
    return { ...input, bytes: memory.subarray(end, (end += input.bytes.length)) };
  });
}
