import type { Codec } from "./codec.js";
import { register, unregister, type NativeValue, type Signature } from "./ffi.js";
import { Mistake, wrongType } from "./mistake.js";
import type { Hold } from "./objects.js";
import { Reader } from "./reader.js";
import type { Host, Writer } from "./writer.js";

type Callback = (...args: unknown[]) => unknown;

export interface CallbackType {
  readonly name: string;
  readonly signature: Signature;
  /** Reads the C arguments, calls the function, and checks what it returns. */
  run(r: Reader, fn: Callback, ...args: NativeValue[]): unknown;
}

/** A function that C can call. There are only so many, so one is shared by all that hold the same function. */
class Registration implements Hold {
  readonly address: bigint;
  private holders = 0;

  constructor(
    type: CallbackType,
    fn: Callback,
    host: Host,
    private readonly forget: () => void,
  ) {
    this.address = register((...args) => {
      try {
        const result = type.run(new Reader({ host }), fn, ...args);
        return typeof result === "number" || typeof result === "bigint" ? result : 0;
      } catch (error) {
        host.callbackThrew(error instanceof Mistake ? error.toError(type.name) : error);
        return 0;
      }
    }, type.signature);
  }

  retain(): void {
    this.holders++;
  }

  release(): void {
    if (--this.holders > 0) return;
    unregister(this.address);
    this.forget();
  }
}

function isCallback(value: unknown): value is Callback {
  return typeof value === "function";
}

/** The codec of a function pointer type. It takes a JavaScript function, or the address of a C one. */
export function callback(type: CallbackType): Codec {
  const registrations = new Map<Callback, Registration>();

  function addressFor(w: Writer, fn: Callback): bigint {
    const registration = registrations.get(fn) ?? new Registration(type, fn, w.host, () => registrations.delete(fn));
    registrations.set(fn, registration);
    w.hold(registration);
    return registration.address;
  }

  return {
    size: 8,
    write(w, at, value, key) {
      if (isCallback(value)) w.pointer(at, addressFor(w, value));
      else if (typeof value === "bigint") w.u64(at, value, key);
      else if (value !== undefined && value !== null) throw wrongType(value, key, "a function");
    },
    read(r, at) {
      const address = r.u64(at);
      for (const [fn, registration] of registrations) if (registration.address === address) return fn;
      return address || null;
    },
  };
}
