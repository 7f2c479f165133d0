import type { State } from "../state/state.js";
import { Engine } from "./engine.js";
import { Handlers, type HandlerTables } from "./handlers.js";
import { inspectionOf, type Inspection } from "./inspection.js";
import { Machine } from "./machine.js";
import type { OutputStruct } from "./outputs.js";
import type { DeviceOptions } from "./profile/device.js";
import type { Call } from "./records.js";
import { setupOf, type Setup } from "./setup.js";

/** What a simulator has besides the commands. `withValidation` checks calls against its `state`. */
export type Controls<C extends Call, Values, S> = Setup & Inspection<C, Values> & { readonly state: S };

/** An object with a method for each command of the state's model, and for each alias. */
export function simulate<Simulator>(
  state: State,
  tables: HandlerTables,
  structs: Readonly<Record<string, OutputStruct>>,
  options?: DeviceOptions,
): Simulator;
export function simulate(
  state: State,
  tables: HandlerTables,
  structs: Readonly<Record<string, OutputStruct>>,
  options: DeviceOptions = {},
): object {
  // Every object is made here, so a handle that was never seen is not valid.
  state.objects.hasSeenEverything = true;
  const engine = new Engine(new Machine(state.model, state, new Handlers(tables), structs, options));
  const methods = state.model.commands.flatMap((command) => {
    const method = (...inputs: unknown[]) => engine.call(command, command.args(...inputs));
    return [command.name, ...(command.aliases ?? [])].map((name) => [name, method]);
  });
  return { ...Object.fromEntries(methods), ...setupOf(engine), ...inspectionOf(engine.machine), state };
}
