import type { VulkanObject } from "../state/object.js";
import type { State } from "../state/state.js";
import { fail } from "./error.js";
import { Input } from "./input.js";

/** Above the small numbers that a test is likely to make up for a handle that is not valid. */
const FIRST_HANDLE = 0x5100_0001n;

/** Makes handles, and finds their objects in the state model. */
export class Objects {
  #next = FIRST_HANDLE;
  readonly #retrieved = new Map<string, bigint>();
  readonly #labels = new Map<bigint, string>();

  constructor(private readonly state: State) {}

  /** No handle is used twice, so that a use after destruction is always seen. */
  newHandle(): bigint {
    return this.#next++;
  }

  /** The same handle each time, for an object that exists without being created. */
  retrieved(...key: (string | number | bigint)[]): bigint {
    const handle = this.#retrieved.get(key.join()) ?? this.newHandle();
    this.#retrieved.set(key.join(), handle);
    return handle;
  }

  get(type: string, handle: bigint): VulkanObject {
    const object = this.state.isLive(type, handle) ? this.state.object(type, handle) : undefined;
    return object ?? fail("invalidUsage", `${this.nameOf(type, handle)} does not exist, or has been destroyed.`);
  }

  /** The create info. */
  info(type: string, handle: bigint): Input {
    return new Input(this.get(type, handle).info);
  }

  label(handle: bigint, name: string): void {
    this.#labels.set(handle, name);
  }

  nameOf(type: string, handle: bigint): string {
    const label = this.#labels.get(handle);
    return `${type} 0x${handle.toString(16)}${label ? ` (${JSON.stringify(label)})` : ""}`;
  }
}

/** What the simulator keeps about objects of one type, beyond the state model. It goes when they go. */
export class Extras<T extends object> {
  readonly #values = new WeakMap<VulkanObject, T>();

  constructor(
    private readonly objects: Objects,
    private readonly type: string,
    private readonly create: (info: Input, object: VulkanObject) => T,
  ) {}

  get(handle: bigint): T {
    const object = this.objects.get(this.type, handle);
    const value = this.#values.get(object) ?? this.create(new Input(object.info), object);
    this.#values.set(object, value);
    return value;
  }
}
