/** Turns a submission into work for its queue. */
import { branded } from "../brand.js";
import type { Execution } from "../commands/execution.js";
import { blame, fail } from "../error.js";
import { Input } from "../input.js";
import type { Machine } from "../machine.js";
import type { Draw, Recorded } from "../records.js";
import type { Wait, Work } from "./scheduler.js";

interface SemaphoreUse {
  readonly semaphore: bigint;
  /** For a timeline semaphore. */
  readonly value: bigint;
}

/** Secondary command buffers may nest, but one that is deeper than this executes itself. */
const MAX_NESTING = 64;

/** Takes the arguments of `vkQueueSubmit`, `vkQueueSubmit2` or `vkQueueBindSparse`. Nothing is queued if one is bad. */
export function submit(machine: Machine, args: Input): void {
  const { objects, signals, scheduler } = machine;
  const queue = objects.get("VkQueue", args.bigint("queue")).handle;
  const works = [...args.structs("pSubmits"), ...args.structs("pBindInfo")].map((batch) => {
    const handles = [
      ...batch.bigints("pCommandBuffers", "commandBufferCount"),
      ...batch.structs("pCommandBufferInfos", "commandBufferInfoCount").map((info) => info.bigint("commandBuffer")),
    ];
    const buffers = handles.map((handle) => commandsOf(machine, handle));
    return runBatch(
      machine,
      queue,
      semaphoresOf(machine, batch, "Wait"),
      buffers,
      semaphoresOf(machine, batch, "Signal"),
    );
  });
  const fence = args.bigint("fence") ? signals.fences.get(args.bigint("fence")) : null;
  for (const work of works) scheduler.add(queue, work);
  if (fence) scheduler.add(queue, signalInTurn(fence));
}

function signalInTurn(fence: { signaled: boolean }): Work {
  return {
    next() {
      fence.signaled = true;
      return { done: true, value: undefined };
    },
  };
}

function semaphoresOf({ model, signals }: Machine, batch: Input, role: "Wait" | "Signal"): SemaphoreUse[] {
  const count = `${role.toLowerCase()}Semaphore`;
  const values = batch.link(model, "VkTimelineSemaphoreSubmitInfo").bigints(`p${role}SemaphoreValues`);
  const uses = [
    ...batch
      .bigints(`p${role}Semaphores`, `${count}Count`)
      .map((semaphore, index) => ({ semaphore, value: values[index] ?? 0n })),
    ...batch
      .structs(`p${role}SemaphoreInfos`, `${count}InfoCount`)
      .map((info) => ({ semaphore: info.bigint("semaphore"), value: info.bigint("value") })),
  ];
  for (const { semaphore } of uses) signals.semaphores.get(semaphore);
  return uses;
}

function commandsOf({ state, objects, recordings }: Machine, handle: bigint): readonly Recorded[] {
  const { commands } = recordings.get(handle);
  const lifecycle = state.commandBuffer(handle)?.lifecycle;
  if (lifecycle === "executable" || lifecycle === "pending") return commands;
  return fail(
    "invalidUsage",
    `${objects.nameOf("VkCommandBuffer", handle)} is in the ${lifecycle} state, so it cannot run.`,
  );
}

function* runBatch(
  machine: Machine,
  queue: bigint,
  waits: readonly SemaphoreUse[],
  buffers: readonly (readonly Recorded[])[],
  signaled: readonly SemaphoreUse[],
): Generator<Wait, void> {
  const { signals } = machine;
  for (const { semaphore, value } of waits) {
    yield signals.semaphore(semaphore, value);
    signals.consume(semaphore);
  }
  for (const commands of buffers) yield* runCommands({ machine, queue, pass: null, isDiscarding: false }, commands, 0);
  for (const { semaphore, value } of signaled) signals.signal(semaphore, value);
}

function* runCommands(run: Execution, commands: readonly Recorded[], depth: number): Generator<Wait, void> {
  const { machine } = run;
  for (const { command, args, support, snapshot } of commands) {
    const input = new Input(args);
    const isDiscarded = run.isDiscarding && (snapshot !== undefined || command === "vkCmdClearAttachments");
    machine.trace.push({ command, args, status: isDiscarded ? "discarded" : support, queue: branded(run.queue) });
    if (isDiscarded) continue;
    try {
      machine.handlers.device(command)?.(run, input);
      yield* machine.handlers.waiting(command)?.(run, input) ?? [];
      if (snapshot) machine.snapshots.push(snapshot);
      if (snapshot?.kind === "draw") renderDepth(run, snapshot);
      if (command !== "vkCmdExecuteCommands") continue;
      if (depth > MAX_NESTING) fail("invalidUsage", "a command buffer executes itself.");
      for (const handle of input.bigints("pCommandBuffers"))
        yield* runCommands(run, commandsOf(machine, handle), depth + 1);
    } catch (error) {
      throw blame(error, command);
    }
  }
}

function renderDepth({ machine, pass }: Execution, draw: Draw): void {
  const [state, { pattern }] = [new Input(draw.state), draw.multisampling];
  if (!pass?.depth || !pattern || state.number("rasterizerDiscardEnable")) return;
  const writes = state.number("depthTestEnable") !== 0 && state.number("depthWriteEnable") !== 0;
  for (const subresource of pass.depth.depthSubresources(pass.layers))
    machine.depth.render(subresource, pattern, writes);
}
