import type { Model } from "../../model/model.js";
import { Extras, type Objects } from "../objects.js";
import type { Wait } from "./scheduler.js";

interface Semaphore {
  readonly isTimeline: boolean;
  /** For a binary semaphore, 1 while it is signaled. */
  value: bigint;
}

/** Fences, events and semaphores as the device has them. The state model has only what the host has seen of them. */
export class Signals {
  readonly fences: Extras<{ signaled: boolean }>;
  readonly events: Extras<{ signaled: boolean }>;
  readonly semaphores: Extras<Semaphore>;

  constructor(
    model: Model,
    private readonly objects: Objects,
  ) {
    this.fences = new Extras(objects, "VkFence", (info) => ({
      signaled: model.has(info.number("flags"), "VK_FENCE_CREATE_SIGNALED_BIT") === true,
    }));
    this.events = new Extras(objects, "VkEvent", () => ({ signaled: false }));
    this.semaphores = new Extras(objects, "VkSemaphore", (info) => {
      const type = info.link(model, "VkSemaphoreTypeCreateInfo");
      const isTimeline = model.is(type.number("semaphoreType"), "VK_SEMAPHORE_TYPE_TIMELINE") === true;
      return { isTimeline, value: isTimeline ? type.bigint("initialValue") : 0n };
    });
  }

  fence(handle: bigint): Wait {
    const fence = this.fences.get(handle);
    return { isOver: () => fence.signaled, describe: () => `${this.objects.nameOf("VkFence", handle)} to be signaled` };
  }

  event(handle: bigint): Wait {
    const event = this.events.get(handle);
    return { isOver: () => event.signaled, describe: () => `${this.objects.nameOf("VkEvent", handle)} to be set` };
  }

  /** A binary semaphore ignores `value`. */
  semaphore(handle: bigint, value: bigint): Wait {
    const semaphore = this.semaphores.get(handle);
    const goal = () => (semaphore.isTimeline ? `reach ${value} (it is at ${semaphore.value})` : "be signaled");
    return {
      isOver: () => semaphore.value >= (semaphore.isTimeline ? value : 1n),
      describe: () => `${this.objects.nameOf("VkSemaphore", handle)} to ${goal()}`,
    };
  }

  signal(handle: bigint, value: bigint): void {
    const semaphore = this.semaphores.get(handle);
    semaphore.value = semaphore.isTimeline ? value : 1n;
  }

  /** A wait takes the signal of a binary semaphore. */
  consume(handle: bigint): void {
    const semaphore = this.semaphores.get(handle);
    if (!semaphore.isTimeline) semaphore.value = 0n;
  }
}
