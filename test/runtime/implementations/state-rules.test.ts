import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  layoutRules,
  lifetimeRules,
  recordingRules,
  submissionRules,
} from "../../../src/runtime/implementations/index.js";
import { findStalePins } from "../../../src/runtime/validation/implementation.js";
import { needsCorpus } from "../../support/corpus.js";
import { corpusIr } from "../../support/ir.js";
import { loadSdk } from "../../support/sdk.js";
import { program } from "../state/program.js";

const stateRules = [...lifetimeRules, ...submissionRules, ...recordingRules, ...layoutRules];

let loading;

async function watched() {
  const sdk = await (loading ??= corpusIr().then((ir) => loadSdk(ir)));
  const broken = new Set<string>();
  let validator;
  const made = await program(sdk, (state, name, args) => {
    validator ??= sdk.validation.createValidator({ state });
    for (const { vuid } of validator.check(name, args)) broken.add(vuid.slice(-5));
  });
  const { vk, call, make, create, allocate, begin, pipeline, device, physicalDevice } = made;
  const queue = make("vkGetDeviceQueue", { device });
  const ended = (commands) => (commands.do("vkEndCommandBuffer"), commands.handle);
  const submit = (version: number, handle: bigint, args = {}) => {
    const batch = version === 1 ? { pCommandBuffers: [handle] } : { pCommandBufferInfos: [{ commandBuffer: handle }] };
    call(version === 1 ? "vkQueueSubmit" : "vkQueueSubmit2", { queue, pSubmits: [batch], ...args });
  };
  const secondary = (flags = 0) => ended(begin({ flags }, allocate(vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY)));
  const executing = (handle: bigint, flags = 0) => {
    const primary = begin({ flags });
    primary.do("vkCmdExecuteCommands", { pCommandBuffers: [handle] });
    return ended(primary);
  };
  const drawing = (info: object) => {
    const commands = begin();
    const renderPass = create("RenderPass", { pSubpasses: [{}, {}] });
    commands.do("vkCmdBeginRenderPass", { pRenderPassBegin: { renderPass } });
    commands.do("vkCmdBindPipeline", { pipelineBindPoint: 0, pipeline: pipeline({ renderPass, ...info }) });
    return commands;
  };
  const bindSet = (descriptorType: number, pDynamicOffsets: number[]) => {
    const limits = { minUniformBufferOffsetAlignment: 16n, minStorageBufferOffsetAlignment: 32n };
    call("vkGetPhysicalDeviceProperties", { physicalDevice, pProperties: { limits } });
    const pSetLayouts = [create("DescriptorSetLayout", { pBindings: [{ descriptorType, descriptorCount: 1 }] })];
    const set = make("vkAllocateDescriptorSets", { device, pAllocateInfo: { pSetLayouts } });
    begin().do("vkCmdBindDescriptorSets", { pDescriptorSets: [set], pDynamicOffsets });
  };
  const push = (stageFlags: number, size: number) => {
    const layout = create("PipelineLayout", { pPushConstantRanges: [{ stageFlags: 3, offset: 0, size: 16 }] });
    begin().do("vkCmdPushConstants", { layout, stageFlags, offset: 8, size });
  };
  const getQueue = (info: object, args: object) =>
    make("vkGetDeviceQueue", {
      device: made.makeDevice({ pQueueCreateInfos: [{ pQueuePriorities: [1], ...info }] }),
      ...args,
    });
  const waitUnless = (bad: boolean) => bad || call("vkQueueWaitIdle", { queue });
  // Setting up is not what is tested.
  broken.clear();
  return { ...made, broken, queue, ended, submit, secondary, executing, drawing, bindSet, push, getQueue, waitUnless };
}

type Scenario = (p: Awaited<ReturnType<typeof watched>>, bad: boolean) => void;

const SIMULTANEOUS = 4;

const submissions = (
  version: number,
  [alone, runnable, secondaryAlone, family]: string[],
): Record<string, Scenario> => ({
  [alone]: (p, bad) =>
    [p.ended(p.begin({ flags: bad ? 0 : SIMULTANEOUS }))].forEach((h) => (p.submit(version, h), p.submit(version, h))),
  [runnable](p, bad) {
    const commandBuffer = p.secondary();
    const primary = p.executing(commandBuffer);
    if (bad) p.call("vkResetCommandBuffer", { commandBuffer });
    p.submit(version, primary);
  },
  [secondaryAlone](p, bad) {
    const primary = p.executing(p.secondary(bad ? 0 : SIMULTANEOUS), SIMULTANEOUS);
    p.submit(version, primary);
    p.submit(version, primary);
  },
  [family]: (p, bad) =>
    p.submit(version, p.ended(p.begin()), {
      queue: p.make("vkGetDeviceQueue", { device: p.device, queueFamilyIndex: Number(bad) }),
    }),
});

const pendingPool =
  (command: string): Scenario =>
  (p, bad) => {
    p.submit(1, p.ended(p.begin()));
    p.waitUnless(bad);
    p.call(command, { device: p.device, commandPool: p.commandPool });
  };

const withQuery =
  (then: (commands, args: object, bad: boolean) => void): Scenario =>
  (p, bad) => {
    const [commands, args] = [p.begin(), { queryPool: p.create("QueryPool"), query: 0 }];
    commands.do("vkCmdBeginQuery", args);
    then(commands, args, bad);
  };

/** Each rule's number, and a program that breaks it when `bad`, and otherwise only just keeps it. */
const SCENARIOS: Record<string, Scenario> = {
  "05137"({ call, device, commandPool }, bad) {
    if (!bad) call("vkDestroyCommandPool", { device, commandPool });
    call("vkDestroyDevice", { device });
  },
  "00629"({ call, device, instance }, bad) {
    if (!bad) call("vkDestroyDevice", { device });
    call("vkDestroyInstance", { instance });
  },
  "00040": pendingPool("vkResetCommandPool"),
  "00041": pendingPool("vkDestroyCommandPool"),
  "01120"(p, bad) {
    const fence = p.create("Fence");
    p.submit(1, p.ended(p.begin()), { fence });
    p.waitUnless(bad);
    p.call("vkDestroyFence", { device: p.device, fence });
  },
  "00677"(p, bad) {
    const { device } = p;
    const [buffer, memory, commands] = [
      p.create("Buffer"),
      p.make("vkAllocateMemory", { device, pAllocateInfo: {} }),
      p.begin(),
    ];
    p.call("vkBindBufferMemory", { device, buffer, memory });
    commands.do("vkCmdFillBuffer", { dstBuffer: buffer });
    p.submit(1, p.ended(commands));
    p.waitUnless(bad);
    p.call("vkFreeMemory", { device, memory });
  },
  "04882"({ call, make, create, device }, bad) {
    const image = bad
      ? make("vkGetSwapchainImagesKHR", { device, swapchain: create("SwapchainKHR") })
      : create("Image");
    call("vkDestroyImage", { device, image });
  },
  "01266"({ call, create, device, instance }, bad) {
    const swapchain = create("SwapchainKHR", { surface: 5n });
    if (!bad) call("vkDestroySwapchainKHR", { device, swapchain });
    call("vkDestroySurfaceKHR", { instance, surface: 5n });
  },
  "00384": (p, bad) => p.getQueue({}, { queueFamilyIndex: Number(bad) }),
  "00385": (p, bad) => p.getQueue({}, { queueIndex: Number(bad) }),
  "01841": (p, bad) => p.getQueue({ flags: Number(bad) }, {}),
  ...submissions(1, ["00071", "00072", "00073", "00074"]),
  ...submissions(2, ["03875", "03876", "03877", "03878"]),
  "00060"(p, bad) {
    const commands = p.drawing({});
    if (!bad) commands.do("vkCmdEndRenderPass");
    p.ended(commands);
  },
  "00061": withQuery(
    (commands, args, bad) => (bad || commands.do("vkCmdEndQuery", args), commands.do("vkEndCommandBuffer")),
  ),
  "01922": withQuery(
    (commands, args, bad) => (
      bad || commands.do("vkCmdEndQuery", args),
      commands.do("vkCmdBeginQuery", { ...args, query: 1 })
    ),
  ),
  "01923": withQuery((commands, args, bad) => commands.do("vkCmdEndQuery", { ...args, query: Number(bad) })),
  "08606": (p, bad) => p.drawing({}).do(bad ? "vkCmdDispatch" : "vkCmdDraw"),
  "08608"(p, bad) {
    const commands = p.drawing({
      pRasterizationState: {},
      pDynamicState: { pDynamicStates: bad ? [] : [p.vk.VK_DYNAMIC_STATE_LINE_WIDTH] },
    });
    commands.do("vkCmdSetLineWidth", { lineWidth: 1 });
    commands.do("vkCmdDraw");
  },
  "02685": (p, bad) => p.drawing({ subpass: Number(bad) }).do("vkCmdDraw"),
  "03419"(p, bad) {
    const pDynamicStates = [p.vk.VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, p.vk.VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT];
    const commands = p.drawing({ pDynamicState: { pDynamicStates } });
    commands.do("vkCmdSetViewportWithCount", { viewportCount: 1 });
    commands.do("vkCmdSetScissorWithCount", { scissorCount: bad ? 2 : 1 });
    commands.do("vkCmdDraw");
  },
  "07312"(p, bad) {
    const commands = p.drawing({});
    if (!bad) commands.do("vkCmdBindIndexBuffer", { buffer: p.create("Buffer") });
    commands.do("vkCmdDrawIndexed");
  },
  "08798"(p, bad) {
    const commands = p.drawing({});
    commands.do("vkCmdBindIndexBuffer", {
      buffer: p.create("Buffer", { size: 24 }),
      offset: 4,
      indexType: p.vk.VK_INDEX_TYPE_UINT32,
    });
    commands.do("vkCmdDrawIndexed", { firstIndex: 2, indexCount: bad ? 4 : 3 });
  },
  "01795": (p, bad) => p.push(3, bad ? 12 : 8),
  "01796": (p, bad) => p.push(bad ? 1 : 3, 8),
  "00359": (p, bad) => p.bindSet(p.vk.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, bad ? [] : [0]),
  "01971": (p, bad) => p.bindSet(p.vk.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, [bad ? 8 : 16]),
  "01972": (p, bad) => p.bindSet(p.vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC, [bad ? 16 : 32]),
};

test("every rule on state has a scenario", () => {
  assert.deepEqual(new Set(stateRules.map(({ rule }) => rule.slice(-5))), new Set(Object.keys(SCENARIOS)));
});

describe("the rules on state", needsCorpus, () => {
  test("each is pinned to the current wording", async () => {
    const texts = Object.entries((await corpusIr()).rules).map(([vuid, { text }]) => [vuid, text] as const);
    assert.deepEqual(findStalePins(stateRules, texts), []);
  });

  test("a command buffer is pending the second time that one call submits it", async () => {
    for (const flags of [0, SIMULTANEOUS]) {
      const { call, queue, ended, begin, broken } = await watched();
      const batch = { pCommandBuffers: [ended(begin({ flags }))] };
      call("vkQueueSubmit", { queue, pSubmits: [batch, batch] });
      assert.equal(broken.has("00071"), flags === 0);
    }
  });

  for (const [rule, scenario] of Object.entries(SCENARIOS)) {
    test(`${rule} is reported when it is broken, and not for its near twin`, async () => {
      for (const bad of [true, false]) {
        const made = await watched();
        scenario(made, bad);
        assert.equal(made.broken.has(rule), bad);
      }
    });
  }
});
