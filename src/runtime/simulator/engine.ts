/** Takes each call: records it or carries it out, tells the state model, and lets the queues run. */
import { returnValue } from "../model/call.js";
import type { CallArgs, CommandModel, Fields } from "../model/types.js";
import { lengthOf, snapshotFields } from "../model/values.js";
import { describeDevice } from "./describe.js";
import { blame, fail } from "./error.js";
import { physicalDeviceOf } from "./host/instance.js";
import { Input } from "./input.js";
import type { Machine } from "./machine.js";
import { submit } from "./queue/submit.js";
import type { Support } from "./records.js";
import { snapshotOf } from "./snapshots.js";

const SUBMITS = /^vkQueue(Submit2?(KHR)?|BindSparse)$/;
const PUSHES = /^vkCmdPushConstants(2(KHR)?)?$/;
/** Far more than any device has. */
const MAX_PUSH_CONSTANTS = 1 << 16;

export class Engine {
  readonly #support = new Map<string, Support>();

  constructor(readonly machine: Machine) {}

  /** Returns what the command's method returns. */
  call(command: CommandModel, args: CallArgs): unknown {
    const support = this.#support.get(command.name) ?? this.machine.handlers.supportOf(command);
    this.#support.set(command.name, support);
    try {
      if (support === "throws") fail("unanswerable", "the simulator has no answer to this, and does not invent one.");
      return command.name.startsWith("vkCmd")
        ? this.#record(command, args, support)
        : this.#execute(command, args, support);
    } catch (error) {
      throw blame(error, command.name);
    }
  }

  /** Makes a call that returns nothing, whether or not the input has a page for its command. */
  perform(name: string, args: CallArgs): void {
    this.call(this.machine.model.command(name) ?? { name, args: () => args }, args);
  }

  /** Gives an instance its physical device. */
  connect(instance: bigint): bigint {
    const { machine } = this;
    const handle = physicalDeviceOf(machine, instance);
    const parent = machine.state.object("VkInstance", instance);
    const { capabilities } = machine.state.create("VkPhysicalDevice", handle, { parent, retrieved: true }).environment;
    if (!capabilities.extensions) describeDevice(machine, capabilities);
    return handle;
  }

  #execute(command: CommandModel, args: CallArgs, status: "executed" | "recorded"): unknown {
    const { machine } = this;
    const input = new Input(args);
    const answer = machine.handlers.host(command.name)?.(machine, input) ?? this.#create(command, args);
    if (SUBMITS.test(command.name)) submit(machine, input);
    if (/^vkEnumeratePhysicalDevice(s|Groups)/.test(command.name)) this.connect(input.bigint("instance"));
    const [output] = command.outputs ?? [];
    if (output !== undefined) args[output] = answer;
    if (command.enumerates) args[command.enumerates] = lengthOf(answer);
    const returned = output === undefined ? (answer ?? 0) : 0;
    if (command.returns === "direct" && !command.throws) args.returned = returned;
    this.#apply(command, args, command.throws ? Number(returned) : 0);
    if (/^vk(Begin|Reset)CommandBuffer$|^vkResetCommandPool$/.test(command.name)) this.#emptyRecordings(input);
    machine.trace.push({ command: command.name, args: snapshotFields(args) ?? {}, status, queue: null });
    machine.scheduler.run();
    return returnValue(command, args, returned);
  }

  /** One handle for each create info. */
  #create({ creates, returns }: CommandModel, args: Fields): bigint | bigint[] | undefined {
    if (!creates) return undefined;
    const { objects } = this.machine;
    const infos = args[creates.info?.[0] ?? ""];
    if (Array.isArray(infos)) return infos.map(() => objects.newHandle());
    return returns === "arrayWithResult" ? [] : objects.newHandle();
  }

  /** Reporting a misplaced command is the validators' job. It goes into no command buffer, and the trace says so. */
  #record(command: CommandModel, given: CallArgs, support: "executed" | "recorded"): unknown {
    const { machine } = this;
    const call = { command: command.name, args: copyOf(given) };
    const commandBuffer = machine.state.commandBuffer(given.commandBuffer);
    if (commandBuffer?.lifecycle !== "recording") {
      machine.trace.push({ ...call, status: "ignored", queue: null });
    } else {
      this.#apply(command, call.args, 0);
      const recorded = machine.recordings.get(commandBuffer.handle);
      if (PUSHES.test(command.name)) recorded.pushConstants = pushed(recorded.pushConstants, new Input(call.args));
      const snapshot = snapshotOf(machine, commandBuffer.recording, call);
      recorded.commands.push({ ...call, support, ...(snapshot && { snapshot }) });
    }
    return returnValue(command, given);
  }

  #apply(command: CommandModel, args: Fields, result: number): void {
    const { state, model } = this.machine;
    if (model.command(command.name)) state.apply(command, args, result);
    else state.perform(command.name, args, result);
  }

  #emptyRecordings(args: Input): void {
    const { state, recordings } = this.machine;
    const pool = state.object("VkCommandPool", args.bigint("commandPool"));
    for (const buffer of pool?.children ?? [state.commandBuffer(args.bigint("commandBuffer"))]) {
      if (buffer) Object.assign(recordings.get(buffer.handle), { commands: [], pushConstants: new Uint8Array() });
    }
  }
}

/** A command takes its data when it is recorded, however much there is of it. */
function copyOf(args: Fields): Fields {
  const copy = { ...snapshotFields(args) };
  for (const name of Object.keys(copy)) {
    if (copy[name] === args[name]) copy[name] = new Input(args).bytes(name)?.slice() ?? copy[name];
  }
  return copy;
}

function pushed(before: Uint8Array, args: Input): Uint8Array {
  const info = args.at("pPushConstantsInfo").isPresent ? args.at("pPushConstantsInfo") : args;
  const values = info.bytes("pValues")?.subarray(0, info.number("size") || undefined);
  const offset = info.number("offset");
  if (!values || !(offset >= 0 && offset < MAX_PUSH_CONSTANTS)) return before;
  const after = new Uint8Array(Math.max(before.length, offset + values.length));
  after.set(before);
  after.set(values, offset);
  return after;
}
