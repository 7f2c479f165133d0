import { VulkanError } from "../error.js";
import { storeOutputs } from "../model/call.js";
import type { Model } from "../model/model.js";
import type { CallArgs, CommandModel } from "../model/types.js";
import { State } from "../state/state.js";
import { ValidationError } from "./finding.js";
import type { Catalogue } from "./rulebook.js";
import { Validator, type ValidatorOptions } from "./validator.js";

export interface ValidationOptions extends ValidatorOptions {
  /**
   * Called for each broken rule, after which the call goes ahead. The default throws a `ValidationError` instead, and
   * the call never reaches the backend.
   */
  readonly onFinding?: ValidatorOptions["onFinding"];
  /** Whether to ask a driver for its limits before `vkCreateDevice`, so that rules can use them. True by default. */
  readonly queryDevice?: boolean;
  /**
   * Whether every handle comes through this wrapper, so that one which it never saw is invalid rather than unknown.
   * Leave it off if a windowing library, say, makes handles too.
   */
  readonly strictHandles?: boolean;
}

/** What most rules on limits read, and every driver answers. */
const DEVICE_QUERIES = [
  "vkGetPhysicalDeviceProperties",
  "vkGetPhysicalDeviceFeatures",
  "vkGetPhysicalDeviceMemoryProperties",
  "vkGetPhysicalDeviceQueueFamilyProperties",
];

/** Puts validation in front of each command of a backend. Its other members show through. */
export function wrap<Api extends object>(
  api: Api,
  model: Model,
  catalogue: Catalogue,
  options: ValidationOptions,
): Api {
  // A backend that keeps a state (the simulator) has objects that no command made, so its state is the one to read.
  const kept = "state" in api && api.state instanceof State ? api.state : undefined;
  const validator = new Validator(model, catalogue, { ...options, state: options.state ?? kept });
  const { state } = validator;
  if (options.strictHandles) state.objects.hasSeenEverything = true;
  const throws = options.onFinding === undefined;

  function send(command: CommandModel, name: string, args: CallArgs, inputs: unknown[]): unknown {
    const method: unknown = Reflect.get(api, name);
    if (typeof method !== "function") throw new TypeError(`The backend has no ${name}`);
    if (state === kept) return method.apply(api, inputs);
    let returned: unknown;
    try {
      returned = method.apply(api, inputs);
    } catch (error) {
      if (error instanceof VulkanError) state.apply(command, args, error.result);
      throw error;
    }
    state.apply(command, args, storeOutputs(command, args, returned));
    return returned;
  }

  function queryDevice(physicalDevice: unknown): void {
    if (state.isLive("VkPhysicalDevice", physicalDevice) !== true) return;
    for (const name of DEVICE_QUERIES) {
      const query = model.command(name);
      if (query && name in api) send(query, name, query.args(physicalDevice), [physicalDevice]);
    }
  }

  function validated(command: CommandModel, name: string) {
    const queries = name === "vkCreateDevice" && state !== kept && options.queryDevice !== false;
    return (...inputs: unknown[]): unknown => {
      if (queries) queryDevice(inputs[0]);
      const args = command.args(...inputs);
      const findings = validator.checkBefore(command, args);
      const first = findings.length > 0 && throws ? findings[0] : undefined;
      if (first) throw new ValidationError([first, ...findings.slice(1)]);
      return send(command, name, args, inputs);
    };
  }

  const methods = model.commands.flatMap((command) =>
    [command.name, ...(command.aliases ?? [])].map((name) => [name, validated(command, name)]),
  );
  return Object.setPrototypeOf(Object.fromEntries(methods), showThrough(api));
}

/** Getters and methods run on the backend itself, which may have private fields. */
function showThrough(api: object): object {
  return new Proxy(api, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      const isFrozen = Object.getOwnPropertyDescriptor(target, key)?.writable === false;
      return typeof member === "function" && key !== "constructor" && !isFrozen ? member.bind(target) : member;
    },
    set: (target, key, value) => Reflect.set(target, key, value),
  });
}
