/** What becomes unknown when a call is known only by its name, or not at all. */
import type { Fields } from "../../model/types.js";
import { handleOf } from "../../model/values.js";
import type { CommandBuffer } from "../command-buffer.js";
import type { State } from "../state.js";

export function forgetCall(state: State, name: string, args: Fields): void {
  if (name.startsWith("vkCmd") && handleOf(args.commandBuffer) !== 0n) {
    const commandBuffer = state.commandBuffer(args.commandBuffer);
    return commandBuffer && forgetRecorded(state, name, commandBuffer);
  }
  // Of all that is queried, only a surface's capabilities change.
  if (name === "" || name.includes("Surface")) {
    for (const surface of state.objects.all("VkSurfaceKHR")) surface.forgetAnswers();
  }
  if (/^vk(GetPhysicalDevice|Update)/.test(name)) return;
  state.objects.loseCreation();
  if (/^vk(Create|Allocate|Enumerate)/.test(name)) return;
  state.queues.doubt(undefined);
  if (!name.startsWith("vkGet") || name.includes("Fence")) state.objects.epoch++;
}

function forgetRecorded(state: State, name: string, commandBuffer: CommandBuffer): void {
  const { sets, records = [] } = state.model.command(name) ?? {};
  if (sets && name.startsWith("vkCmdSet")) return commandBuffer.recording.dynamic.forget(sets);
  const onlyActs = records.length > 0 && records.every((type) => type === "action" || type === "synchronization");
  if (!onlyActs || /Begin|End|Next|Execute/.test(name)) commandBuffer.known.recording = undefined;
}
