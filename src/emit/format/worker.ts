import { on } from "node:events";
import { parentPort } from "node:worker_threads";
import { attempt } from "./job.js";

if (parentPort) {
  for await (const [job] of on(parentPort, "message")) {
    const outcome = await attempt(job);
    if (outcome) parentPort.postMessage(outcome);
  }
}
