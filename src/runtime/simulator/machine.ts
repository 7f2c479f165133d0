import type { Model } from "../model/model.js";
import type { State } from "../state/state.js";
import { VulkanError } from "../error.js";
import { DepthTracker } from "./depth-tracker.js";
import { fail } from "./error.js";
import type { Handlers } from "./handlers.js";
import type { Input } from "./input.js";
import { Resources } from "./memory/resources.js";
import { Extras, Objects } from "./objects.js";
import { Outputs, type OutputStruct } from "./outputs.js";
import { DeviceDescription, type DeviceOptions } from "./profile/device.js";
import { Scheduler } from "./queue/scheduler.js";
import { Signals } from "./queue/signals.js";
import type { Recorded, Snapshot, Traced } from "./records.js";

/**
 * Carries out a command on the host. It returns the command's one output, or else C's return value. The engine makes
 * the handle of a command that creates one, unless this returns it.
 */
export type HostHandler = (machine: Machine, args: Input) => unknown;

export type HostHandlers = Readonly<Record<string, HostHandler>>;

/** What a driver has besides the state model. */
export class Machine {
  readonly objects: Objects;
  readonly outputs: Outputs;
  readonly device: DeviceDescription;
  readonly resources: Resources;
  readonly signals: Signals;
  readonly scheduler: Scheduler;
  readonly depth: DepthTracker;
  /** Beginning a command buffer replaces its list, so that work in a queue keeps the one that was submitted. */
  readonly recordings: Extras<{ commands: Recorded[]; pushConstants: Uint8Array }>;
  readonly privateData: Extras<Map<bigint, bigint>>;
  readonly trace: Traced[] = [];
  readonly snapshots: Snapshot[] = [];

  constructor(
    readonly model: Model,
    readonly state: State,
    readonly handlers: Handlers,
    structs: Readonly<Record<string, OutputStruct>>,
    options: DeviceOptions,
  ) {
    this.objects = new Objects(state);
    this.outputs = new Outputs(model, structs);
    this.device = new DeviceDescription(model, this.outputs, options);
    this.resources = new Resources(model, this.objects);
    this.signals = new Signals(model, this.objects);
    this.scheduler = new Scheduler((queue) => this.objects.nameOf("VkQueue", queue));
    this.depth = new DepthTracker(model, this.objects, this.device);
    this.recordings = new Extras(this.objects, "VkCommandBuffer", () => ({
      commands: [],
      pushConstants: new Uint8Array(),
    }));
    this.privateData = new Extras(this.objects, "VkPrivateDataSlot", () => new Map());
  }

  /** The value of a `VkResult`, or of any other enumerator. */
  constant(name: string): number {
    return this.model.constant(name) ?? fail("unanswerable", `the input does not define ${name}.`);
  }

  /** Fails as a driver does. */
  refuse(command: string, code: string, detail: string): never {
    throw new VulkanError(command, this.constant(code), code, detail);
  }
}
