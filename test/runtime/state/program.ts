/** Calls on a state model, with no driver behind it: each output handle is made up, or given by the test. */
import type { Ir } from "../../../src/ir/types.js";
import { fullIr } from "../../support/full-spec.js";
import { loadSdk } from "../../support/sdk.js";

/** The registry has no prose, so without the real pages these stand in for it. */
const SERVED = {
  vkCmdSetViewport: ["VIEWPORT", "VkPipelineViewportStateCreateInfo::pViewports"],
  vkCmdSetViewportWithCount: ["VIEWPORT_WITH_COUNT", "VkPipelineViewportStateCreateInfo::viewportCount, pViewports"],
  vkCmdSetLineWidth: ["LINE_WIDTH", "VkPipelineRasterizationStateCreateInfo::lineWidth"],
  vkCmdSetDepthTestEnable: ["DEPTH_TEST_ENABLE", "VkPipelineDepthStencilStateCreateInfo::depthTestEnable"],
  vkCmdSetPrimitiveTopology: ["PRIMITIVE_TOPOLOGY", "VkPipelineInputAssemblyStateCreateInfo::topology"],
  vkCmdSetStencilReference: ["STENCIL_REFERENCE", "VkPipelineDepthStencilStateCreateInfo::reference"],
  vkCmdSetColorBlendEnableEXT: ["COLOR_BLEND_ENABLE_EXT", "VkPipelineColorBlendAttachmentState::blendEnable"],
};

function withProse(ir: Ir): Ir {
  const described = Object.entries(SERVED).map(([name, [state, member]]) => {
    const description = `This command sets what VK_DYNAMIC_STATE_${state} covers. Otherwise, it is specified by ${member}.`;
    return [name, { ...ir.commands[name], description: ir.commands[name].description || description }];
  });
  return { ...ir, commands: { ...ir.commands, ...Object.fromEntries(described) } };
}

let loading;

/** `sdk` is one to use in place of the model alone, and `before` sees each call before the state does. */
export async function program(sdk?, before?: (state, name: string, args: object) => void) {
  const { bindings: vk, model } = sdk ?? (await (loading ??= fullIr().then((ir) => loadSdk(withProse(ir), ["model"]))));
  const state = model.createState();
  let nextHandle = 0x1000n;

  const call = (name: string, args: object, result = 0) => {
    before?.(state, name, args);
    state.apply(model.model.command(name), args, result);
  };
  /** Makes a call that creates one object, and gives its handle. */
  const make = (name: string, args: object, handle = nextHandle++) => {
    const { output } = model.model.command(name).creates;
    call(name, { ...args, [output]: output.endsWith("s") ? [handle] : handle });
    return handle;
  };
  const instance = make("vkCreateInstance", {
    pCreateInfo: { pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_2 } },
  });
  const physicalDevice = make("vkEnumeratePhysicalDevices", { instance });
  const makeDevice = (pCreateInfo = {}) => make("vkCreateDevice", { physicalDevice, pCreateInfo });
  const device = makeDevice();
  const create = (type: string, pCreateInfo = {}, handle?: bigint) =>
    make(`vkCreate${type}`, { device, pCreateInfo }, handle);
  const commandPool = create("CommandPool");
  const allocate = (level = vk.VK_COMMAND_BUFFER_LEVEL_PRIMARY) =>
    make("vkAllocateCommandBuffers", { device, pAllocateInfo: { commandPool, level } });

  /** A command buffer that is recording. */
  const begin = (pBeginInfo = {}, commandBuffer = allocate()) => {
    call("vkBeginCommandBuffer", { commandBuffer, pBeginInfo });
    return {
      handle: commandBuffer,
      do: (name: string, args = {}) => call(name, { commandBuffer, ...args }),
      get lifecycle() {
        return state.commandBuffer(commandBuffer)?.lifecycle;
      },
      get recording() {
        return state.commandBuffer(commandBuffer).recording;
      },
    };
  };
  const pipeline = (info: object) => make("vkCreateGraphicsPipelines", { device, pCreateInfos: [info] });
  return {
    vk,
    state,
    call,
    make,
    create,
    makeDevice,
    allocate,
    begin,
    pipeline,
    instance,
    physicalDevice,
    device,
    commandPool,
  };
}
