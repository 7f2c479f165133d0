import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { PNG } from "pngjs";
import { packagePath } from "../../src/support/package.js";
import { scratch } from "../support/cli.js";
import { needsAll, needsLayers, needsProgram } from "../support/driver.js";
import { loadExamples } from "../support/examples.js";
import { fullIr, needsFullSpec, needsSystemRegistry, systemIr } from "../support/full-spec.js";
import { sdkFolder, typeErrors } from "../support/sdk.js";

const needs = needsAll(needsLayers, needsProgram("glslangValidator"), needsFullSpec);

async function open(ir) {
  const folder = await sdkFolder(ir, ["native"]);
  const api = createRequire(import.meta.url)(join(folder, "sdk.cjs")).native.loadVulkan();
  const messages = [];
  return {
    folder,
    api,
    messages,
    options: { onMessage: (text) => messages.push(text) },
    ...(await loadExamples(folder)),
  };
}

function assertCountsSteps({ api, options, messages, countCollatzSteps }) {
  const steps = (n) => (n === 1 ? 0 : 1 + steps(n % 2 ? 3 * n + 1 : n / 2));
  const numbers = Array.from({ length: 1000 }, (_, index) => index + 1);
  const counted = countCollatzSteps(api, numbers, options);
  assert.deepEqual(counted, numbers.map(steps));
  assert.equal(counted[26], 111);
  assert.deepEqual(messages, []);
}

describe("the examples, under the Khronos layers", needs, () => {
  let examples;
  before(async () => (examples = await open(await fullIr())));

  test("the layers do speak up", () => {
    const { api, withGpu } = examples;
    const messages = [];
    withGpu(api, { onMessage: (text) => messages.push(text) }, 0, ({ device }) => api.vkCreateFence(device, {}));
    assert.match(messages.join(), /VUID-vkDestroyDevice-device-/);
  });

  test("the device report describes lavapipe", () => {
    const { api, options, messages, reportDevices } = examples;
    const report = reportDevices(api, options);
    assert.match(report, /^llvmpipe.*\n {2}Type +CPU\n {2}Vulkan +1\.\d\.\d+\n {2}Driver +llvmpipe, Mesa/);
    assert.match(report, /Sample counts +1, 4/);
    assert.deepEqual(messages, []);
  });

  test("the compute shader counts Collatz steps", () => assertCountsSteps(examples));

  test("the triangle has the colours and the coverage that its vertices give", () => {
    const { api, options, messages, drawTriangle } = examples;
    const { width, height, pixels } = drawTriangle(api, options);
    assert.deepEqual(messages, []);
    // The weights of the corners at (128, 32), (224, 224) and (32, 224), which are red, green and blue.
    const weights = (x, y) => [(224 - y) / 192, (x - 128) / 192 + (y - 32) / 384, (128 - x) / 192 + (y - 32) / 384];
    const standardSamples = [
      [0.375, 0.125],
      [0.875, 0.375],
      [0.125, 0.625],
      [0.625, 0.875],
    ];
    const coverages = new Set();
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const covered = standardSamples.filter(([dx, dy]) => Math.min(...weights(x + dx, y + dy)) > 0).length;
        const expected = [...weights(x + 0.5, y + 0.5).map((weight) => (Math.max(weight, 0) * 255 * covered) / 4), 255];
        const pixel = pixels.subarray((y * width + x) * 4).subarray(0, 4);
        if (expected.some((value, index) => Math.abs(value - pixel[index]) > 2))
          assert.fail(`(${x}, ${y}) is ${pixel}, not ${expected}`);
        coverages.add(covered);
      }
    }
    assert.ok(coverages.size > 2, "some pixels are partly covered");
  });

  test("the triangle is written as a PNG", (context) => {
    context.mock.method(console, "log", () => {});
    const file = join(scratch(), "triangle.png");
    examples.runExample("triangle", file);
    assert.deepEqual(
      new Uint8Array(PNG.sync.read(readFileSync(file)).data),
      examples.drawTriangle(examples.api).pixels,
    );
  });

  test("they, and the SDK, compile", () => {
    const files = readdirSync(packagePath("examples"), { recursive: true }).filter((file) =>
      /^(support.)?[\w-]+\.ts$/.test(file),
    );
    const sources = files.map((file) => [file, readFileSync(packagePath("examples", file), "utf8")]);
    assert.equal(typeErrors(examples.folder, Object.fromEntries(sources), { noUncheckedIndexedAccess: true }), "");
  });
});

test("the compute example runs on an SDK from the system's vk.xml", needsAll(needs, needsSystemRegistry), async () => {
  assertCountsSteps(await open(await systemIr()));
});
