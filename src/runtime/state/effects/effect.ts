import type { Fields } from "../../model/types.js";
import type { Recording } from "../recording.js";
import type { State } from "../state.js";

/** What a call that succeeded does to the state. */
export type Effect = (state: State, args: Fields, result: number) => void;

/** What a recorded command does to its command buffer. */
export type RecordedEffect = (recording: Recording, args: Fields, state: State) => void;

/** Effects by the names of their commands, without any vendor suffix. The first pattern that matches applies. */
export type Effects<T> = readonly (readonly [command: RegExp, effect: T])[];

export function effectOf<T>(effects: Effects<T>, command: string): T | undefined {
  const name = command.replace(/(?<=[a-z\d])[A-Z]{2,}$/, "");
  return effects.find(([pattern]) => pattern.test(name))?.[1];
}
