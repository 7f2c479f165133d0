import { Call, type Command, type Method } from "./call.js";
import { Struct, type Codec } from "./codec.js";
import { helpers, type Definitions } from "./kit.js";
import { openLoader, type LoadOptions } from "./loader.js";
import type { Host } from "./writer.js";

type Invoke = (...args: unknown[]) => unknown;

/** Turns the generated definitions into methods. */
export class Binder implements Host {
  private readonly structs = new Map<number, Struct>();
  readonly codecs = new Map<string, Codec>();
  private readonly commands: Command[] = [];
  /** A call for each depth: a callback may make a command while the driver is still reading another's arguments. */
  private readonly calls: Call[] = [];
  private depth = 0;

  constructor(
    files: readonly Definitions[],
    private readonly results: Method["results"],
  ) {
    const kit = { ...helpers, codec: (name: string) => this.codec(name) };
    for (const [name, definition] of files.flatMap((define) => Object.entries(define(kit)))) {
      if ("run" in definition) this.commands.push(definition);
      else this.codecs.set(name, definition);
      if (definition instanceof Struct && definition.sType !== undefined)
        this.structs.set(definition.sType, definition);
    }
  }

  codec(name: string): Codec {
    const codec = this.codecs.get(name);
    if (!codec) throw new Error(`No file of native/ defines ${name}. Generate the SDK again.`);
    return codec;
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
