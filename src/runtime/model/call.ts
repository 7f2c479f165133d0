/** Between a method's return value and the outputs of a call. */
import type { CallArgs, CommandFacts, CommandModel } from "./types.js";
import { byteLengthOf, fields, lengthOf } from "./values.js";

const SUCCESS = 0;

/** Puts what a method returned into the call, under the C names, and gives the `VkResult` (0 if there is none). */
export function storeOutputs(command: CommandFacts, args: CallArgs, returned: unknown): number {
  const { returns = "nothing", outputs = [], enumerates } = command;
  if (returns === "nothing") return SUCCESS;
  const record = fields(returned);
  for (const output of outputs) {
    const isRecord = returns === "record" || returns === "recordWithResult";
    const value = isRecord ? record?.[output] : returns === "valueWithResult" ? record?.value : returned;
    args[output] = value;
    if (enumerates && (Array.isArray(value) || ArrayBuffer.isView(value))) {
      args[enumerates] = value instanceof Uint8Array ? byteLengthOf(value) : lengthOf(value);
    }
  }
  if (returns === "output" || returns === "record") return SUCCESS;
  const result = returns === "direct" ? returned : record?.result;
  if (command.throws) return typeof result === "number" ? result : SUCCESS;
  args.returned = result;
  return SUCCESS;
}

/** What the method returns for a call whose outputs are in place. `result` is what C returns. */
export function returnValue(command: CommandFacts, args: CallArgs, result: unknown = SUCCESS): unknown {
  const { returns = "nothing", outputs = [] } = command;
  const value = args[outputs[0] ?? ""];
  const record = () => Object.fromEntries(outputs.map((output) => [output, args[output]]));
  switch (returns) {
    case "nothing":
      return undefined;
    case "direct":
      return result;
    case "output":
      return value;
    case "arrayWithResult":
      return Object.defineProperty(value ?? [], "result", { value: result, configurable: true });
    case "valueWithResult":
      return { result, value };
    case "record":
      return record();
    case "recordWithResult":
      return { ...record(), result };
  }
}

/** The name of the parameter that a command is dispatched on. */
export function selfName({ on, self }: CommandFacts): string | undefined {
  return self ?? (on && on.charAt(2).toLowerCase() + on.slice(3));
}

type InputsOf<Method> = Method extends (...inputs: infer Inputs) => unknown ? Inputs : never;

/** Gives the function that describes the commands of an API. The methods' types become those of the arguments. */
export function describerOf<Api>() {
  return <Name extends keyof Api & string, Args extends CallArgs>(
    name: Name,
    args: (...inputs: InputsOf<Api[Name]>) => Args,
    facts: CommandFacts = {},
  ): CommandModel<Name, Args> => ({ name, args, ...facts });
}

/** The intersection of a union's members. */
export type Merged<Union> = (Union extends unknown ? (all: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** Joins the commands of several modules. The compiler takes far longer over as many spreads. */
export function mergeAll<Module extends object>(modules: readonly Module[]): object & Merged<Module> {
  return Object.assign({}, ...modules);
}
