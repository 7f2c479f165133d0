import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "../../support/diagnostic.js";

const PREFIX = ".vkrefgen-staging-";

/** Writing takes about a second. A folder this old was left by a process whose id has since been reused. */
const ABANDONED_AFTER_MS = 60_000;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Runs `work` with a staging folder inside `folder`, which is also the lock: a run that sees another's withdraws and
 * tries again. A signal to stop takes effect after `work`.
 */
export async function withStaging<T>(folder: string, work: (staging: string) => T): Promise<T> {
  mkdirSync(folder, { recursive: true });
  for (;;) {
    const outcome = await deferringSignals(() => {
      const staging = mkdtempSync(join(folder, `${PREFIX}${process.pid}-`));
      try {
        return othersAreWriting(folder, basename(staging)) ? undefined : { value: work(staging) };
      } finally {
        rmSync(staging, { recursive: true, force: true });
      }
    });
    if (outcome) return outcome.value;
    await sleep(20 + Math.random() * 100);
  }
}

function othersAreWriting(folder: string, own: string): boolean {
  const others = readdirSync(folder).filter((name) => name.startsWith(PREFIX) && name !== own);
  const abandoned = others.filter((name) => {
    const made = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Date.now() - made > ABANDONED_AFTER_MS || !isRunning(Number.parseInt(name.slice(PREFIX.length)));
  });
  for (const name of abandoned) rmSync(join(folder, name), { recursive: true, force: true });
  return others.length > abandoned.length;
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Node runs signal listeners between tasks, so listening at all keeps synchronous work whole. */
async function deferringSignals<T>(work: () => T): Promise<T> {
  let received: NodeJS.Signals | undefined;
  const remember = (signal: NodeJS.Signals) => (received = signal);
  for (const signal of SIGNALS) process.on(signal, remember);
  try {
    return work();
  } finally {
    // Two turns of the loop, so that one whole poll for signals lies between them.
    for (let turn = 0; turn < 2; turn++) await nextTurn();
    for (const signal of SIGNALS) process.off(signal, remember);
    if (received && process.listenerCount(received) === 0) process.kill(process.pid, received);
  }
}
