import type { Fields } from "../model/types.js";
import { VulkanObject } from "./object.js";
import { Recording } from "./recording.js";

export type Lifecycle = "initial" | "recording" | "executable" | "pending" | "invalid";

export class CommandBuffer extends VulkanObject {
  level: "primary" | "secondary" | undefined;
  /** The queues on which it is pending. */
  readonly queues = new Set<VulkanObject>();
  private readonly used = new Set<VulkanObject>();
  private knownQueueFlags: number | undefined;

  get lifecycle(): Lifecycle | undefined {
    return this.known.lifecycle;
  }

  /** What its commands have bound, set and begun so far. */
  get recording(): Recording {
    return (this.known.recording ??= new Recording(this));
  }

  get beginInfo(): Fields | undefined {
    return this.recording.beginInfo;
  }

  /** Whether it was begun for simultaneous use. */
  get isSimultaneous(): boolean | undefined {
    const { beginInfo, world } = this;
    return beginInfo && world.model.has(beginInfo.flags, "VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT");
  }

  override get queueFlags(): number | undefined {
    return (this.knownQueueFlags ??= super.queueFlags);
  }

  /** The secondary command buffers that it executes. */
  get secondaries(): CommandBuffer[] {
    return [...this.used].filter((object) => object instanceof CommandBuffer);
  }

  reset(): void {
    this.invalidateUsers();
    this.releaseUsed();
    this.known.lifecycle = "initial";
    this.known.recording = undefined;
  }

  begin(beginInfo: Fields = {}): void {
    this.reset();
    this.known.lifecycle = "recording";
    this.known.recording = new Recording(this, beginInfo);
  }

  end(): void {
    this.advance("recording", "executable");
  }

  submit(): void {
    this.advance("executable", "pending");
  }

  private advance(from: Lifecycle, to: Lifecycle): void {
    const { lifecycle } = this;
    // It may have been reset unseen, and so no longer refer to what it did.
    if (lifecycle === undefined) this.releaseUsed();
    if (lifecycle === undefined || lifecycle === from) this.known.lifecycle = to;
  }

  /** Its work is known to be over. */
  complete(): void {
    if (this.lifecycle !== "pending") return;
    const { beginInfo } = this;
    const once = beginInfo && this.world.model.has(beginInfo.flags, "VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT");
    if (once) this.invalidate();
    else this.known.lifecycle = once === undefined ? undefined : "executable";
  }

  /** Something that it refers to is gone. */
  invalidate(): void {
    const { lifecycle } = this;
    if (lifecycle === undefined || lifecycle === "initial" || lifecycle === "invalid") return;
    this.known.lifecycle = "invalid";
    this.invalidateUsers();
  }

  use(object: VulkanObject): void {
    if (this.used.has(object)) return;
    this.used.add(object);
    (object.users ??= new Set()).add(this);
    const memory = object.memory?.memory;
    if (memory) this.use(memory);
  }

  private invalidateUsers(): void {
    for (const primary of this.users ?? []) primary.invalidate();
  }

  private releaseUsed(): void {
    for (const object of this.used) object.users?.delete(this);
    this.used.clear();
  }
}
