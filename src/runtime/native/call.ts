import { VulkanError } from "../error.js";
import { ArenaFull } from "./arena.js";
import { isList, u64 } from "./check.js";
import { isFields, type Codec } from "./codec.js";
import type { DispatchTable, EntryPoint } from "./dispatch.js";
import type { Entry, NativeValue } from "./ffi.js";
import { remedyFor } from "./loader.js";
import { Allocation } from "./memory.js";
import { Mistake } from "./mistake.js";
import { Dispatchable, findObject, liveObject, type Lifetime } from "./objects.js";
import type { Enumerated } from "./outputs.js";
import type { Origin } from "./reader.js";
import { Writer } from "./writer.js";

export interface Command extends EntryPoint {
  /** Writes the method's arguments, calls the driver, and reads what it returned. */
  run(c: Call, ...args: unknown[]): unknown;
}

/** A command under one of its names, on one loader. */
export interface Method {
  readonly name: string;
  readonly command: Command;
  readonly global: DispatchTable;
  readonly results: Readonly<Record<number, string>>;
  /** What it was last dispatched on, which is nearly always what it is dispatched on next. */
  last: { readonly object: Dispatchable; readonly entry: Entry } | undefined;
}

const VK_INCOMPLETE = 5;
/** A list that grows between the two calls this many times in a row is a driver's fault. */
const ENUMERATION_ATTEMPTS = 100;

/** One command in progress. It is reused, and a command that a callback makes has another. */
export class Call extends Writer implements Origin {
  private failure: { readonly error: unknown } | undefined;
  private method!: Method;
  /** What the command is dispatched on. */
  private object: Dispatchable | undefined;
  /** What the dispatchable handles that it returns end with, if not with `object`. */
  private parent: Lifetime | undefined;

  /** What the instance that is being created asks for. With no word of it, no version is ruled out. */
  private apiVersion = Infinity;

  begin(method: Method): void {
    this.method = method;
    this.arena.empty();
  }

  /** Takes an exception that a callback threw. The first is thrown once the driver has returned. */
  fail(error: unknown): void {
    this.failure ??= { error };
    this.untidy = true;
  }

  /** Ends an untidy call that succeeded. */
  complete(): void {
    if (this.failure) throw this.failure.error;
    this.out.writeBack();
    this.tidy();
  }

  /** Ends a call that threw. It returns only if the call is to start again, on a larger arena. */
  recover(error: unknown): void {
    const { failure, arena } = this;
    this.tidy();
    if (failure) throw failure.error;
    if (!(error instanceof ArenaFull)) throw error instanceof Mistake ? error.toError(this.method.name) : error;
    this.arena = arena.grown(error);
    this.untidy = true;
  }

  private tidy(): void {
    for (const hold of this.holds.splice(0)) hold.release?.();
    this.out.reset();
    this.arena = this.arena.shrunk();
    this.parent = this.failure = undefined;
    this.untidy = false;
  }

  /** The entry point of a command that takes no dispatchable handle. */
  global(): Entry {
    const { global, name, command } = this.method;
    this.object = undefined;
    return global.entry(name, command);
  }

  /** The entry point for the instance or device that a handle belongs to. */
  on(handle: unknown, key: string, type: string): Entry {
    let { last } = this.method;
    if (last === undefined || last.object.handle !== handle || !last.object.isAlive)
      last = this.look(handle, key, type);
    this.object = last.object;
    return last.entry;
  }

  private look(handle: unknown, key: string, type: string): NonNullable<Method["last"]> {
    const { method } = this;
    const object = liveObject(handle, key, type);
    return (method.last = { object, entry: object.table.entry(method.name, method.command) });
  }

  /** The handle that was given to `on`. */
  get self(): NativeValue {
    return this.object?.address ?? 0;
  }

  /** A member of a struct that was written, as the driver sees it. */
  member(struct: number, offset: number, codec: Codec): unknown {
    return struct ? this.out.reader.one(struct + offset, codec) : 0;
  }

  /** Throws if a `VkResult` is an error. */
  check(result: NativeValue): number {
    if (result >= 0) return Number(result);
    const { name, results } = this.method;
    const code = results[Number(result)] ?? `VkResult ${result}`;
    throw new VulkanError(name, Number(result), code, remedyFor(name, code));
  }

  /** Asks for the count, then for the arrays, and again if there were more by then. */
  enumerate(countType: Codec, arrays: readonly Enumerated[], query: (pCount: number) => NativeValue): NativeValue {
    for (let attempt = 0; attempt < ENUMERATION_ATTEMPTS; attempt++) {
      const count = this.out.one(countType);
      for (const array of arrays) array.address = array.count = 0;
      let result = query(count.address);
      const capacity = Number(count.read());
      if (result < 0 || capacity === 0) return result === VK_INCOMPLETE ? 0 : result;
      for (const array of arrays) array.address = array.allocate(capacity);
      result = this.out.fill(() => query(count.address));
      for (const array of arrays) array.count = Math.min(capacity, Number(count.read()));
      if (result !== VK_INCOMPLETE) return result;
    }
    throw new VulkanError(this.method.name, VK_INCOMPLETE, "VK_INCOMPLETE", "the driver's list never stopped growing");
  }

  adopt(handle: bigint, type: string): void {
    // Queues and physical devices are returned again and again.
    if (findObject(handle, type)) return;
    const table = this.object?.table ?? this.method.global;
    new Dispatchable(handle, type, table.tableOf(handle, type, this.apiVersion), this.parent ?? this.object);
  }

  /** Takes the `VkApplicationInfo` of the instance about to be read. */
  application(info: unknown): void {
    this.apiVersion = isFields(info) ? Number(info.apiVersion) : 0;
  }

  /** Says that the dispatchable handles about to be read are freed with this pool. */
  pool(type: string, handle: unknown): void {
    this.parent = this.object?.child(type, handle);
    this.untidy = true;
  }

  /** Hands the callbacks and buffers that the arguments point to over to the new objects. */
  created(type: string, handles: unknown): unknown {
    if (this.holds.length === 0) return handles;
    for (const handle of toList(handles)) {
      const lifetime = findObject(handle, type) ?? (handle ? this.object?.child(type, handle) : undefined);
      for (const hold of this.holds) lifetime?.hold(hold);
    }
    return handles;
  }

  destroyed(type: string, handles: unknown): void {
    for (const handle of toList(handles)) (findObject(handle, type) ?? this.object?.findChild(type, handle))?.end();
  }

  allocated(type: string, memory: unknown, size: unknown): unknown {
    if (this.object) new Allocation(this.object.child(type, memory), BigInt(u64(size, "allocationSize")));
    return this.created(type, memory);
  }

  memory(type: string, memory: unknown): Allocation {
    return Allocation.of(this.object?.findChild(type, memory));
  }
}

function toList(handles: unknown): unknown[] {
  return isList(handles) ? Array.from(handles) : [handles];
}

/** An array with the command's success code as its `result`, which iteration and comparison do not see. */
export function withResult(array: unknown, result: unknown): unknown {
  return Object.defineProperty(array, "result", { value: result });
}
