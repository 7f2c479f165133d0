import { VulkanError } from "../error.js";
import { storeOutputs } from "../model/call.js";
import type { Model } from "../model/model.js";
import type { CommandModel } from "../model/types.js";
import { State } from "../state/state.js";
import { ValidationError, type Finding } from "./finding.js";
import type { Catalogue } from "./rulebook.js";
import { Validator, type CommandChecker, type ValidatorOptions } from "./validator.js";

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

  function queryDevice(physicalDevice: unknown): void {
    if (state.isLive("VkPhysicalDevice", physicalDevice) !== true) return;
    for (const name of DEVICE_QUERIES) {
      const query = model.command(name);
      if (query && name in api) validated(query, name)(physicalDevice);
    }
  }

  // This is the hot path: what can be found once is, and `inputs` never escapes, so that it need not be allocated.
  function validated(command: CommandModel, name: string) {
    const queries = name === "vkCreateDevice" && state !== kept && options.queryDevice !== false;
    const { args: argsOf, returns } = command;
    let check: CommandChecker | undefined;
    let method: Method | undefined;
    return (...inputs: unknown[]): unknown => {
      if (queries) queryDevice(inputs[0]);
      const args = argsOf(...inputs);
      const findings = (check ??= validator.checkerOf(command))(args, null);
      if (findings.length > 0 && throws) throwFindings(findings);
      method ??= methodOf(api, name);
      if (state === kept) return method.apply(api, inputs);
      let returned: unknown;
      try {
        returned = method.apply(api, inputs);
      } catch (error) {
        if (error instanceof VulkanError) state.apply(command, args, error.result);
        throw error;
      }
      state.apply(command, args, returns === undefined ? 0 : storeOutputs(command, args, returned));
      return returned;
    };
  }

  const methods = model.commands.flatMap((command) =>
    [command.name, ...(command.aliases ?? [])].map((name) => [name, validated(command, name)]),
  );
  return Object.setPrototypeOf(Object.fromEntries(methods), showThrough(api));
}

type Method = (...inputs: unknown[]) => unknown;

function methodOf(api: object, name: string): Method {
  const method = Reflect.get(api, name);
  if (typeof method !== "function") throw new TypeError(`The backend has no ${name}`);
  return method;
}

function throwFindings([first, ...rest]: readonly Finding[]): void {
  if (first) throw new ValidationError([first, ...rest]);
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
