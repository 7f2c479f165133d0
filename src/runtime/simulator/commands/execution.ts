import type { Input } from "../input.js";
import type { Machine } from "../machine.js";
import type { Wait } from "../queue/scheduler.js";
import type { Pass } from "./attachments.js";

/** A primary command buffer as a queue runs it. Its secondary buffers share this. */
export interface Execution {
  readonly machine: Machine;
  readonly queue: bigint;
  pass: Pass | null;
  /** Whether conditional rendering is discarding the commands that it affects. */
  isDiscarding: boolean;
}

/** Carries out a recorded command. */
export type DeviceHandler = (run: Execution, args: Input) => void;

/** Yields what a recorded command has to wait for. */
export type WaitingHandler = (run: Execution, args: Input) => Iterable<Wait>;

export type DeviceHandlers = Readonly<Record<string, DeviceHandler>>;

/** The handler of a command's second form, which has the same parameters in one struct. */
export function through(parameter: string, handler: DeviceHandler): DeviceHandler {
  return (run, args) => handler(run, args.at(parameter));
}
