/** Creation and destruction, as the generated facts describe them. */
import { selfName } from "../../model/call.js";
import { parseHandlePaths, parsePath, valueAt } from "../../model/path.js";
import type { CommandModel, Creation, Destruction, Fields } from "../../model/types.js";
import { fields, handleOf, list, numberOf, snapshotFields } from "../../model/values.js";
import { CommandBuffer } from "../command-buffer.js";
import type { VulkanObject } from "../object.js";
import { linkPipeline } from "../pipeline-link.js";
import { flagsOf, swapchainImageInfo } from "../resource.js";
import type { Effect } from "./effect.js";

const asList = (value: unknown) => (fields(value) ? list(value) : [value]);

export function creation(command: CommandModel, { type, output, info, owner, refers, retrieved }: Creation): Effect {
  const [parentPath, parentType] = owner ?? [selfName(command), command.on];
  const path = parsePath(parentPath ?? "");
  const references = parseHandlePaths(refers);
  return (state, args) => {
    const parent = parentType === undefined ? undefined : state.adopt(parentType, valueAt(args, path));
    const infos = info && args[info[0]];
    const shared = Array.isArray(infos) ? undefined : snapshotFields(infos);
    asList(args[output]).forEach((value, index) => {
      const handle = handleOf(value);
      if (handle === 0n) return;
      const object = state.create(type, handle, {
        parent,
        info: Array.isArray(infos) ? snapshotFields(infos[index]) : shared,
        infoType: info?.[1],
        command: command.name,
        hasAllocator: Boolean(args.pAllocator),
        retrieved,
      });
      if (object.copies > 1) return;
      if (type === "VkQueue") object.family = numberOf((object.info ?? args).queueFamilyIndex);
      if (type === "VkDescriptorSet") {
        object.layout = state.object("VkDescriptorSetLayout", list(object.info?.pSetLayouts)[index]);
      }
      if (!retrieved) state.objects.pin(object, references);
    });
  };
}

export function destruction({ type, parameter }: Destruction): Effect {
  return (state, args) => {
    for (const handle of asList(args[parameter])) state.objects.release(type, handle);
  };
}

/** Gives a new object the state that its type starts in. */
export function initialise(object: VulkanObject): void {
  const { info, known, world, parent } = object;
  const { model } = world;
  if (object instanceof CommandBuffer) {
    known.lifecycle = "initial";
    if (info && model.is(info.level, "VK_COMMAND_BUFFER_LEVEL_PRIMARY")) object.level = "primary";
    if (info && model.is(info.level, "VK_COMMAND_BUFFER_LEVEL_SECONDARY")) object.level = "secondary";
  } else if (object.type === "VkImage" && parent?.type === "VkSwapchainKHR") {
    const equivalent = parent.info && swapchainImageInfo(model, parent.info);
    object.origin = { ...object.origin, info: equivalent, infoType: "VkImageCreateInfo" };
    known.memory = { memory: undefined, offset: undefined };
  } else if (info) initialiseFrom(object, info);
}

function initialiseFrom(object: VulkanObject, info: Fields): void {
  const { known, world } = object;
  const lacks = (...bits: string[]) =>
    bits.every((bit) => world.model.has(flagsOf(world.model, info, "flags"), bit) === false);
  switch (object.type) {
    case "VkBuffer":
      if (lacks("VK_BUFFER_CREATE_SPARSE_BINDING_BIT")) known.memory = null;
      break;
    case "VkImage":
      if (lacks("VK_IMAGE_CREATE_SPARSE_BINDING_BIT", "VK_IMAGE_CREATE_DISJOINT_BIT")) known.memory = null;
      // These two come with their memory.
      if (
        ["VkImportMetalTextureInfoEXT", "VkImportMetalIOSurfaceInfoEXT"].some((name) => world.model.link(info, name))
      ) {
        known.memory = undefined;
      }
      break;
    case "VkTensorARM":
      known.memory = null;
      break;
    case "VkDeviceMemory":
      known.mapping = null;
      break;
    case "VkFence":
      known.signaled = world.model.has(info.flags, "VK_FENCE_CREATE_SIGNALED_BIT");
      break;
    case "VkPipeline":
      object.pipeline = linkPipeline(world, object.infoType ?? "", info);
      object.origin = { ...object.origin, info: object.pipeline?.info };
  }
}
