/** Finds what carries out a command, and says how far the simulator supports it. */
import type { CommandModel } from "../model/types.js";
import { barrierCommands, waitingCommands } from "./commands/barriers.js";
import { blitCommands } from "./commands/blit.js";
import { bufferCommands } from "./commands/buffers.js";
import { clearCommands } from "./commands/clears.js";
import { imageCopyCommands } from "./commands/image-copies.js";
import { renderingCommands } from "./commands/rendering.js";
import { imageFormatQueries } from "./host/image-formats.js";
import { instanceCommands } from "./host/instance.js";
import { memoryCommands } from "./host/memory.js";
import { physicalDeviceQueries } from "./host/physical-device.js";
import { waitCommands } from "./host/waits.js";
import type { Support } from "./records.js";

/** Looks a command up by name. A `KHR` or `EXT` name finds the handler of the core command that it became. */
function lookupIn<T>(...tables: Readonly<Record<string, T>>[]): (command: string) => T | undefined {
  const handlers = new Map(tables.flatMap((table) => Object.entries(table)));
  return (command) => handlers.get(command) ?? handlers.get(command.replace(/(KHR|EXT)$/, ""));
}

export const hostHandler = lookupIn(
  instanceCommands,
  physicalDeviceQueries,
  imageFormatQueries,
  memoryCommands,
  waitCommands,
);

export const deviceHandler = lookupIn(
  bufferCommands,
  imageCopyCommands,
  blitCommands,
  clearCommands,
  renderingCommands,
  barrierCommands,
);

export const waitingHandler = lookupIn(waitingCommands);

/** The commands whose whole effect the engine or the state model has, besides those that the facts describe. */
const BUILT_IN = new RegExp(
  `^vk(${[
    "(Begin|End|Reset)CommandBuffer|Reset(Command|Descriptor)Pool|Bind(Buffer|Image)Memory|QueueSubmit",
    "CmdBind(Pipeline|Shaders|IndexBuffer|VertexBuffers|DescriptorSets)|CmdPushConstants|CmdExecuteCommands",
  ].join("|")})2?(KHR|EXT)?$`,
);

export function supportOf(command: CommandModel): Support {
  const { name, creates, outputs = [], returns = "nothing" } = command;
  if (hostHandler(name) || deviceHandler(name) || waitingHandler(name) || BUILT_IN.test(name)) return "executed";
  if (name.startsWith("vkCmd") && outputs.length === 0) return command.sets ? "executed" : "recorded";
  if (command.destroys || (creates && !creates.retrieved && outputs.length === 1)) return "executed";
  const isQuery = outputs.length > 0 || /^vk(Get|Wait)/.test(name) || (returns === "direct" && !command.throws);
  return isQuery ? "throws" : "recorded";
}
