/** The command buffer lifecycle, up to submission, and the resetting of pools. */
import { snapshotFields } from "../../model/values.js";
import { CommandBuffer } from "../command-buffer.js";
import type { State } from "../state.js";
import type { Effect, Effects } from "./effect.js";

const begin: Effect = (state, args) => {
  const commandBuffer = state.adopt("VkCommandBuffer", args.commandBuffer);
  if (commandBuffer instanceof CommandBuffer) commandBuffer.begin(snapshotFields(args.pBeginInfo));
};

/** Those that were allocated unseen may have come from any pool. */
function dropStrays(state: State): void {
  for (const stray of state.strays) state.objects.discard(stray);
}

const resetCommandPool: Effect = (state, args) => {
  for (const child of state.object("VkCommandPool", args.commandPool)?.children ?? []) {
    if (child instanceof CommandBuffer) child.reset();
  }
  dropStrays(state);
};

const resetDescriptorPool: Effect = (state, args) => {
  for (const set of state.object("VkDescriptorPool", args.descriptorPool)?.children ?? []) state.objects.destroy(set);
};

export const POOL_EFFECTS: Effects<Effect> = [
  [/^vkBeginCommandBuffer$/, begin],
  [/^vkEndCommandBuffer$/, (state, args) => state.commandBuffer(args.commandBuffer)?.end()],
  [/^vkResetCommandBuffer$/, (state, args) => state.commandBuffer(args.commandBuffer)?.reset()],
  [/^vkResetCommandPool$/, resetCommandPool],
  [/^vkDestroyCommandPool$/, dropStrays],
  [/^vkResetDescriptorPool$/, resetDescriptorPool],
];
