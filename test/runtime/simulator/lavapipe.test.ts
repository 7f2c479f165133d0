/** The same calls on the simulator and on lavapipe. `SIMULATOR_ROUNDS=10` makes the random tests ten times as long. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { needsAll, needsDriver, needsProgram } from "../../support/driver.js";
import { drawCases, SIDE, type Case } from "./support/coverage.js";
import { aspectsOf, randomColor, runProgram, transferFormats } from "./support/programs.js";
import { Random } from "./support/random.js";
import { everything, onBoth, onDriver, simulated, type Rig } from "./support/rig.js";
import { needsWholeApi, sdk, vk } from "./support/sdk.js";

const ROUNDS = Number(process.env.SIMULATOR_ROUNDS ?? 1);
const needs = needsAll(needsWholeApi, needsDriver);
const GENERAL = 1;
const range = (length: number) => Array.from({ length }, (_, index) => index);

/** Records `work`, then reads one aspect of every layer of an image. */
function readAfter(rig: Rig, image: bigint, [width, height, layerCount]: number[], { mask, size }, work) {
  const { buffer, bytes } = rig.buffer(width! * height! * layerCount! * size);
  rig.run((commandBuffer) => {
    work(commandBuffer);
    rig.barrier(commandBuffer);
    const region = { imageSubresource: { aspectMask: mask, layerCount }, imageExtent: { width, height, depth: 1 } };
    rig.api.vkCmdCopyImageToBuffer(commandBuffer, image, GENERAL, buffer, [region]);
    rig.barrier(commandBuffer);
  });
  return [...bytes];
}

function clearEach(rig: Rig, format, colors: object[]) {
  const image = rig.image(format.value, [1, 1], { arrayLayers: colors.length });
  return readAfter(rig, image, [1, 1, colors.length], aspectsOf(format)[0]!, (commandBuffer) => {
    rig.toGeneral(commandBuffer, image, 1);
    colors.forEach((color, baseArrayLayer) =>
      rig.api.vkCmdClearColorImage(commandBuffer, image, GENERAL, color, [{ ...everything(1), baseArrayLayer }]),
    );
  });
}

test("random fills, updates, copies and clears leave the same bytes, in every format", needs, (t) => {
  const formats = onDriver(transferFormats);
  assert.ok(formats.length > 50);
  const seeds = range(formats.length * ROUNDS);
  for (const seed of seeds) {
    const [simulator, driver] = onBoth((rig) => runProgram(rig, seed, formats));
    const differing = simulator.findIndex((bytes, index) => Buffer.compare(bytes, driver[index]!) !== 0);
    assert.equal(differing, -1, `seed ${seed}, ${formats[seed % formats.length].name}`);
  }
  t.diagnostic(`${seeds.length} programs over ${formats.length} formats`);
});

test("clear colours round as lavapipe's do, at ties and beyond the format's range too", needs, () => {
  const values = [0, 1, 0.5, 0.1, 0.3, 0.7, 0.9, -0.5, -1, 2, 1e5, 1 / 3];
  const formats = onDriver(transferFormats).filter((format) => "float32" in randomColor(new Random(0), format));
  const colorFormats = formats.filter((format) => aspectsOf(format)[0]!.mask === 1 && !format.name.includes("SRGB"));
  const colors = values.map((value) => ({ float32: [value, value, value, value] }));
  const [simulator, driver] = onBoth((rig) =>
    colorFormats.map((format) => [format.name, clearEach(rig, format, colors)]),
  );
  assert.deepEqual(simulator, driver);
});

test("an sRGB clear is within one step of lavapipe's approximation", needs, () => {
  const format = { value: vk.VK_FORMAT_R8G8B8A8_SRGB, ...sdk.model.model.format(vk.VK_FORMAT_R8G8B8A8_SRGB) };
  const colors = range(100).map((index) => ({ float32: range(4).map((channel) => (index * 4 + channel) / 399) }));
  const [simulator, driver] = onBoth((rig) => clearEach(rig, format, colors));
  assert.ok(simulator.every((byte, index) => Math.abs(byte - driver[index]!) <= 1));
});

test("load operations, attachment clears and resolves touch the same texels", needs, () => {
  const [simulator, driver] = onBoth((rig) => {
    const { api } = rig;
    const format = vk.VK_FORMAT_R8G8B8A8_UNORM;
    const info = { arrayLayers: 2, usage: vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT };
    const [many, one] = [4, 1].map((samples) => rig.image(format, [8, 8], { ...info, samples }));
    const color = (...float32: number[]) => ({ color: { float32 } });
    const attachment = {
      imageView: rig.view(many!, format, 1),
      imageLayout: GENERAL,
      loadOp: vk.VK_ATTACHMENT_LOAD_OP_CLEAR,
      clearValue: color(1, 0.2, 0, 1),
      resolveMode: vk.VK_RESOLVE_MODE_AVERAGE_BIT,
      resolveImageView: rig.view(one!, format, 1),
      resolveImageLayout: GENERAL,
    };
    return readAfter(rig, one!, [8, 8, 2], { mask: 1, size: 4 }, (commandBuffer) => {
      for (const image of [many!, one!]) rig.toGeneral(commandBuffer, image, 1);
      api.vkCmdBeginRendering(commandBuffer, {
        renderArea: { extent: { width: 8, height: 8 } },
        layerCount: 2,
        pColorAttachments: [attachment],
      });
      const rect = { offset: { x: 1, y: 2 }, extent: { width: 3, height: 4 } };
      api.vkCmdClearAttachments(
        commandBuffer,
        [{ aspectMask: 1, clearValue: color(0, 0, 1, 0.4) }],
        [{ rect, layerCount: 1 }],
      );
      api.vkCmdEndRendering(commandBuffer);
      rig.barrier(commandBuffer);
      const renderArea = { offset: { x: 3, y: 1 }, extent: { width: 4, height: 2 } };
      const pColorAttachments = [
        { ...attachment, imageView: attachment.resolveImageView, resolveMode: 0, clearValue: color(0, 1, 0, 0) },
      ];
      api.vkCmdBeginRendering(commandBuffer, { renderArea, layerCount: 2, pColorAttachments });
      api.vkCmdEndRendering(commandBuffer);
    });
  });
  assert.deepEqual(simulator, driver);
  assert.equal(new Set(new Uint32Array(Uint8Array.from(driver).buffer)).size, 3);
});

test("blits scale, mirror and convert as lavapipe's do", needs, () => {
  const [simulator, driver] = onBoth((rig) => {
    const source = rig.image(vk.VK_FORMAT_R8G8B8A8_UNORM, [8, 8]);
    const target = rig.image(vk.VK_FORMAT_B8G8R8A8_UNORM, [8, 4], { arrayLayers: 2 });
    const upload = rig.buffer(256);
    // Multiples of 4 have an exact average.
    upload.bytes.set(new Random(1).bytes(256).map((byte) => byte & ~3));
    const layer = (baseArrayLayer: number) => ({ aspectMask: 1, baseArrayLayer, layerCount: 1 });
    const corners = (...[x0, y0, x1, y1]: number[]) => [
      { x: x0, y: y0 },
      { x: x1, y: y1, z: 1 },
    ];
    return readAfter(rig, target, [8, 4, 2], { mask: 1, size: 4 }, (commandBuffer) => {
      const blit = (from: object, index: number, to: object, filter: number) =>
        rig.api.vkCmdBlitImage(
          commandBuffer,
          source,
          GENERAL,
          target,
          GENERAL,
          [{ srcSubresource: layer(0), srcOffsets: from, dstSubresource: layer(index), dstOffsets: to }],
          filter,
        );
      for (const image of [source, target]) rig.toGeneral(commandBuffer, image, 1);
      const region = { imageSubresource: layer(0), imageExtent: { width: 8, height: 8, depth: 1 } };
      rig.api.vkCmdCopyBufferToImage(commandBuffer, upload.buffer, source, GENERAL, [region]);
      rig.barrier(commandBuffer);
      blit(corners(6, 1, 2, 3), 0, corners(0, 0, 8, 4), vk.VK_FILTER_NEAREST);
      blit(corners(0, 0, 8, 8), 1, corners(0, 0, 4, 4), vk.VK_FILTER_LINEAR);
      blit(corners(0, 0, 8, 8), 1, corners(4, 4, 8, 0), vk.VK_FILTER_LINEAR);
    });
  });
  assert.ok(simulator.every((byte, index) => Math.abs(byte - driver[index]!) <= (index < 128 ? 0 : 1)));
});

/** Coarse steps put many samples exactly on an edge. The finest needs rounding to the device's precision. */
function randomCase(random: Random, samples: number): Case {
  const steps = random.pick([1, 2, 8, 256, 4096]);
  const coordinate = () => random.between(0, SIDE * steps) / steps;
  const isPlain = random.fraction() < 0.7;
  // Lavapipe 22 lets samples through from half a pixel outside the scissor, which the specification does not allow.
  const isWhole = isPlain || samples > 1;
  const [x, y] = isWhole ? [0, 0] : [random.between(0, 6), random.between(0, 6)];
  const side = isWhole ? SIDE : random.between(4, 10);
  return {
    triangle: range(3).map(() => ({ x: coordinate(), y: coordinate() })),
    cullMode: isPlain ? 0 : random.between(0, 2),
    frontFace: random.between(0, 1),
    scissor: { offset: { x, y }, extent: { width: side, height: side } },
  };
}

for (const samples of [1, 4]) {
  test(
    `coverage at ${samples} samples is lavapipe's on random triangles`,
    needsAll(needs, needsCorpus, needsProgram("glslangValidator")),
    (t) => {
      const random = new Random(samples);
      const cases = range(500 * ROUNDS).map(() => randomCase(random, samples));
      const expected = onDriver((rig) => drawCases(rig, samples, cases));
      const rig = simulated();
      drawCases(rig, samples, cases);
      const draws = rig.api.draws();
      assert.equal(draws.length, cases.length);
      cases.forEach((each, index) => {
        const coverage = rig.api.coverage(draws[index], each.triangle);
        const masks = range(SIDE * SIDE).map((pixel) => coverage.maskAt(pixel % SIDE, Math.floor(pixel / SIDE)));
        assert.deepEqual(masks, expected[index], JSON.stringify(each));
      });
      assert.equal(new Set(expected.flat()).size, 2 ** samples);
      t.diagnostic(`${cases.length} triangles, ${expected.flat().filter(Boolean).length} covered pixels`);
    },
  );
}

test("with lavapipe's profile, each query returns what lavapipe returns", needsAll(needs, needsCorpus), () => {
  const { facts } = sdk.model.model;
  const chain = (pattern: RegExp, listed: (name: string) => boolean) =>
    Object.keys(facts.links).flatMap((name) =>
      pattern.test(name) && listed(name) ? { sType: facts.links[name] } : [],
    );
  const ask = (rig: Rig, { api, physicalDevice: gpu } = rig) => ({
    properties: api.vkGetPhysicalDeviceProperties2(gpu, {
      pNext: chain(/^VkPhysicalDevice.+Properties/, (name) =>
        /Vulkan1[123]|Subgroup|Driver|Multi[vD]|PushDescriptor|LineRaster/.test(name),
      ),
    }),
    features: api.vkGetPhysicalDeviceFeatures2(gpu, { pNext: chain(/^VkPhysicalDevice.+Features[A-Z]*$/, () => true) }),
    cache: api.vkGetPipelineCacheData(rig.device, rig.create("PipelineCache")),
    families: api.vkGetPhysicalDeviceQueueFamilyProperties2(gpu),
    extensions: api
      .vkEnumerateDeviceExtensionProperties(gpu)
      .sort((a, b) => (a.extensionName < b.extensionName ? -1 : 1)),
    formats: range(185).map((format) =>
      api.vkGetPhysicalDeviceFormatProperties2(gpu, format, {
        pNext: [{ sType: vk.VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3 }],
      }),
    ),
  });
  const [simulator, driver] = [ask(simulated({ profile: corpusPath("profiles", "llvmpipe.json") })), onDriver(ask)];
  // These follow the processor that lavapipe runs on.
  for (const { properties } of [simulator, driver]) {
    properties.properties.deviceName = "";
    for (const link of properties.pNext)
      for (const name of Object.keys(link)) if (/ubgroupSize$/.test(name)) link[name] = 0;
  }
  assert.deepEqual(simulator, driver);
});
