import type { Model } from "../model/model.js";
import { walk, type HandlePaths } from "../model/path.js";
import { handleOf } from "../model/values.js";
import { CommandBuffer } from "./command-buffer.js";
import { VulkanObject, type Origin, type World } from "./object.js";

/** How many destroyed handles of each type are remembered, at least. Older ones become unknown. */
export const REMEMBERED_HANDLES = 4096;

/** No real handle is this large. */
const FIRST_STAND_IN = 1n << 64n;

class HandlesOfType {
  readonly live = new Map<bigint, VulkanObject>();
  /** Destroyed, but named in the create info of something live: a pipeline outlives its render pass. */
  readonly retained = new Map<bigint, VulkanObject>();
  private recent = new Set<bigint>();
  private older = new Set<bigint>();

  bury(handle: bigint): void {
    if (this.recent.size >= REMEMBERED_HANDLES) [this.older, this.recent] = [this.recent, new Set()];
    this.recent.add(handle);
  }

  isBuried(handle: bigint): boolean {
    return this.recent.has(handle) || this.older.has(handle);
  }

  revive(handle: bigint): void {
    this.recent.delete(handle);
    this.older.delete(handle);
  }

  forgetBuried(): void {
    if (this.recent.size > 0) this.recent = new Set();
    if (this.older.size > 0) this.older = new Set();
  }
}

interface Referenced {
  /** Its key among the retained objects. */
  key: bigint;
  readonly referrers: Map<VulkanObject, HandlePaths>;
}

/** The objects by type and handle. It holds those that are live, those that they name, and a bounded list of the dead. */
export class Objects implements World {
  epoch = 0;
  /** Set by a backend that makes every object itself: a handle that it never made is not valid. */
  hasSeenEverything = false;
  private readonly types = new Map<string, HandlesOfType>();
  private readonly referenced = new Map<VulkanObject, Referenced>();
  private readonly references = new Map<VulkanObject, VulkanObject[]>();
  private nextStandIn = FIRST_STAND_IN;
  private hasLostCreations = false;

  constructor(
    readonly model: Model,
    private readonly onDestroyed: (object: VulkanObject) => void,
  ) {}

  private ofType(type: string): HandlesOfType {
    let handles = this.types.get(type);
    if (!handles) this.types.set(type, (handles = new HandlesOfType()));
    return handles;
  }

  all(type: string): Iterable<VulkanObject> {
    return this.ofType(type).live.values();
  }

  live(type: string, handle: unknown): VulkanObject | undefined {
    return this.types.get(type)?.live.get(handleOf(handle));
  }

  find(type: string, handle: unknown): VulkanObject | undefined {
    return this.live(type, handle) ?? this.types.get(type)?.retained.get(handleOf(handle));
  }

  isLive(type: string, value: unknown): boolean | undefined {
    const handle = handleOf(value);
    const handles = this.types.get(type);
    const object = handles?.live.get(handle);
    if (object) return object.known.alive;
    if (this.hasSeenEverything) return false;
    return handle === 0n || handles?.isBuried(handle) || this.isOfAnotherType(type, handle) ? false : undefined;
  }

  /** Two types may share a value, so this holds only where every creation on the device has been seen. */
  private isOfAnotherType(type: string, handle: bigint): boolean {
    if (this.epoch > 0 || this.hasLostCreations || !this.belongsToDevice(type)) return false;
    for (const { live } of this.types.values()) if (live.get(handle)?.ancestor("VkDevice")?.info) return true;
    return false;
  }

  private belongsToDevice(type: string): boolean {
    const { handles } = this.model.facts;
    const parent = handles[type]?.parent;
    return parent === "VkDevice" || (parent !== undefined && handles[parent]?.parent === "VkDevice");
  }

  /** After a lost call that may have returned any handle. */
  loseCreation(): void {
    this.hasLostCreations = true;
    for (const handles of this.types.values()) handles.forgetBuried();
  }

  /** A new object, or the one that already has this handle. */
  add(type: string, handle: bigint, origin: Origin): VulkanObject {
    const handles = this.ofType(type);
    const existing = handles.live.get(handle);
    if (existing && origin.retrieved && (existing.parent === origin.parent || !existing.parent)) return existing;
    if (existing?.known.alive && !this.model.facts.handles[type]?.dispatchable) {
      // The handle now stands for two objects, and a call does not say which one it means.
      if (!origin.retrieved) existing.copies++;
      existing.orphan();
      return existing;
    }
    if (existing) this.destroy(existing);
    handles.revive(handle);
    const retained = handles.retained.get(handle);
    if (retained) this.rename(retained);
    const object = new (type === "VkCommandBuffer" ? CommandBuffer : VulkanObject)(this, type, handle, origin);
    handles.live.set(handle, object);
    return object;
  }

  /** Keeps what the handles in an object's create info mean, even once they are destroyed and reused. */
  pin(object: VulkanObject, paths: HandlePaths): void {
    const targets: VulkanObject[] = [];
    for (const [path, type] of paths) {
      walk(object.info, path, (handle) => {
        const target = this.find(type, handle);
        // Each swapchain names the one before it, and keeping those would keep them all.
        if (!target || type === object.type) return;
        const entry = this.referenced.get(target) ?? { key: target.handle, referrers: new Map() };
        this.referenced.set(target, entry);
        entry.referrers.set(object, paths);
        targets.push(target);
      });
    }
    if (targets.length > 0) this.references.set(object, targets);
  }

  /** Moves a retained object out of the way of its handle's next owner. */
  private rename(target: VulkanObject): void {
    const entry = this.referenced.get(target);
    if (!entry) return;
    const { retained } = this.ofType(target.type);
    retained.delete(entry.key);
    retained.set((entry.key = this.nextStandIn++), target);
    for (const [referrer, paths] of entry.referrers) {
      for (const [path] of paths.filter(([, type]) => type === target.type)) {
        walk(referrer.info, path, (handle, holder, key) => {
          if (handleOf(handle) === target.handle) Reflect.set(holder, key, entry.key);
        });
      }
    }
  }

  private unpin(object: VulkanObject): void {
    for (const target of this.references.get(object) ?? []) {
      const entry = this.referenced.get(target);
      if (!entry?.referrers.delete(object) || entry.referrers.size > 0) continue;
      this.referenced.delete(target);
      if (!target.destroyed) continue;
      this.ofType(target.type).retained.delete(entry.key);
      this.unpin(target);
    }
    this.references.delete(object);
  }

  /** One call's destruction of a handle. */
  release(type: string, value: unknown): void {
    const handle = handleOf(value);
    const object = this.live(type, handle);
    if (!object) {
      // A handle that is not unique may have had more copies than were seen, unless it is dispatchable.
      if (handle !== 0n && this.model.facts.handles[type]?.dispatchable) this.ofType(type).bury(handle);
    } else if (--object.copies === 0) this.destroy(object);
  }

  /** Stops following an object, which may or may not still exist. */
  discard(object: VulkanObject): void {
    object.users = undefined;
    this.destroy(object);
    this.ofType(object.type).revive(object.handle);
  }

  destroy(object: VulkanObject): void {
    for (const child of object.children) this.destroy(child);
    object.markDestroyed();
    this.onDestroyed(object);
    for (const user of object.users ?? []) user.invalidate();
    if (object instanceof CommandBuffer) object.reset();
    const handles = this.ofType(object.type);
    handles.live.delete(object.handle);
    handles.bury(object.handle);
    if (this.referenced.has(object)) handles.retained.set(object.handle, object);
    else this.unpin(object);
  }
}
