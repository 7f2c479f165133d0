import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { selectOnly } from "../../../src/emit/select.js";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { corpusIr, sampleIr } from "../../support/ir.js";
import { loadSdk, sdkFolder, typeErrors } from "../../support/sdk.js";

const locations = (x: number) => ({
  sampleLocationsPerPixel: 2,
  sampleLocationGridSize: { width: 1, height: 1 },
  pSampleLocations: [
    { x, y: 0.25 },
    { x: 0.75, y: 1 },
  ],
});

const INPUTS = [
  ["the sample", {}, sampleIr],
  ["the five supplied pages", needsCorpus, () => corpusIr("supplied")],
] as const;

for (const [input, needs, irOf] of INPUTS) {
  async function setUp(options = {}) {
    const { simulator, validation } = await loadSdk(await irOf());
    return validation.withValidation(simulator.createSimulator(options));
  }
  const breaks = (rule: string) => ({ name: "ValidationError", message: new RegExp(rule) });

  describe(`the simulator of ${input}`, needs, () => {
    test("it records commands with copies of their arguments, and keeps their state", async () => {
      const api = await setUp();
      const commandBuffer = api.beginCommandBuffer();
      const info = locations(0.25);
      api.vkCmdSetSampleLocationsEXT(commandBuffer, info);
      api.vkCmdSetRasterizationSamplesEXT(commandBuffer, 4);
      api.vkCmdSetRasterizationSamplesEXT(commandBuffer, 2);
      info.pSampleLocations[0]!.x = 0;

      assert.deepEqual(
        api.recorded(commandBuffer).map(({ command, args }) => [command, args]),
        [
          ["vkCmdSetSampleLocationsEXT", { commandBuffer, pSampleLocationsInfo: locations(0.25) }],
          ["vkCmdSetRasterizationSamplesEXT", { commandBuffer, rasterizationSamples: 4 }],
          ["vkCmdSetRasterizationSamplesEXT", { commandBuffer, rasterizationSamples: 2 }],
        ],
      );
      assert.deepEqual(api.dynamicState(commandBuffer), {
        pSampleLocationsInfo: locations(0.25),
        rasterizationSamples: 2,
      });
      assert.deepEqual(api.drawState(commandBuffer).multisampling.pattern.locations, [
        { x: 0.25, y: 0.25 },
        { x: 0.75, y: 0.9375 },
      ]);
      api.submit(commandBuffer);
      assert.equal(api.trace().filter(({ queue }) => queue).length, 3);
      api.beginCommandBuffer(commandBuffer);
      assert.deepEqual([api.recorded(commandBuffer), api.dynamicState(commandBuffer)], [[], {}]);
    });

    test("a call outside recording, a null pointer and a made-up handle each break their rule", async () => {
      const api = await setUp();
      const commandBuffer = api.createCommandBuffer();
      const set = (handle: bigint, info: object | null) => () => api.vkCmdSetSampleLocationsEXT(handle, info);
      assert.throws(
        set(commandBuffer, locations(0)),
        breaks("VUID-vkCmdSetSampleLocationsEXT-commandBuffer-recording"),
      );
      api.beginCommandBuffer(commandBuffer);
      assert.throws(set(commandBuffer, null), breaks("VUID-vkCmdSetSampleLocationsEXT-pSampleLocationsInfo-parameter"));
      assert.throws(set(7n, locations(0)), breaks("VUID-vkCmdSetSampleLocationsEXT-commandBuffer-parameter"));
      api.endCommandBuffer(commandBuffer);
      assert.throws(
        () => api.vkCmdSetRasterizationSamplesEXT(commandBuffer, 2),
        breaks("VUID-vkCmdSetRasterizationSamplesEXT-commandBuffer-recording"),
      );
      assert.deepEqual(api.recorded(commandBuffer), []);
    });

    test("a sample count must be one bit", async () => {
      const api = await setUp();
      assert.throws(
        () => api.vkCmdSetRasterizationSamplesEXT(api.beginCommandBuffer(), 3),
        breaks("rasterizationSamples-parameter"),
      );
    });

    test("a pool of the wrong family, and a video coding scope, break theirs", async () => {
      const api = await setUp();
      const compute = api.beginCommandBuffer(api.createCommandBuffer({ queueFamily: 1 }));
      assert.throws(() => api.vkCmdSetRasterizationSamplesEXT(compute, 2), breaks("commandBuffer-cmdpool"));
      const coding = api.beginCommandBuffer();
      api.setScope(coding, "VideoCoding", true);
      assert.throws(() => api.vkCmdSetRasterizationSamplesEXT(coding, 2), breaks("videocoding"));
    });

    test("01530 follows the subpass of a render pass that a shortcut began", async () => {
      const api = await setUp({ properties: { variableSampleLocations: false } });
      const commandBuffer = api.beginCommandBuffer();
      const pPostSubpassSampleLocations = [0, 1].map((subpassIndex) => ({
        subpassIndex,
        sampleLocationsInfo: locations(subpassIndex / 2),
      }));
      api.beginRenderPass(commandBuffer, { subpassCount: 2, sampleLocations: { pPostSubpassSampleLocations } });
      api.vkCmdSetSampleLocationsEXT(commandBuffer, locations(0));
      api.nextSubpass(commandBuffer);
      assert.throws(() => api.vkCmdSetSampleLocationsEXT(commandBuffer, locations(0)), breaks("01530"));
      api.vkCmdSetSampleLocationsEXT(commandBuffer, locations(0.5));
    });

    test(
      "a real device's profile raises no false alarm, although the input lacks its enumerators",
      needsCorpus,
      async () => {
        const api = await setUp({ profile: corpusPath("profiles", "llvmpipe.json") });
        const commandBuffer = api.beginCommandBuffer();
        api.vkCmdSetRasterizationSamplesEXT(commandBuffer, 4);
        assert.equal(api.drawState(commandBuffer).multisampling.pattern.kind, "standard");
      },
    );

    test("it compiles alone, with no Node types", async () => {
      assert.equal(typeErrors(await sdkFolder(await irOf(), ["simulator"]), {}, { types: [] }), "");
    });
  });
}

test("without validation, a command outside recording is left out, and the trace says so", async () => {
  const api = (await loadSdk(await sampleIr())).simulator.createSimulator();
  const commandBuffer = api.createCommandBuffer();
  api.vkCmdSetRasterizationSamplesEXT(commandBuffer, 2);
  assert.deepEqual([api.recorded(commandBuffer), api.trace().map(({ status }) => status)], [[], ["ignored"]]);
});

test("the trace, the state and the snapshots are typed by command", needsCorpus, async () => {
  const commands = ["Draw", "DrawIndexed", "Dispatch", "BindPipeline", "SetViewport", "SetStencilCompareMask"];
  const ir = selectOnly(
    await corpusIr(),
    commands.map((name) => `vkCmd${name}`),
  );
  const usage = `
    import type { Vulkan, VkPipeline } from "./sdk/bindings/index.js";
    import { createSimulator } from "./sdk/simulator/index.js";
    const simulator = createSimulator({ features: { shaderObject: false } });
    export const api: Vulkan = simulator;
    const commandBuffer = simulator.beginCommandBuffer();
    simulator.vkCmdDraw(commandBuffer, 3, 1, 0, 0);
    for (const call of simulator.trace()) {
      if (call.command === "vkCmdDraw") call.args.vertexCount satisfies number;
      // @ts-expect-error A dispatch has no vertices.
      if (call.command === "vkCmdDispatch") call.args.vertexCount;
    }
    for (const draw of simulator.draws()) {
      draw.pipeline satisfies VkPipeline | null;
      draw.state.pViewports?.[0]?.width satisfies number | undefined;
      draw.state.compareMask?.front satisfies number | undefined;
      if (draw.command === "vkCmdDrawIndexed") draw.args.indexCount satisfies number;
      simulator.coverage(draw, [{ x: 0, y: 0 }, { x: 1, y: 0 }, { x: 0, y: 1 }]);
      // @ts-expect-error No dynamic state has this value.
      draw.state.colour;
      // @ts-expect-error A dispatch is not a draw.
      draw.command === "vkCmdDispatch";
    }`;
  assert.equal(typeErrors(await sdkFolder(ir, ["simulator"]), { "usage.ts": usage }, { types: [] }), "");
});
