/** Each multisampling rule, broken and then kept by a near twin, under each wording that we know of. */
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { ruleStatuses, type RuleStatus } from "../../../src/rules/status.js";
import {
  coarseOrderRules,
  partialInputRules,
  sampleLocationRules,
} from "../../../src/runtime/implementations/index.js";
import { findStalePins } from "../../../src/runtime/validation/implementation.js";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { corpusIr, irOf, sampleIr } from "../../support/ir.js";
import { loadSdk } from "../../support/sdk.js";
import { beginLocations, depthPass, locations } from "../simulator/support/passes.js";
import { Rig } from "../simulator/support/rig.js";
import { sdk as wholeSdk } from "../simulator/support/sdk.js";

const implementations = [...sampleLocationRules, ...coarseOrderRules, ...partialInputRules];

const [CUSTOM, PIXEL_MAJOR] = [1, 2];
const [PER_PIXEL, RATE_2X1, RATE_1X2, RATE_4X4] = [5, 6, 7, 11];
const FIXED = { properties: { variableSampleLocations: false } };

/** A validated simulator, and a function that gives the rules which some calls break, by their last word. */
function watch(sdk, options = {}) {
  const found: string[] = [];
  const onFinding = ({ vuid }) => found.push(vuid.split("-").at(-1));
  const api = sdk.validation.withValidation(sdk.simulator.createSimulator(options), { onFinding });
  const broken = (calls: () => void) => {
    found.length = 0;
    calls();
    return [...new Set(found)].sort();
  };
  return { api, broken };
}

function order(shadingRate: number, width: number, height: number, sampleCount: number, change = {}) {
  const pSampleLocations = Array.from({ length: width * height * sampleCount }, (_, index) => ({
    pixelX: index % width,
    pixelY: Math.floor(index / width) % height,
    sample: Math.floor(index / (width * height)),
  }));
  Object.assign(pSampleLocations.at(-1)!, change);
  return { shadingRate, sampleCount, pSampleLocations };
}

const points = (count: number) => Array(count).fill({ x: 0.5, y: 0.5 });
const setLocations = (sampleLocationsPerPixel: number, width: number, count: number) => (api, commandBuffer: bigint) =>
  api.vkCmdSetSampleLocationsEXT(commandBuffer, {
    sampleLocationsPerPixel,
    sampleLocationGridSize: { width, height: 1 },
    pSampleLocations: points(count),
  });
const setOrders =
  (type: number, ...orders: object[]) =>
  (api, commandBuffer: bigint) =>
    api.vkCmdSetCoarseSampleOrderNV(commandBuffer, type, orders);
const setOrder = (...args: Parameters<typeof order>) => setOrders(CUSTOM, order(...args));

/** The rule, a call that breaks it, its twin, and the other rules that cannot hold without it. */
const CASES = [
  ["01526", setLocations(16, 1, 16), setLocations(8, 1, 8)],
  ["01527", setLocations(2, 2, 2), setLocations(2, 2, 4)],
  ["02073", setOrder(PER_PIXEL, 1, 1, 2), setOrder(RATE_2X1, 2, 1, 2)],
  ["02074", setOrder(RATE_2X1, 2, 1, 3), setOrder(RATE_2X1, 2, 1, 4)],
  ["02075", setOrder(RATE_2X1, 1, 1, 2), setOrder(RATE_2X1, 2, 1, 2), "02077"],
  ["02076", setOrder(RATE_4X4, 4, 4, 2), setOrder(RATE_4X4, 4, 4, 1)],
  ["02077", setOrder(RATE_2X1, 2, 1, 2, { sample: 0 }), setOrder(RATE_2X1, 2, 1, 2, { sample: 1 })],
  ["02078", setOrder(RATE_1X2, 1, 2, 1, { pixelX: 1 }), setOrder(RATE_2X1, 2, 1, 1, { pixelX: 1 }), "02077"],
  ["02079", setOrder(RATE_2X1, 2, 1, 1, { pixelY: 1 }), setOrder(RATE_1X2, 1, 2, 1, { pixelY: 1 }), "02077"],
  ["02080", setOrder(RATE_2X1, 2, 1, 2, { sample: 2 }), setOrder(RATE_2X1, 2, 1, 2, { sample: 1 }), "02077"],
  ["02081", setOrders(PIXEL_MAJOR, order(RATE_2X1, 2, 1, 1)), setOrders(PIXEL_MAJOR)],
  [
    "02235",
    setOrders(CUSTOM, order(RATE_2X1, 2, 1, 1), order(RATE_2X1, 2, 1, 1)),
    setOrders(CUSTOM, order(RATE_2X1, 2, 1, 1), order(RATE_2X1, 2, 1, 2)),
  ],
] as const;

/** The rules' own pages, without those of the features and properties that they name. */
const MORE_PAGES = `vkCmdSetRasterizationSamplesEXT VkSampleLocationsInfoEXT vkCmdSetCoarseSampleOrderNV
  VkCoarseSampleOrderCustomNV VkCoarseSampleOrderTypeNV VkPipelineViewportCoarseSampleOrderStateCreateInfoNV`
  .split(/\s+/)
  .map((name) => corpusPath("site-html-1.4.357", `${name}.html`));

const INPUTS = [
  ["the sample", {}, async () => loadSdk(await sampleIr())],
  [
    "the supplied pages and a few more",
    needsCorpus,
    async () => loadSdk(await irOf(corpusPath("supplied"), ...MORE_PAGES)),
  ],
  ["the specification", needsCorpus, async () => wholeSdk],
] as const;

for (const [input, needs, load] of INPUTS) {
  describe(`the rules of ${input}`, needs, () => {
    for (const [rule, breaking, twin, ...implied] of CASES) {
      test(`${rule} is reported, and its near twin is not`, async () => {
        const { api, broken } = watch(await load());
        const commandBuffer = api.beginCommandBuffer();
        assert.deepEqual(
          broken(() => breaking(api, commandBuffer)),
          [rule, ...implied].sort(),
        );
        assert.deepEqual(
          broken(() => twin(api, commandBuffer)),
          [],
        );
      });
    }

    test("02074 follows the device's sample counts", async () => {
      const { api, broken } = watch(await load(), { properties: { framebufferNoAttachmentsSampleCounts: 1 | 4 } });
      const outcomes = [2, 4].map((count) =>
        broken(() => setOrder(RATE_2X1, 2, 1, count)(api, api.beginCommandBuffer())),
      );
      assert.deepEqual(outcomes, [["02074"], []]);
    });

    test("09423 needs either of its two features", async () => {
      const { api, broken } = watch(await load());
      const outcomes = [
        "extendedDynamicState3SampleMask",
        "extendedDynamicState3RasterizationSamples",
        "shaderObject",
      ].map((feature) => {
        const commandBuffer = api.beginCommandBuffer(
          api.createCommandBuffer(api.createDevice({ features: [feature] })),
        );
        return broken(() => api.vkCmdSetRasterizationSamplesEXT(commandBuffer, 4));
      });
      assert.deepEqual(outcomes, [["09423"], [], []]);
    });

    test("02072 and 02234 hold a pipeline's orders to the same", async () => {
      const { validateStruct } = (await load()).validation;
      const broken = (sampleOrderType: number, ...counts: number[]) =>
        validateStruct("VkPipelineViewportCoarseSampleOrderStateCreateInfoNV", {
          sampleOrderType,
          pCustomSampleOrders: counts.map((count) => order(RATE_2X1, 2, 1, count)),
        }).map(({ vuid }) => vuid.slice(-5));
      assert.deepEqual(
        [broken(PIXEL_MAJOR, 1), broken(CUSTOM, 1, 1), broken(CUSTOM, 1, 2)],
        [["02072"], ["02234"], []],
      );
    });
  });
}

describe("the rules of a render pass's sample locations", needsCorpus, () => {
  function setUp(options = {}) {
    const { api, broken } = watch(wholeSdk, options);
    const rig = new Rig(api, { ppEnabledExtensionNames: ["VK_EXT_sample_locations"] });
    const { begin } = depthPass(rig);
    const commandBuffer = api.createCommandBuffer(rig);
    const start = (...pNext: object[]) => broken(() => begin(api.beginCommandBuffer(commandBuffer), ...pNext));
    const set = (x: number) => broken(() => api.vkCmdSetSampleLocationsEXT(commandBuffer, locations(x)));
    return { api, commandBuffer, start, set, next: () => api.vkCmdNextSubpass(commandBuffer, 0) };
  }

  test("01530 follows the current subpass", () => {
    const { start, set, next } = setUp(FIXED);
    assert.deepEqual(start(beginLocations(null, 0.25, 0.75)), []);
    assert.deepEqual([set(0.25), set(0.75)], [[], ["01530"]]);
    next();
    assert.deepEqual([set(0.25), set(0.75)], [["01530"], []]);
  });

  test("01530 needs an entry for the subpass, and compares floats as the driver gets them", () => {
    const { start, set, next } = setUp(FIXED);
    start();
    assert.deepEqual(set(0.1), ["01530"]);
    start(beginLocations(null, null, 0.1));
    assert.deepEqual(set(0.1), ["01530"]);
    next();
    assert.deepEqual(set(Math.fround(0.1)), []);
  });

  test("01530 is silent with variable locations, and outside a render pass", () => {
    const variable = setUp();
    variable.start(beginLocations(null, 0.25));
    assert.deepEqual(variable.set(0.75), []);
    const { api, commandBuffer, set } = setUp(FIXED);
    api.beginCommandBuffer(commandBuffer);
    assert.deepEqual(set(0.75), []);
  });

  test("01531 is reported, and its near twin is not", () => {
    const { start } = setUp();
    const at = (attachmentIndex: number) => ({
      ...beginLocations(null),
      pAttachmentInitialSampleLocations: [{ attachmentIndex, sampleLocationsInfo: locations(0.5) }],
    });
    assert.deepEqual([start(at(1)), start(at(0))], [["01531"], []]);
  });

  test("01532 is reported, and its near twin is not", () => {
    const { start } = setUp();
    assert.deepEqual(
      [start(beginLocations(null, null, null, 0.5)), start(beginLocations(null, null, 0.5))],
      [["01532"], []],
    );
  });
});

test(
  "every rule of the supplied pages, and of the structs that they reach, is enforced in each release",
  needsCorpus,
  async () => {
    const owners =
      /^(vkCmdSet(SampleLocations|RasterizationSamples|CoarseSampleOrder)(EXT|NV)|Vk(RenderPass|Attachment|Subpass)?SampleLocations?(Begin)?(Info)?EXT|VkCoarseSample\w+NV)$/;
    const sample = await sampleIr();
    for (const ir of [sample, await corpusIr(), await corpusIr("registry-html-1.4.330")]) {
      const rules = Object.entries(ir.rules).filter(([, { owner }]) => owners.test(owner));
      const vuids = rules.map(([vuid]) => vuid);
      const statuses = ruleStatuses({
        ...ir,
        rules: Object.fromEntries(
          Object.entries(ir.rules).filter(([, { kind, owner }]) => kind === "implicit" || owners.test(owner)),
        ),
      });
      // The sample has no command that begins a render pass, so only validateStruct reaches those structs there.
      const isChecked = ({ status, reason }: RuleStatus) =>
        /compiled|implemented|structural/.test(status) || (ir === sample && /^no command leads/.test(reason!));
      assert.ok(vuids.length > 40);
      assert.deepEqual(
        vuids.filter((vuid) => !isChecked(statuses.get(vuid)!)),
        [],
      );
      assert.deepEqual(
        findStalePins(
          implementations,
          Object.entries(ir.rules).map(([vuid, { text }]) => [vuid, text] as const),
        ),
        [],
      );
    }
  },
);
