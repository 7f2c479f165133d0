/** Submission, and the ways in which the host learns that work is complete. */
import type { Fields } from "../../model/types.js";
import { bigintOf, chainOf, fields, lengthOf, list, structs } from "../../model/values.js";
import type { State } from "../state.js";
import type { Effect, Effects } from "./effect.js";

const SUCCESS = 0;

function commandBuffersOf(batch: Fields): readonly unknown[] {
  const infos = structs(batch.pCommandBufferInfos, batch.commandBufferInfoCount);
  return [...list(batch.pCommandBuffers, batch.commandBufferCount), ...infos.map((info) => info.commandBuffer)];
}

function signalsOf(state: State, batch: Fields): Fields[] {
  const values = list(state.model.link(batch, "VkTimelineSemaphoreSubmitInfo")?.pSignalSemaphoreValues);
  const semaphores = list(batch.pSignalSemaphores, batch.signalSemaphoreCount);
  return [
    ...semaphores.map((semaphore, index) => ({ semaphore, value: values[index] })),
    ...structs(batch.pSignalSemaphoreInfos, batch.signalSemaphoreInfoCount),
  ];
}

const submit: Effect = (state, args) => {
  const { queues } = state;
  const queue = state.adopt("VkQueue", args.queue);
  if (!queue) return;
  for (const batch of structs(args.pSubmits ?? args.pBindInfo, args.submitCount ?? args.bindInfoCount)) {
    const submission = queues.next(queue, lengthOf(batch.pWaitSemaphores ?? batch.pWaitSemaphoreInfos) > 0);
    for (const handle of commandBuffersOf(batch)) {
      const commandBuffer = state.commandBuffer(handle);
      if (commandBuffer) queues.execute(submission, commandBuffer);
    }
    for (const signal of signalsOf(state, batch)) {
      const [semaphore, value] = [state.object("VkSemaphore", signal.semaphore), bigintOf(signal.value)];
      if (semaphore && value) queues.signalTimeline(submission, semaphore, value);
    }
  }
  const fence = state.object("VkFence", args.fence);
  if (fence?.copies === 1) queues.signalFence(queues.next(queue, false), fence);
};

/** The host may have learned that some work is complete, but which work is not followed. */
const doubt: Effect = (state, args) => state.queues.doubt(state.object("VkDevice", args.device));

const waitForFences: Effect = (state, args, result) => {
  if (result !== SUCCESS) return;
  const fences = (args.pFences ? list(args.pFences, args.fenceCount) : [args.fence]).map((h) =>
    state.object("VkFence", h),
  );
  for (const fence of fences) {
    if (fence && (args.waitAll || fences.length === 1)) state.queues.fenceSignaled(fence);
    else doubt(state, args, result);
  }
};

const waitForSemaphores: Effect = (state, args, result) => {
  if (result !== SUCCESS) return;
  const info = fields(args.pWaitInfo) ?? { pSemaphores: [args.semaphore], pValues: [args.pValue] };
  const handles = list(info.pSemaphores, info.semaphoreCount);
  const waitsForAll = handles.length === 1 || state.model.has(info.flags, "VK_SEMAPHORE_WAIT_ANY_BIT") === false;
  handles.forEach((handle, index) => {
    const [semaphore, value] = [state.object("VkSemaphore", handle), bigintOf(list(info.pValues)[index])];
    if (waitsForAll && semaphore?.info && value !== undefined) state.queues.timelineReached(semaphore, value);
    else doubt(state, args, result);
  });
};

function setFences(state: State, handles: readonly unknown[], signaled: boolean | undefined): void {
  for (const handle of handles) {
    const fence = state.object("VkFence", handle);
    if (fence?.copies !== 1) continue;
    fence.known.signaled = signaled;
    fence.known.submission = undefined;
    fence.known.awaited = false;
  }
}

const resetFences: Effect = (state, args) => setFences(state, list(args.pFences, args.fenceCount), false);

/** Something other than a queue now decides the state of the fences that the call names. */
const handOverFences: Effect = (state, args) => {
  const holders = [args, ...Object.values(args).flatMap((value) => [fields(value) ?? {}, ...chainOf(value)])];
  setFences(
    state,
    holders.flatMap(({ fence, pFences }) => [fence, ...list(pFences)]),
    undefined,
  );
};

/** Whoever has the exported payload can wait for it unseen. */
const exportPayload: Effect = (state, args, result) => {
  handOverFences(state, args, result);
  doubt(state, args, result);
};

const queueIdle: Effect = (state, args) => {
  const queue = state.object("VkQueue", args.queue);
  if (queue) state.queues.complete({ queue, serial: Infinity });
};

export const SYNCHRONIZATION_EFFECTS: Effects<Effect> = [
  [/^vkQueue(Submit\d?|BindSparse)$/, submit],
  [/^vkQueueWaitIdle$/, queueIdle],
  [/^vkDeviceWaitIdle$/, (state, args) => state.queues.idle(state.object("VkDevice", args.device))],
  [/^vk(WaitForFences|GetFenceStatus)$/, waitForFences],
  [/^vk(WaitSemaphores|GetSemaphoreCounterValue)$/, waitForSemaphores],
  [/^vkResetFences$/, resetFences],
  [/^vk(AcquireNextImage|ImportFence|QueuePresent)/, handOverFences],
  [/^vkGet(Fence|Semaphore)/, exportPayload],
  [/^vk(GetEventStatus|GetQueryPoolResults|WaitForPresent)/, doubt],
];
