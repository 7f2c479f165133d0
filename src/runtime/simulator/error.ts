/**
 * - `unanswerable`: a query whose answer the simulator does not have
 * - `deadlock`: a wait that can never end
 * - `invalidUsage`: work that cannot be carried out, such as a copy past the end of a buffer
 * - `profile`: a profile that cannot be used
 */
export type SimulatorErrorKind = "unanswerable" | "deadlock" | "invalidUsage" | "profile";

/** Thrown where a driver would hang, crash or know more. What a driver reports as a `VkResult` is a `VulkanError`. */
export class SimulatorError extends Error {
  override readonly name = "SimulatorError";

  constructor(
    readonly kind: SimulatorErrorKind,
    readonly detail: string,
    /** The command that was being carried out. */
    readonly command: string | null = null,
  ) {
    super(command === null ? detail : `${command}: ${detail}`);
  }
}

export function fail(kind: SimulatorErrorKind, detail: string): never {
  throw new SimulatorError(kind, detail);
}

/** Names the command in an error that does not name one yet. */
export function blame(error: unknown, command: string): unknown {
  const anonymous = error instanceof SimulatorError && error.command === null;
  return anonymous ? new SimulatorError(error.kind, error.detail, command) : error;
}
