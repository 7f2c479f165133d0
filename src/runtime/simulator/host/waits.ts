/** What the host does with fences, events and semaphores. The queues have already run as far as they can. */
import type { Input } from "../input.js";
import type { HostHandler, HostHandlers, Machine } from "../machine.js";
import type { Wait } from "../queue/scheduler.js";

/** `UINT64_MAX` means for ever. So does the largest exact number, for a caller that avoids `bigint`. */
const FOREVER = BigInt(Number.MAX_SAFE_INTEGER);

function waitFor(machine: Machine, waits: readonly Wait[], needsAll: boolean, args: Input): number {
  const open = waits.filter((wait) => !wait.isOver());
  if (open.length === 0 || (!needsAll && open.length < waits.length)) return 0;
  if (args.bigint("timeout") < FOREVER) return machine.constant("VK_TIMEOUT");
  return machine.scheduler.deadlock(open.map((wait) => wait.describe()).join(needsAll ? " and " : " or "));
}

function waitIdle({ scheduler, objects }: Machine, isAwaited: (queue: bigint) => boolean): void {
  const busy = scheduler.busy.filter(isAwaited).map((queue) => objects.nameOf("VkQueue", queue));
  if (busy.length > 0) scheduler.deadlock(`${busy.join(" and ")} to be idle`);
}

function setEventTo(signaled: boolean): HostHandler {
  return ({ signals }, args) => {
    signals.events.get(args.bigint("event")).signaled = signaled;
  };
}

export const waitCommands: HostHandlers = {
  vkWaitForFences(machine, args) {
    const waits = args.bigints("pFences").map((fence) => machine.signals.fence(fence));
    return waitFor(machine, waits, args.number("waitAll") !== 0, args);
  },
  vkGetFenceStatus: (machine, args) =>
    machine.signals.fence(args.bigint("fence")).isOver() ? 0 : machine.constant("VK_NOT_READY"),
  vkResetFences({ signals }, args) {
    for (const fence of args.bigints("pFences")) signals.fences.get(fence).signaled = false;
  },
  vkGetEventStatus: (machine, args) =>
    machine.constant(machine.signals.event(args.bigint("event")).isOver() ? "VK_EVENT_SET" : "VK_EVENT_RESET"),
  vkSetEvent: setEventTo(true),
  vkResetEvent: setEventTo(false),
  vkGetSemaphoreCounterValue: ({ signals }, args) => signals.semaphores.get(args.bigint("semaphore")).value,
  vkSignalSemaphore({ signals }, args) {
    const info = args.at("pSignalInfo");
    signals.signal(info.bigint("semaphore"), info.bigint("value"));
  },
  vkWaitSemaphores(machine, args) {
    const info = args.at("pWaitInfo");
    const values = info.bigints("pValues");
    const waits = info
      .bigints("pSemaphores", "semaphoreCount")
      .map((semaphore, index) => machine.signals.semaphore(semaphore, values[index] ?? 0n));
    return waitFor(machine, waits, !machine.model.has(info.number("flags"), "VK_SEMAPHORE_WAIT_ANY_BIT"), args);
  },
  vkQueueWaitIdle: (machine, args) => waitIdle(machine, (queue) => queue === args.bigint("queue")),
  vkDeviceWaitIdle: (machine, args) =>
    waitIdle(machine, (queue) => machine.state.isChildOf("VkQueue", queue, "VkDevice", args.bigint("device")) === true),
};
