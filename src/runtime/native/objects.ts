/** What is known of the driver's objects: which dispatchable handles are alive, and what ends with each object. */
import type { DispatchTable } from "./dispatch.js";
import { Mistake, wrongType, type Key } from "./mistake.js";

/** Something that the driver has a pointer to. It is kept alive by being held, and may count its holders. */
export interface Hold {
  readonly kept?: unknown;
  retain?(): void;
  release?(): void;
}

/** An object's life. When it ends, so do those of its children. */
export class Lifetime {
  private readonly children = new Set<Lifetime>();
  private readonly holds: Hold[] = [];

  constructor(private readonly parent: Lifetime | undefined) {
    parent?.children.add(this);
  }

  hold(hold: Hold): void {
    hold.retain?.();
    this.holds.push(hold);
  }

  end(): void {
    for (const child of this.children) child.end();
    for (const hold of this.holds.splice(0)) hold.release?.();
    this.parent?.children.delete(this);
  }
}

/** A dispatchable handle is a pointer, so no two that are alive in the process are equal. */
const alive = new Map<unknown, Dispatchable>();

export class Dispatchable extends Lifetime {
  /** The handle in the form that is cheapest to pass. */
  readonly address: number | bigint;
  isAlive = true;
  /** Those of its non-dispatchable children that something ends with. */
  private readonly owned = new Map<string, Lifetime>();

  constructor(
    readonly handle: bigint,
    readonly type: string,
    readonly table: DispatchTable,
    parent: Lifetime | undefined,
  ) {
    super(parent);
    this.address = Number.isSafeInteger(Number(handle)) ? Number(handle) : handle;
    alive.get(handle)?.end();
    alive.set(handle, this);
  }

  override end(): void {
    super.end();
    this.isAlive = false;
    alive.delete(this.handle);
  }

  findChild(type: string, handle: unknown): Lifetime | undefined {
    return this.owned.size === 0 ? undefined : this.owned.get(childKey(type, handle));
  }

  child(type: string, handle: unknown): Lifetime {
    const key = childKey(type, handle);
    let child = this.owned.get(key);
    if (!child) {
      this.owned.set(key, (child = new Lifetime(this)));
      child.hold({ release: () => this.owned.delete(key) });
    }
    return child;
  }
}

/** Non-dispatchable handles of different types may be equal. */
function childKey(type: string, handle: unknown): string {
  return `${type} ${String(handle)}`;
}

export function findObject(handle: unknown, type: string): Dispatchable | undefined {
  const object = alive.get(handle);
  return object?.type === type ? object : undefined;
}

export function liveObject(handle: unknown, key: Key, type: string): Dispatchable {
  const object = alive.get(handle);
  if (object?.type === type) return object;
  if (object) throw new Mistake(TypeError, key, `must be a ${type}, not a ${object.type}`);
  if (typeof handle !== "bigint" || !handle) throw wrongType(handle, key, `a ${type}`);
  throw new Mistake(TypeError, key, `is not a live ${type}: it was destroyed, or this SDK did not create it`);
}
