import { CommandBuffer } from "./command-buffer.js";
import type { Submission, VulkanObject } from "./object.js";

interface Work {
  serial: number;
  /** Command buffers and fences that are pending, oldest first, with the last submission of each. */
  readonly pending: Map<VulkanObject, number>;
  /** Whether it has waited for a semaphore, so that its progress may imply that of another queue. */
  hasWaited: boolean;
}

interface Signal extends Submission {
  readonly value: bigint;
}

/** A timeline that is never waited for on the host must not grow without end. */
const MAX_SIGNALS = 256;

/**
 * Which submitted work the application cannot yet know to be complete. Work stays pending until a wait proves it
 * complete. Where the application may have learned of it in a way that is not followed here, it becomes unknown.
 */
export class Queues {
  private readonly work = new Map<VulkanObject, Work>();
  private readonly signals = new WeakMap<VulkanObject, Signal[]>();
  private readonly reached = new WeakMap<VulkanObject, bigint>();

  /** Starts the next batch of a queue. */
  next(queue: VulkanObject, waits: boolean): Submission {
    let work = this.work.get(queue);
    if (!work) this.work.set(queue, (work = { serial: 0, pending: new Map(), hasWaited: false }));
    work.hasWaited ||= waits;
    return { queue, serial: ++work.serial };
  }

  execute(submission: Submission, commandBuffer: CommandBuffer, seen = new Set<CommandBuffer>()): void {
    if (seen.has(commandBuffer)) return;
    seen.add(commandBuffer);
    commandBuffer.submit();
    commandBuffer.queues.add(submission.queue);
    this.enqueue(submission, commandBuffer);
    for (const secondary of commandBuffer.secondaries) this.execute(submission, secondary, seen);
  }

  signalFence(submission: Submission, fence: VulkanObject): void {
    fence.known.submission = submission;
    fence.known.signaled = undefined;
    this.enqueue(submission, fence);
    // A capture lists calls as they return, so one thread's wait can come before another's submission.
    if (fence.known.awaited) this.settle(submission, false);
  }

  signalTimeline(submission: Submission, semaphore: VulkanObject, value: bigint): void {
    const signals = this.signals.get(semaphore) ?? [];
    this.signals.set(semaphore, signals);
    if (value <= (this.reached.get(semaphore) ?? 0n)) this.settle(submission, false);
    else if (signals.push({ ...submission, value }) > 2 * MAX_SIGNALS) signals.splice(0, MAX_SIGNALS);
  }

  private enqueue({ queue, serial }: Submission, object: VulkanObject): void {
    const pending = this.work.get(queue)?.pending;
    pending?.delete(object);
    pending?.set(object, serial);
  }

  /** The host has seen a fence signaled. */
  fenceSignaled(fence: VulkanObject): void {
    const { submission, signaled } = fence.known;
    if (submission) this.complete(submission);
    else if (!signaled) this.doubt(fence.ancestor("VkDevice"));
    fence.known.awaited ||= signaled === false;
    fence.known.signaled = fence.known.awaited ? undefined : true;
  }

  /** The host has seen a timeline semaphore at this value or past it. */
  timelineReached(semaphore: VulkanObject, value: bigint): void {
    const signals = this.signals.get(semaphore) ?? [];
    const reached = signals.filter((signal) => signal.value <= value);
    const later = signals.filter((signal) => signal.value > value);
    this.signals.set(semaphore, later);
    for (const signal of reached) this.complete(signal);
    // A value between two signals was reached by the later one, or from outside.
    if (later[0] && reached.at(-1)?.value !== value && value > (this.reached.get(semaphore) ?? 0n)) {
      this.settle(later[0], false);
    }
    if (value > (this.reached.get(semaphore) ?? 0n)) this.reached.set(semaphore, value);
  }

  /** A queue's work is complete up to here. */
  complete(submission: Submission): void {
    this.settle(submission, true);
    const { queue } = submission;
    if (this.work.get(queue)?.hasWaited) this.doubt(queue.ancestor("VkDevice"), queue);
  }

  idle(device: VulkanObject | undefined): void {
    for (const queue of this.queuesOf(device))
      this.settle({ queue, serial: Infinity }, queue.ancestor("VkDevice") === device);
  }

  /** Any of a device's work may be known to be complete. */
  doubt(device: VulkanObject | undefined, except?: VulkanObject): void {
    for (const queue of this.queuesOf(device)) if (queue !== except) this.settle({ queue, serial: Infinity }, false);
  }

  /** Stops following an object that is gone. */
  drop(object: VulkanObject): void {
    for (const [queue, { pending }] of this.work) {
      pending.delete(object);
      if (queue.destroyed) this.work.delete(queue);
    }
  }

  private queuesOf(device: VulkanObject | undefined): VulkanObject[] {
    const mayBelong = (owner: VulkanObject | undefined) => !device || !owner || owner === device;
    return [...this.work.keys()].filter((queue) => mayBelong(queue.ancestor("VkDevice")));
  }

  private settle({ queue, serial }: Submission, isCertain: boolean): void {
    const pending = this.work.get(queue)?.pending;
    for (const [object, submitted] of pending ?? []) {
      if (submitted > serial) break;
      pending?.delete(object);
      const { known } = object;
      if (object instanceof CommandBuffer) {
        object.queues.delete(queue);
        if (object.queues.size > 0 || known.lifecycle !== "pending") continue;
        if (isCertain) object.complete();
        else known.lifecycle = undefined;
      } else if (known.submission?.queue === queue) {
        known.submission = undefined;
        known.signaled = isCertain || undefined;
      }
    }
  }
}
