import { setTimeout as sleep } from "node:timers/promises";
import { InputError, type Diagnostic } from "../../support/diagnostic.js";

export interface Network {
  /** The seconds that one attempt may take. */
  readonly timeout: number;
  /** Attempts after the first. */
  readonly retries: number;
  /** Holds the proxy settings, and is passed to git. */
  readonly env: NodeJS.ProcessEnv;
  readonly signal: AbortSignal;
  readonly warn: (diagnostic: Diagnostic) => void;
}

/** A failure that another attempt may not meet. `retryAfter` is the pause, in seconds, that the server asked for. */
export class TransientError extends Error {
  constructor(
    message: string,
    readonly retryAfter = 0,
  ) {
    super(message);
  }
}

const FIRST_PAUSE = 0.25;
const LONGEST_PAUSE = 30;

/** Runs `attempt` until it ends in time and without a `TransientError`, or the retries are spent. */
export async function withRetries<T>(
  location: string,
  network: Network,
  attempt: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  for (let attempts = 1; ; attempts++) {
    const deadline = AbortSignal.timeout(Math.ceil(network.timeout * 1000));
    try {
      return await attempt(AbortSignal.any([network.signal, deadline]));
    } catch (error) {
      network.signal.throwIfAborted();
      const failure = deadline.aborted ? new TransientError(`timed out after ${network.timeout} s`) : error;
      if (!(failure instanceof TransientError)) throw failure;
      if (attempts > network.retries) {
        throw new InputError({
          file: location,
          cause: `${failure.message} (${attempts} ${attempts === 1 ? "attempt" : "attempts"})`,
          remedy: "Check the address, the network and HTTPS_PROXY, or raise --timeout or --retries.",
        });
      }
      network.warn({ file: location, cause: `${failure.message}; trying again` });
      const pause = Math.min(LONGEST_PAUSE, Math.max(failure.retryAfter, FIRST_PAUSE * 2 ** (attempts - 1)));
      await sleep(pause * 1000, undefined, { signal: network.signal });
    }
  }
}
