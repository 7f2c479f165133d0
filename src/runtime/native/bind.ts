import { Call, type Command, type Method } from "./call.js";
import { Struct } from "./codec.js";
import { UnavailableError, type Names } from "./dispatch.js";
import { openLoader, type LoadOptions } from "./loader.js";
import type { Host } from "./writer.js";

/** What the generated modules export: commands, structs and callback types. */
type Definitions = Readonly<Record<string, object>>;

type Invoke = (...args: unknown[]) => unknown;

export function command(definition: Command): Command {
  return definition;
}

/** A command that cannot be called safely, because the input leaves out something that it takes. */
export function unavailable(names: Names, reason: string): Command {
  const [name = ""] = Object.keys(names);
  return {
    names,
    signature: "void()",
    run() {
      throw new UnavailableError(name, reason);
    },
  };
}

/** Turns the generated definitions into methods. */
export class Binder implements Host {
  private readonly structs = new Map<number, Struct>();
  private readonly commands: Command[] = [];
  /** A call for each depth: a callback may make a command while the driver is still reading another's arguments. */
  private readonly calls: Call[] = [];
  private depth = 0;

  constructor(
    modules: readonly Definitions[],
    private readonly results: Method["results"],
  ) {
    for (const definition of modules.flatMap((module) => Object.values(module))) {
      if (definition instanceof Struct && definition.sType !== undefined)
        this.structs.set(definition.sType, definition);
      else if (isCommand(definition)) this.commands.push(definition);
    }
  }

  structOf(sType: number): Struct | undefined {
    return this.structs.get(sType);
  }

  callbackThrew(error: unknown): void {
    const call = this.calls[this.depth - 1];
    if (call) call.fail(error);
    // The driver called from a thread of its own, so there is no caller to throw to.
    else void Promise.reject(error);
  }

  /** A method for every name of every command. */
  load(options: LoadOptions): object {
    const global = openLoader(options);
    const { results } = this;
    return Object.fromEntries(
      this.commands.flatMap((command) =>
        Object.keys(command.names).map((name) => [
          name,
          this.bind({ name, command, global, results, last: undefined }),
        ]),
      ),
    );
  }

  private bind(method: Method): Invoke {
    const { run } = method.command;
    const invoke: Invoke = (...args) => {
      const call = (this.calls[this.depth] ??= new Call(this));
      call.begin(method);
      this.depth++;
      try {
        const result = run(call, ...args);
        if (call.untidy) call.complete();
        this.depth--;
        return result;
      } catch (error) {
        this.depth--;
        call.recover(error);
      }
      return invoke(...args);
    };
    return invoke;
  }
}

function isCommand(definition: object): definition is Command {
  return "run" in definition;
}
