import { parentPort, workerData } from "node:worker_threads";
import { readBatches } from "./queue.js";

// JSON crosses threads faster than a structured clone does.
for await (const batch of readBatches(workerData)) parentPort?.postMessage(JSON.stringify(batch));
