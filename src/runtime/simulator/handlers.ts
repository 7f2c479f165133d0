/** Finds what carries out a command, and says how far the simulator supports it. */
import type { CommandModel } from "../model/types.js";
import type { DeviceHandler, WaitingHandler } from "./commands/execution.js";
import { renderingCommands } from "./commands/rendering.js";
import { instanceCommands } from "./host/instance.js";
import { physicalDeviceQueries } from "./host/physical-device.js";
import { waitCommands } from "./host/waits.js";
import type { HostHandler } from "./machine.js";
import type { Support } from "./records.js";

type Tables<T> = readonly Readonly<Record<string, T>>[];
type Lookup<T> = (command: string) => T | undefined;

/** The handlers that an SDK adds to those that every simulator has. */
export interface HandlerTables {
  readonly host: Tables<HostHandler>;
  readonly device: Tables<DeviceHandler>;
  readonly waiting: Tables<WaitingHandler>;
}

/** A `KHR` or `EXT` command has the handler of the core command that it became. */
export function coreName(command: string): string {
  return command.replace(/(KHR|EXT)$/, "");
}

function lookupIn<T>(tables: Tables<T>): Lookup<T> {
  const handlers = new Map(tables.flatMap((table) => Object.entries(table)));
  return (command) => handlers.get(command) ?? handlers.get(coreName(command));
}

/** The commands whose whole effect the engine or the state model has, besides those that the facts describe. */
const BUILT_IN = new RegExp(
  `^vk(${[
    "(Begin|End|Reset)CommandBuffer|Reset(Command|Descriptor)Pool|Bind(Buffer|Image)Memory|QueueSubmit",
    "CmdBind(Pipeline|Shaders|IndexBuffer|VertexBuffers|DescriptorSets)|CmdPushConstants|CmdExecuteCommands",
  ].join("|")})2?(KHR|EXT)?$`,
);

export class Handlers {
  readonly host: Lookup<HostHandler>;
  readonly device: Lookup<DeviceHandler>;
  readonly waiting: Lookup<WaitingHandler>;

  constructor({ host, device, waiting }: HandlerTables) {
    this.host = lookupIn([instanceCommands, physicalDeviceQueries, waitCommands, ...host]);
    this.device = lookupIn([renderingCommands, ...device]);
    this.waiting = lookupIn(waiting);
  }

  supportOf(command: CommandModel): Support {
    const { name, creates, outputs = [], returns = "nothing" } = command;
    if (this.host(name) || this.device(name) || this.waiting(name) || BUILT_IN.test(name)) return "executed";
    if (name.startsWith("vkCmd") && outputs.length === 0) return command.sets ? "executed" : "recorded";
    if (command.destroys || (creates && !creates.retrieved && outputs.length === 1)) return "executed";
    const isQuery = outputs.length > 0 || /^vk(Get|Wait)/.test(name) || (returns === "direct" && !command.throws);
    return isQuery ? "throws" : "recorded";
  }
}
