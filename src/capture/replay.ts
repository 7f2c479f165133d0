/** Runs the lines of a capture through a validator, one after another. */
import type { Ir } from "../ir/types.js";
import type { Finding } from "../runtime/validation/finding.js";
import type { Validator } from "../runtime/validation/validator.js";
import { Decoder } from "./decoder.js";
import { parseRecord, type RecordedCall } from "./record.js";

export interface CaptureFinding extends Finding {
  /** The capture's own number for the call. */
  readonly index: number;
  readonly line: number;
  /** The command, under the name that the program called it by. */
  readonly command: string;
}

/** A line that was not checked. */
export interface Gap {
  readonly kind: "damaged" | "unknown command" | "unreadable value";
  readonly line: number;
  readonly command: string | undefined;
  readonly cause: string;
}

export interface Listener {
  finding(finding: CaptureFinding): void;
  gap(gap: Gap): void;
}

export class Replay {
  /** The calls that were read, whether or not they were understood. */
  calls = 0;
  notUnderstood = 0;
  damagedLines = 0;
  /** Whether any line was one that the capture tool writes. */
  isCapture = false;
  #line = 0;
  readonly #decoder: Decoder;

  constructor(
    ir: Ir,
    private readonly validator: Validator,
    private readonly listener: Listener,
  ) {
    this.#decoder = new Decoder(ir);
  }

  read(text: string): void {
    this.#line++;
    const record = parseRecord(text);
    this.isCapture ||= record.kind === "call" || record.kind === "other";
    if (record.kind === "call") return this.#call(record);
    if (record.kind !== "damaged") return;
    this.damagedLines++;
    if (record.name !== undefined) this.calls++;
    // The name itself may be what was damaged.
    this.validator.state.forget(record.name && this.validator.knows(record.name) ? record.name : "", record.args);
    this.#gap("damaged", record.name, record.cause);
  }

  #call({ index = this.#line, name, args: json, returned }: RecordedCall): void {
    this.calls++;
    const { validator } = this;
    const command = validator.model.command(name);
    const call = this.#decoder.decode(name, json, returned);
    if (!command || !call) {
      validator.state.forget(name, json);
      return this.#gap("unknown command", name, "the spec does not have it");
    }
    if (call.problem !== undefined) {
      validator.state.forget(name, call.args);
      return this.#gap("unreadable value", name, call.problem);
    }
    for (const finding of validator.check(command, call.args, call.result)) {
      this.listener.finding({ ...finding, command: name, index, line: this.#line });
    }
    validator.apply(command, call.args, call.result);
    // With its outputs unreadable, the call may have made anything.
    if (command.creates && call.args[command.creates.output] === undefined) validator.state.forget(name);
  }

  #gap(kind: Gap["kind"], command: string | undefined, cause: string): void {
    if (command !== undefined) this.notUnderstood++;
    this.listener.gap({ kind, line: this.#line, command, cause });
  }
}
