import { withResult, type Command } from "./call.js";
import { callback } from "./callback.js";
import * as check from "./check.js";
import { struct, structNamedBy, writeChain, type Codec } from "./codec.js";
import { UnavailableError, type Names } from "./dispatch.js";
import * as t from "./types.js";
import { toAddress } from "./writer.js";

function command(definition: Command): Command {
  return definition;
}

/** A command that cannot be called safely, because the input leaves out something that it takes. */
function unavailable(names: Names, reason: string): Command {
  const [name = ""] = Object.keys(names);
  return {
    names,
    signature: "void()",
    run() {
      throw new UnavailableError(name, reason);
    },
  };
}

const { lengthOf, selects, sizeOf } = check;

export const helpers = {
  callback,
  check,
  command,
  lengthOf,
  selects,
  sizeOf,
  struct,
  structNamedBy,
  t,
  toAddress,
  unavailable,
  withResult,
  writeChain,
};

/**
 * What a generated file works with. It is handed over rather than imported: Node resolves each import of each file
 * afresh, and over hundreds of files that costs as much as its own start-up.
 */
export type Kit = typeof helpers & {
  /** The codec of a struct or a callback type that another file defines. */
  readonly codec: (name: string) => Codec;
};

/** A generated file: the structs, callback types and commands of a version or an extension, by name. */
export type Definitions = (kit: Kit) => Readonly<Record<string, Codec | Command>>;
