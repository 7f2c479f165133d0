import { on } from "node:events";
import { parentPort } from "node:worker_threads";
import { format } from "prettier";
import { attempt } from "./job.js";

/** Prettier loads its parser and printer on first use, which had better be before the first job is ready. */
const WARM_UP = `import { a, type A } from "a";
/** A */ export interface B extends A { readonly b?: number | readonly A[]; c(d: string): void }
export const e = a<B>("e", { f: \`\`, g(h) { if (!h) return a.i((h.j ?? 0) > 1 || [h], () => ({ ...h })); } });`;

if (parentPort) {
  await format(WARM_UP, { parser: "babel-ts" });
  for await (const [job] of on(parentPort, "message")) {
    const outcome = await attempt(job);
    if (outcome) parentPort.postMessage(outcome);
  }
}
