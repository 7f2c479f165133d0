import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { needsCorpus } from "../../support/corpus.js";
import { beginLocations, depthPass, depthPipeline, locations } from "./support/passes.js";
import { everything, simulated } from "./support/rig.js";
import { vk } from "./support/sdk.js";

const GRAPHICS = 0;
const at = (x: number) => ({ sampleLocationsEnable: true, sampleLocationsInfo: locations(x) });
const dynamic = (...names: string[]) => ({
  pDynamicState: { pDynamicStates: names.map((name) => vk[`VK_DYNAMIC_STATE_${name}`]) },
});

describe("the effective multisampling of a draw", needsCorpus, () => {
  /** Sets locations and a count, binds a pipeline, and gives what a draw would use. */
  function effective(custom: object | null, info = {}, options = {}) {
    const rig = simulated(options);
    const { api } = rig;
    const commandBuffer = api.beginCommandBuffer();
    api.vkCmdSetSampleLocationsEXT(commandBuffer, locations(0.8));
    api.vkCmdSetSampleLocationsEnableEXT(commandBuffer, true);
    api.vkCmdSetRasterizationSamplesEXT(commandBuffer, 8);
    api.vkCmdBindPipeline(commandBuffer, GRAPHICS, depthPipeline(rig, depthPass(rig).renderPass, custom, info));
    return { api, draw: api.drawState(commandBuffer) };
  }
  const summary = (...args: Parameters<typeof effective>) => {
    const { samples, pattern } = effective(...args).draw.multisampling;
    return [samples, pattern?.kind, pattern?.locations[0].x];
  };

  test("each value comes from the pipeline, unless the pipeline leaves it dynamic", () => {
    assert.deepEqual(summary(null), [1, "standard", 0.5]);
    assert.deepEqual(summary(at(0.25)), [1, "custom", 0.25]);
    assert.deepEqual(summary(at(0.25), dynamic("SAMPLE_LOCATIONS_EXT")), [1, "custom", 13 / 16]);
    assert.deepEqual(summary({ ...at(0.25), sampleLocationsEnable: false }, dynamic("SAMPLE_LOCATIONS_EXT")), [
      1,
      "standard",
      0.5,
    ]);
    assert.deepEqual(summary(null, dynamic("SAMPLE_LOCATIONS_EXT", "SAMPLE_LOCATIONS_ENABLE_EXT")), [
      1,
      "custom",
      13 / 16,
    ]);
    assert.deepEqual(summary(null, dynamic("RASTERIZATION_SAMPLES_EXT")), [8, "standard", 0.5625]);
  });

  test("the device's range and precision apply", () => {
    assert.deepEqual(summary(at(0.3), {}, { properties: { sampleLocationSubPixelBits: 8 } }), [1, "custom", 77 / 256]);
    assert.deepEqual(summary(at(0.9), {}, { properties: { sampleLocationCoordinateRange: [0, 0.5] } }), [
      1,
      "custom",
      0.5,
    ]);
  });

  test("locations that are not known are not invented", () => {
    assert.deepEqual(summary(at(0.25), dynamic("RASTERIZATION_SAMPLES_EXT")), [8, undefined, undefined]);
    const { api, draw } = effective(null, {}, { properties: { standardSampleLocations: false } });
    assert.throws(() => api.coverage(draw, []), { kind: "unanswerable" });
  });

  test("coverage follows the draw's locations, scissor and sample mask", () => {
    const corner = [
      { x: -9, y: -9 },
      { x: 9.7, y: -9 },
      { x: -9, y: 9.7 },
    ];
    const covered = (...args: Parameters<typeof effective>) => {
      const { api, draw } = effective(...args);
      return api.coverage(draw, corner).fragments();
    };
    assert.deepEqual(covered(at(0.25)), [{ x: 0, y: 0, mask: 1 }]);
    assert.deepEqual(covered(null), []);
    assert.deepEqual(covered(null, { pMultisampleState: { rasterizationSamples: 2 } }), [{ x: 0, y: 0, mask: 2 }]);
    assert.deepEqual(covered(null, { pMultisampleState: { rasterizationSamples: 2, pSampleMask: [1] } }), []);
  });

  test("the coarse order is the pipeline's or the command's", () => {
    const rate = vk.VK_SHADING_RATE_PALETTE_ENTRY_1_INVOCATION_PER_2X1_PIXELS_NV;
    const pCustomSampleOrders = [{ shadingRate: rate, sampleCount: 1, pSampleLocations: [{ pixelX: 1 }, {}] }];
    const order = {
      sType: vk.VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_COARSE_SAMPLE_ORDER_STATE_CREATE_INFO_NV,
      sampleOrderType: 1,
      pCustomSampleOrders,
    };
    const first = (api, draw) => api.coarseOrder(draw, rate).locationOf(0).pixelX;
    const [fixed, plain] = [effective(null, { pViewportState: { pNext: [order] } }), effective(null)];
    assert.deepEqual([first(fixed.api, fixed.draw), first(plain.api, plain.draw)], [1, 0]);
    const { api } = plain;
    const commandBuffer = api.beginCommandBuffer();
    api.vkCmdSetRasterizationSamplesEXT(commandBuffer, 1);
    api.vkCmdSetCoarseSampleOrderNV(commandBuffer, 1, pCustomSampleOrders);
    assert.equal(first(api, api.drawState(commandBuffer)), 1);
  });
});

describe("the contents of a depth attachment", needsCorpus, () => {
  function setUp(options = {}) {
    const rig = simulated();
    const { api } = rig;
    const { image, renderPass, begin } = depthPass(rig, options);
    /** Runs the pass, with draws at these locations in each subpass, and gives the outcome of its three transitions. */
    const render = (draws: number[][], ...pNext: object[]) => {
      api.clearTrace();
      rig.run((commandBuffer) => {
        begin(commandBuffer, ...pNext);
        draws.forEach((subpass, index) => {
          if (index > 0) api.vkCmdNextSubpass(commandBuffer, 0);
          for (const x of subpass) {
            api.vkCmdBindPipeline(commandBuffer, GRAPHICS, depthPipeline(rig, renderPass, at(x), { subpass: index }));
            api.vkCmdDraw(commandBuffer, 3, 1, 0, 0);
          }
        });
        api.vkCmdEndRenderPass(commandBuffer);
      });
      return api.layoutTransitions().map(({ preserved, reason }) => (preserved ? reason : `lost: ${reason}`));
    };
    return { rig, api, image, render };
  }
  const MATCH = "locationsMatch";

  test("each transition that is given the last locations preserves them", () => {
    const { api, image, render } = setUp();
    assert.deepEqual(render([[0.25], [0.25]], beginLocations(0.5, 0.25, 0.25)), [MATCH, MATCH, MATCH]);
    assert.deepEqual(
      api.layoutTransitions().map(({ fromSubpass, toSubpass }) => [fromSubpass, toSubpass]),
      [
        [null, 0],
        [0, 1],
        [1, null],
      ],
    );
    const { lastRendered, lost } = api.depthContents(image);
    assert.deepEqual([lastRendered.locations, lost], [[{ x: 0.25, y: 0.25 }], null]);
  });

  test("other locations, or none, lose them", () => {
    const { api, image, render } = setUp();
    assert.deepEqual(render([[0.25], [0.75]], beginLocations(null, 0.75, 0.75)), [
      "lost: noLocations",
      "lost: locationsDiffer",
      MATCH,
    ]);
    assert.equal(api.depthContents(image).lost, "locationsDiffer");
    assert.deepEqual(render([[], []]), Array(3).fill("lost: noLocations"));
  });

  test("the last locations carry over to the next render pass", () => {
    const { render } = setUp();
    render([[0.25], []], beginLocations(0.5, 0.25, 0.25));
    assert.equal(render([[], []], beginLocations(0.25, 0.25, 0.25))[0], MATCH);
    assert.equal(render([[], []], beginLocations(0.5, 0.25, 0.25))[0], "lost: locationsDiffer");
  });

  test("an image without the flag, or a layout that does not change, needs no locations", () => {
    assert.deepEqual(setUp({ flags: 0 }).render([[], []]), Array(3).fill("independent"));
    const { api, image, render } = setUp({
      attachment: { initialLayout: 0, finalLayout: vk.VK_IMAGE_LAYOUT_GENERAL, loadOp: vk.VK_ATTACHMENT_LOAD_OP_CLEAR },
    });
    assert.deepEqual(render([[0.25], []], beginLocations(null, 0.25)), ["lost: undefinedLayout", MATCH, "sameLayout"]);
    assert.equal(api.depthContents(image).lost, null);
    assert.deepEqual([...new Float32Array(api.readImage(image).buffer)], Array(16).fill(1));
  });

  test("writes at two sets of locations lose them, as does a store that does not care", () => {
    const mixed = setUp();
    mixed.render([[0.25, 0.75], []], beginLocations(0.5, 0.75, 0.75));
    assert.equal(mixed.api.depthContents(mixed.image).lost, "mixedWrites");
    const dropped = setUp({ attachment: { storeOp: vk.VK_ATTACHMENT_STORE_OP_DONT_CARE } });
    dropped.render([[0.25], []], beginLocations(0.5, 0.25, 0.25));
    assert.equal(dropped.api.depthContents(dropped.image).lost, "discarded");
  });

  test("a barrier needs the last locations too", () => {
    const { rig, api, image, render } = setUp();
    render([[0.25], []], beginLocations(0.5, 0.25, 0.25));
    const chains = [0.25, 0.5].map((x) => [{ sType: vk.VK_STRUCTURE_TYPE_SAMPLE_LOCATIONS_INFO_EXT, ...locations(x) }]);
    const barriers = [...chains, []].map((pNext) => ({
      pNext,
      image,
      oldLayout: 6,
      newLayout: 7,
      subresourceRange: everything(2),
    }));
    api.clearTrace();
    rig.run((commandBuffer) => api.vkCmdPipelineBarrier2(commandBuffer, { pImageMemoryBarriers: barriers }));
    assert.deepEqual(
      api.layoutTransitions().map(({ reason }) => reason),
      [MATCH, "locationsDiffer", "noLocations"],
    );
  });
});
