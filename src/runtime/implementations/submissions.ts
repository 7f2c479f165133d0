/** The command buffers that `vkQueueSubmit` and `vkQueueSubmit2` may be given. */
import { list, structs } from "../model/values.js";
import type { CommandBuffer } from "../state/command-buffer.js";
import type { VulkanObject } from "../state/object.js";
import type { Fields } from "../validation/context.js";
import { defineRule, type Implementation } from "../validation/implementation.js";
import { allOf, forbid } from "./verdicts.js";

/** `isRepeated` when it comes earlier in the same call, which makes it pending. */
type Fault = (
  commandBuffer: CommandBuffer,
  queue: VulkanObject | undefined,
  isRepeated: boolean,
) => boolean | undefined;

/** Each command buffer's handle, with its path. */
function submitted(args: Fields): (readonly [handle: unknown, member: string])[] {
  return structs(args.pSubmits, args.submitCount).flatMap((batch, at) => [
    ...list(batch.pCommandBuffers, batch.commandBufferCount).map(
      (handle, index) => [handle, `pSubmits[${at}].pCommandBuffers[${index}]`] as const,
    ),
    ...structs(batch.pCommandBufferInfos, batch.commandBufferInfoCount).map(
      ({ commandBuffer }, index) =>
        [commandBuffer, `pSubmits[${at}].pCommandBufferInfos[${index}].commandBuffer`] as const,
    ),
  ]);
}

/** One rule, under its number and hash for each of the two commands. */
function noCommandBuffer(pins: Readonly<Record<string, string>>, message: string, fault: Fault): Implementation[] {
  return Object.entries(pins).map(([rule, hash]) =>
    defineRule<Fields>({
      rule,
      hashes: [hash],
      check(args, { state }) {
        const queue = state.object("VkQueue", args.queue);
        const seen = new Set<unknown>();
        return allOf(
          submitted(args).map(([handle, member]) => {
            const commandBuffer = state.commandBuffer(handle);
            const isRepeated = seen.has(commandBuffer);
            seen.add(commandBuffer);
            return forbid(commandBuffer && fault(commandBuffer, queue, isRepeated), message, member);
          }),
        );
      },
    }),
  );
}

const isPendingAlone = (commandBuffer: CommandBuffer) =>
  commandBuffer.lifecycle === "pending" && commandBuffer.isSimultaneous === false;

const isNotRunnable = ({ lifecycle }: CommandBuffer) =>
  lifecycle !== undefined && lifecycle !== "pending" && lifecycle !== "executable";

/** With its own history unknown, a command buffer may no longer execute the secondaries that it once did. */
const anySecondary =
  (fault: (secondary: CommandBuffer) => boolean): Fault =>
  (commandBuffer) =>
    commandBuffer.lifecycle === undefined ? undefined : commandBuffer.secondaries.some(fault);

export const submissionRules: readonly Implementation[] = [
  ...noCommandBuffer(
    { "00071": "21b8b9d08927", "03875": "04e57b884dc6" },
    "it is still pending",
    (commandBuffer, _queue, isRepeated) =>
      isRepeated ? commandBuffer.isSimultaneous === false : isPendingAlone(commandBuffer),
  ),
  ...noCommandBuffer(
    { "00072": "5b2905576b9e", "03876": "bd350e3a2429" },
    "a secondary in it cannot run",
    anySecondary(isNotRunnable),
  ),
  ...noCommandBuffer(
    { "00073": "0d6cda799f1c", "03877": "b0b82900f9c2" },
    "a secondary in it is still pending",
    anySecondary(isPendingAlone),
  ),
  ...noCommandBuffer(
    { "00074": "fae5e086181d", "03878": "3a0443a44149" },
    "its pool is for another queue family",
    ({ queueFamily }, queue) =>
      queueFamily === undefined || queue?.queueFamily === undefined ? undefined : queueFamily !== queue.queueFamily,
  ),
];
