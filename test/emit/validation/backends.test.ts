import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { selectOnly } from "../../../src/emit/select.js";
import { ruleStatuses } from "../../../src/rules/status.js";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { needsAll, needsDriver, needsProgram } from "../../support/driver.js";
import { loadExamples } from "../../support/examples.js";
import { needsSystemRegistry, SYSTEM_REGISTRY } from "../../support/full-spec.js";
import { corpusIr, irOf, sampleIr } from "../../support/ir.js";
import { loadSdk, sdkFolder, typeErrors } from "../../support/sdk.js";

const LOCATIONS = {
  sampleLocationsPerPixel: 2,
  sampleLocationGridSize: { width: 1, height: 1 },
  pSampleLocations: [
    { x: 0.25, y: 0.25 },
    { x: 0.75, y: 0.75 },
  ],
};

for (const [name, load, options] of [
  ["the sample", sampleIr, {}],
  ["the five supplied pages", () => irOf(corpusPath("supplied")), needsCorpus],
] as const) {
  test(`on ${name}, the simulator's own command buffers are validated`, options, async () => {
    const ir = await load();
    const { simulator, validation } = await loadSdk(ir);
    const api = validation.withValidation(simulator.createSimulator());
    const commandBuffer = api.beginCommandBuffer();
    api.vkCmdSetSampleLocationsEXT(commandBuffer, LOCATIONS);
    api.vkCmdSetRasterizationSamplesEXT(commandBuffer, 2);
    assert.equal(api.dynamicState(commandBuffer).rasterizationSamples, 2);

    const rule = (id) => ({ vuid: `VUID-vkCmdSetSampleLocationsEXT-${id}` });
    assert.throws(() => api.vkCmdSetSampleLocationsEXT(commandBuffer, null), rule("pSampleLocationsInfo-parameter"));
    assert.throws(
      () => api.vkCmdSetSampleLocationsEXT(api.createCommandBuffer(), LOCATIONS),
      rule("commandBuffer-recording"),
    );
    assert.equal(api.recorded(commandBuffer).length, 2);

    const user = `
      import { createSimulator } from "./sdk/simulator/index.js";
      import { withValidation } from "./sdk/validation/index.js";
      const api = withValidation(createSimulator());
      api.vkCmdSetSampleLocationsEXT(api.beginCommandBuffer(), ${JSON.stringify(LOCATIONS).replace(":2,", ":2 as never,")});`;
    assert.equal(typeErrors(await sdkFolder(ir), { "user.ts": user }), "");
  });
}

test("a sentence that the supplied page cut off is incomplete", needsCorpus, async () => {
  const statuses = ruleStatuses(await irOf(corpusPath("supplied")));
  assert.equal(statuses.size, 18);
  assert.equal(statuses.get("VUID-vkCmdSetRasterizationSamplesEXT-None-09423").status, "incomplete");
});

describe("on lavapipe", needsAll(needsCorpus, needsDriver, needsProgram("glslangValidator")), () => {
  async function validated() {
    const ir = await corpusIr();
    const { bindings: vk, native, validation } = await loadSdk(ir);
    return {
      vk,
      api: validation.withValidation(native.loadVulkan()),
      examples: await loadExamples(await sdkFolder(ir)),
    };
  }

  test("the examples break no rule", async () => {
    const { api, examples } = await validated();
    assert.match(examples.reportDevices(api), /llvmpipe/);
    assert.deepEqual(examples.countCollatzSteps(api, [1, 6, 27]), [0, 8, 111]);
    assert.ok(examples.drawTriangle(api).pixels.some(Boolean));
  });

  test("calls that would crash the driver never reach it", async () => {
    const { vk, api } = await validated();
    const instance = api.vkCreateInstance({});
    const [gpu] = api.vkEnumeratePhysicalDevices(instance);
    const [device, other] = [0, 1].map(() =>
      api.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] }),
    );
    const commandPool = api.vkCreateCommandPool(device, {});
    const allocate = (level) => api.vkAllocateCommandBuffers(device, { commandPool, level, commandBufferCount: 1 })[0];
    const [primary, secondary] = [vk.VK_COMMAND_BUFFER_LEVEL_PRIMARY, vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY].map(
      allocate,
    );
    const breaks = (id, call) =>
      assert.throws(call, ({ findings }) => findings.some(({ vuid }) => vuid === `VUID-${id}`), id);

    breaks("vkCmdSetLineWidth-commandBuffer-recording", () => api.vkCmdSetLineWidth(primary, 1));
    api.vkBeginCommandBuffer(primary, {});
    breaks("vkCmdEndRenderPass-renderpass", () => api.vkCmdEndRenderPass(primary));
    breaks("vkBeginCommandBuffer-commandBuffer-00051", () => api.vkBeginCommandBuffer(secondary, {}));
    api.vkBeginCommandBuffer(secondary, { pInheritanceInfo: {} });
    breaks("vkCmdEndRenderPass-bufferlevel", () => api.vkCmdEndRenderPass(secondary));

    const buffer = api.vkCreateBuffer(other, { size: 16, usage: vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT });
    breaks("vkCmdFillBuffer-commonparent", () => api.vkCmdFillBuffer(primary, buffer, 0, 16, 0));
    breaks("vkDestroyBuffer-buffer-parent", () => api.vkDestroyBuffer(device, buffer));
    api.vkDestroyBuffer(other, buffer);
    breaks("vkDestroyBuffer-buffer-parameter", () => api.vkDestroyBuffer(other, buffer));

    api.vkDestroyCommandPool(device, commandPool);
    for (const each of [device, other]) api.vkDestroyDevice(each);
    api.vkDestroyInstance(instance);
  });
});

test("a pipeline's pointers are followed only where they are not ignored", needsCorpus, async () => {
  const { bindings: vk, validation } = await loadSdk(await corpusIr());
  const GARBAGE = { flags: 1 << 20 };
  const pathsFor = (change) => {
    const info = {
      pStages: [{ stage: vk.VK_SHADER_STAGE_VERTEX_BIT, pName: "main" }],
      pVertexInputState: {},
      ...change,
    };
    const isOurs = ({ vuid }) => /(zerobitmask|flags-parameter|06600|02097|04130)$/.test(vuid);
    return validation
      .validateStruct("VkGraphicsPipelineCreateInfo", info)
      .filter(isOurs)
      .map(({ path }) => path);
  };
  const dynamic = (state) => ({ pDynamicState: { pDynamicStates: [state] } });
  const library = (flags) => ({
    pNext: [{ sType: vk.VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, flags }],
  });

  assert.deepEqual(pathsFor({}), []);
  assert.deepEqual(pathsFor({ pVertexInputState: GARBAGE }), ["pVertexInputState.flags"]);
  assert.deepEqual(pathsFor({ pVertexInputState: null }), ["pVertexInputState"]);
  assert.deepEqual(pathsFor({ pVertexInputState: GARBAGE, ...dynamic(vk.VK_DYNAMIC_STATE_VERTEX_INPUT_EXT) }), []);
  assert.deepEqual(pathsFor({ pVertexInputState: GARBAGE, pStages: [{ stage: vk.VK_SHADER_STAGE_MESH_BIT_EXT }] }), []);
  assert.deepEqual(pathsFor({ pStages: [GARBAGE] }), ["pStages[0].flags"]);
  assert.deepEqual(pathsFor({ stageCount: 2 }), ["pStages"]);
  assert.deepEqual(
    pathsFor({ pStages: [GARBAGE], ...library(vk.VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT) }),
    [],
  );
  const pViewportState = { viewportCount: 1 };
  assert.deepEqual(pathsFor({ pViewportState }), ["pViewportState.pViewports"]);
  assert.deepEqual(pathsFor({ pViewportState, ...dynamic(vk.VK_DYNAMIC_STATE_VIEWPORT) }), []);
});

const REGISTRY = ["vk.xml", "validusage.json"].map((file) => join(dirname(SYSTEM_REGISTRY), file));

for (const [name, load, options] of [
  ["the pages", corpusIr, needsCorpus],
  ["an installed registry", () => irOf(...REGISTRY), needsSystemRegistry],
] as const) {
  test(
    `on ${name}, a pipeline's state is required, and checked once, unless it is ignored or dynamic`,
    options,
    async () => {
      const { bindings: vk, validation } = await loadSdk(
        await load(),
        name === "the pages" ? undefined : ["validation"],
      );
      const formats = {
        sType: vk.VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        depthAttachmentFormat: vk.VK_FORMAT_D16_UNORM,
      };
      const whole = {
        pNext: [formats],
        pStages: [{ stage: vk.VK_SHADER_STAGE_VERTEX_BIT, pName: "main" }],
        ...{ pVertexInputState: {}, pInputAssemblyState: {}, pViewportState: {}, pDepthStencilState: {} },
        pRasterizationState: { lineWidth: 1 },
        pMultisampleState: { rasterizationSamples: 1 },
      };
      const pathsFor = (change) =>
        validation
          .validateStruct("VkGraphicsPipelineCreateInfo", { ...whole, ...change })
          .filter(({ vuid, text }) => vuid.endsWith("-parameter") || /p\w+State must be a valid pointer/.test(text))
          .map(({ path }) => path);

      assert.deepEqual(pathsFor({}), []);
      for (const member of ["pInputAssemblyState", "pViewportState", "pMultisampleState", "pDepthStencilState"])
        assert.deepEqual([...new Set(pathsFor({ [member]: null }))], [member]);
      assert.deepEqual(pathsFor({ pDepthStencilState: { depthCompareOp: 99 } }), ["pDepthStencilState.depthCompareOp"]);
      assert.deepEqual(pathsFor({ pRasterizationState: { frontFace: 99 } }), ["pRasterizationState.frontFace"]);
      assert.deepEqual(pathsFor({ pDepthStencilState: null, pNext: [] }), []);
      assert.deepEqual(pathsFor({ pDepthStencilState: { depthCompareOp: 99 }, pNext: [] }), []);
      assert.deepEqual(pathsFor({ pViewportState: null, pRasterizationState: { rasterizerDiscardEnable: true } }), []);
      const pDynamicStates = [vk.VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, vk.VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT];
      assert.deepEqual(pathsFor({ pViewportState: null, pDynamicState: { pDynamicStates } }), []);

      const countsScissors = (rasterizerDiscardEnable) =>
        validation
          .validateStruct("VkGraphicsPipelineCreateInfo", {
            ...whole,
            pRasterizationState: { lineWidth: 1, rasterizerDiscardEnable },
            pViewportState: { scissorCount: 1 },
            pDynamicState: { pDynamicStates },
          })
          .some(({ vuid }) => vuid.endsWith("-03380"));
      assert.deepEqual([countsScissors(false), countsScissors(true)], [true, false]);
    },
  );
}

test("a subset raises no alarm for a struct that it left out", needsCorpus, async () => {
  const ir = await corpusIr();
  const { bindings: vk, validation } = await loadSdk(selectOnly(ir, ["vkCreateBuffer"]), ["validation"]);
  const vuidsFor = (sType) =>
    validation.validateStruct("VkBufferCreateInfo", { size: 4, usage: 1, pNext: [{ sType }] }).map(({ vuid }) => vuid);
  assert.deepEqual(vuidsFor(vk.VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO), []);
  assert.deepEqual(vuidsFor(vk.VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO), ["VUID-VkBufferCreateInfo-pNext-pNext"]);
});
