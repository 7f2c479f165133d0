/** Shortcuts past the set-up calls. They work even when the input has no page for those commands. */
import type { Fields } from "../model/types.js";
import type { SampleLocationsInfo } from "../multisample/locations.js";
import type { Handle } from "../types.js";
import { branded } from "./brand.js";
import type { Engine } from "./engine.js";
import { fail } from "./error.js";
import { instanceExtensions } from "./host/instance.js";
import { queueFamilyProperties } from "./host/physical-device.js";
import { Input } from "./input.js";
import { sequence } from "./memory/resources.js";

export interface SimulatedDevice {
  readonly instance: Handle<"VkInstance">;
  readonly physicalDevice: Handle<"VkPhysicalDevice">;
  readonly device: Handle<"VkDevice">;
  /** The first queue of the first family. */
  readonly queue: Handle<"VkQueue">;
}

/** What to enable. The default, for each, is all that the device supports. */
export interface Enabled {
  readonly features?: readonly string[];
  readonly extensions?: readonly string[];
}

export interface CommandBufferOptions {
  /** The default is one device, made on first use, with everything enabled. */
  readonly device?: bigint;
  readonly queueFamily?: number;
  readonly level?: "primary" | "secondary";
}

/** A render pass that has no images. */
export interface RenderPassOptions {
  readonly subpassCount?: number;
  readonly attachmentCount?: number;
  /** The members of a `VkRenderPassSampleLocationsBeginInfoEXT`. */
  readonly sampleLocations?: {
    readonly pAttachmentInitialSampleLocations?: readonly {
      attachmentIndex?: number;
      sampleLocationsInfo: SampleLocationsInfo;
    }[];
    readonly pPostSubpassSampleLocations?: readonly {
      subpassIndex?: number;
      sampleLocationsInfo: SampleLocationsInfo;
    }[];
  };
}

export interface Setup {
  /** Makes an instance and a device that has every queue. */
  createDevice(enabled?: Enabled): SimulatedDevice;
  /** Makes a command buffer, in the initial state, in a pool of its own. */
  createCommandBuffer(options?: CommandBufferOptions): Handle<"VkCommandBuffer">;
  /** Begins a command buffer, by default a new one. `beginInfo` is a `VkCommandBufferBeginInfo`. */
  beginCommandBuffer(commandBuffer?: bigint, beginInfo?: object): Handle<"VkCommandBuffer">;
  endCommandBuffer(commandBuffer: bigint): void;
  beginRenderPass(commandBuffer: bigint, options?: RenderPassOptions): void;
  nextSubpass(commandBuffer: bigint): void;
  endRenderPass(commandBuffer: bigint): void;
  /** Opens or closes, for the validators, the scope that `vkCmdBegin<scope>` opens: `VideoCoding`, for instance. */
  setScope(commandBuffer: bigint, scope: string, isOpen: boolean): void;
  /** Ends a command buffer if it is recording, runs it on the first queue of its family, and waits for that queue. */
  submit(commandBuffer: bigint): void;
}

/** `VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT`, so that a command buffer can be begun again. */
const RESETTABLE = 2;

export function setupOf(engine: Engine): Setup {
  const { state, model, objects, device: description } = engine.machine;
  let shared: SimulatedDevice | undefined;

  const create = (type: string, parent: [type: string, handle: bigint] | null, infoType: string, info: Fields) =>
    state.create(type, objects.newHandle(), { parent: parent ? objects.get(...parent) : undefined, infoType, info });

  const queueOf = (device: bigint, family: number) => {
    const handle = objects.retrieved("VkQueue", device, family, 0, 0);
    state.create("VkQueue", handle, { parent: objects.get("VkDevice", device), retrieved: true }).family = family;
    return handle;
  };

  const createDevice = (enabled: Enabled = {}): SimulatedDevice => {
    const supported = description.featureStructs.flatMap((struct) =>
      Object.entries(description.features(struct)).flatMap(([name, has]) => (has ? name : [])),
    );
    const { features = supported, extensions = [...description.extensions.keys()] } = enabled;
    const lacking = [
      ...features.filter((name) => !supported.includes(name)),
      ...extensions.filter((name) => !description.extensions.has(name)),
    ];
    if (lacking.length > 0) fail("invalidUsage", `The device does not support ${lacking.join(", ")}.`);
    const instance = create("VkInstance", null, "VkInstanceCreateInfo", {
      pApplicationInfo: { apiVersion: description.apiVersion },
      ppEnabledExtensionNames: [...instanceExtensions(engine.machine).keys()],
    }).handle;
    const physicalDevice = engine.connect(instance);
    const device = create("VkDevice", ["VkPhysicalDevice", physicalDevice], "VkDeviceCreateInfo", {
      pQueueCreateInfos: description.queueFamilies.map((family, queueFamilyIndex) => ({
        queueFamilyIndex,
        pQueuePriorities: sequence(0, new Input(queueFamilyProperties(family)).number("queueCount")).fill(1),
      })),
      ppEnabledExtensionNames: extensions,
    });
    device.environment.enable(features, extensions);
    return {
      instance: branded(instance),
      physicalDevice: branded(physicalDevice),
      device: branded(device.handle),
      queue: branded(queueOf(device.handle, 0)),
    };
  };

  const createCommandBuffer: Setup["createCommandBuffer"] = ({ device, queueFamily = 0, level = "primary" } = {}) => {
    if (!description.queueFamilies[queueFamily]) fail("invalidUsage", `The device has no queue family ${queueFamily}.`);
    const owner = device ?? (shared ??= createDevice()).device;
    const poolInfo = { flags: RESETTABLE, queueFamilyIndex: queueFamily };
    const commandPool = create("VkCommandPool", ["VkDevice", owner], "VkCommandPoolCreateInfo", poolInfo).handle;
    const info = { commandPool, level: level === "primary" ? 0 : 1, commandBufferCount: 1 };
    const { handle } = create("VkCommandBuffer", ["VkCommandPool", commandPool], "VkCommandBufferAllocateInfo", info);
    const commandBuffer = state.commandBuffer(handle);
    if (commandBuffer) commandBuffer.level = level;
    return branded(handle);
  };

  const deviceOf = (commandBuffer: bigint) =>
    objects.get("VkCommandBuffer", commandBuffer).ancestor("VkDevice")?.handle ?? 0n;
  const perform = (command: string, commandBuffer: bigint, args: Fields = {}) =>
    engine.perform(command, { commandBuffer: objects.get("VkCommandBuffer", commandBuffer).handle, ...args });

  return {
    createDevice,
    createCommandBuffer,
    beginCommandBuffer(commandBuffer = createCommandBuffer(), pBeginInfo = {}) {
      perform("vkBeginCommandBuffer", commandBuffer, { pBeginInfo });
      return branded(commandBuffer);
    },
    endCommandBuffer: (commandBuffer) => perform("vkEndCommandBuffer", commandBuffer),
    beginRenderPass(commandBuffer, { subpassCount = 1, attachmentCount = 0, sampleLocations } = {}) {
      const owner: [string, bigint] = ["VkDevice", deviceOf(commandBuffer)];
      const [pSubpasses, pAttachments] = [subpassCount, attachmentCount].map((length) =>
        Array.from({ length }, () => ({})),
      );
      const renderPass = create("VkRenderPass", owner, "VkRenderPassCreateInfo", { pSubpasses, pAttachments }).handle;
      const extent = {
        width: description.limits.number("maxFramebufferWidth"),
        height: description.limits.number("maxFramebufferHeight"),
      };
      const framebuffer = create("VkFramebuffer", owner, "VkFramebufferCreateInfo", {
        renderPass,
        ...extent,
        layers: 1,
      }).handle;
      const sType = model.facts.links.VkRenderPassSampleLocationsBeginInfoEXT;
      const pNext = sampleLocations ? [{ sType, ...sampleLocations }] : [];
      const pRenderPassBegin = { pNext, renderPass, framebuffer, renderArea: { extent } };
      perform("vkCmdBeginRenderPass", commandBuffer, { pRenderPassBegin, contents: 0 });
    },
    nextSubpass: (commandBuffer) => perform("vkCmdNextSubpass", commandBuffer, { contents: 0 }),
    endRenderPass: (commandBuffer) => perform("vkCmdEndRenderPass", commandBuffer),
    setScope(commandBuffer, scope, isOpen) {
      objects.get("VkCommandBuffer", commandBuffer).known.recording?.scopes.set(scope, isOpen ? {} : null);
    },
    submit(handle) {
      const commandBuffer = state.commandBuffer(handle);
      if (commandBuffer?.lifecycle === "recording") perform("vkEndCommandBuffer", handle);
      const queue = queueOf(deviceOf(handle), commandBuffer?.queueFamily ?? 0);
      engine.perform("vkQueueSubmit", { queue, submitCount: 1, pSubmits: [{ pCommandBuffers: [handle] }], fence: 0n });
      engine.perform("vkQueueWaitIdle", { queue });
    },
  };
}
