import assert from "node:assert/strict";
import { test } from "node:test";
import * as multisample from "../../../src/runtime/multisample/index.js";
import { corpusIr } from "../../support/ir.js";
import { needsCorpus } from "../../support/corpus.js";

const { coarseMask, coarseOrder, fragmentShadingRateOrder, fragmentSize, standardPattern, triangleCoverage } =
  multisample;
const [CUSTOM, PIXEL_MAJOR, SAMPLE_MAJOR] = [1, 2, 3];
const [RATE_2X1, RATE_2X2, RATE_4X4] = [6, 8, 11];
const spell = ({ locations }: multisample.CoarseOrder) =>
  locations.map(({ pixelX, pixelY, sample }) => `${pixelX}${pixelY}${sample}`).join(" ");

test("fragment sizes follow the names of the shading rates", needsCorpus, async () => {
  const { enums } = await corpusIr();
  for (const [name, value] of Object.entries(enums.VkShadingRatePaletteEntryNV!.values)) {
    const side = name.includes("NO_INVOCATIONS") ? 0 : 1;
    const [, width = side, height = side] = /(\d)X(\d)/.exec(name) ?? [];
    assert.deepEqual(fragmentSize(Number(value)), { width: Number(width), height: Number(height) }, name);
  }
  assert.deepEqual(
    ["CUSTOM", "PIXEL_MAJOR", "SAMPLE_MAJOR"].map((name) =>
      Number(enums.VkCoarseSampleOrderTypeNV!.values[`VK_COARSE_SAMPLE_ORDER_TYPE_${name}_NV`]),
    ),
    [CUSTOM, PIXEL_MAJOR, SAMPLE_MAJOR],
  );
});

test("pixel-major and sample-major orders", () => {
  assert.equal(spell(coarseOrder({ sampleOrderType: PIXEL_MAJOR }, RATE_2X2, 2)), "000 001 100 101 010 011 110 111");
  assert.equal(spell(coarseOrder({ sampleOrderType: SAMPLE_MAJOR }, RATE_2X2, 2)), "000 100 010 110 001 101 011 111");
});

test("a custom order applies to its own rate and count, and the default to the others", () => {
  const state = {
    sampleOrderType: CUSTOM,
    pCustomSampleOrders: [{ shadingRate: RATE_2X1, sampleCount: 1, pSampleLocations: [{ pixelX: 1 }, {}] }],
  };
  assert.equal(spell(coarseOrder(state, RATE_2X1, 1)), "100 000");
  assert.equal(spell(coarseOrder(state, RATE_2X1, 2)), spell(coarseOrder({}, RATE_2X1, 2)));
});

test("a coverage index leads to its pixel and sample, and back", () => {
  for (let rate = 1; rate <= RATE_4X4; rate++) {
    const order = coarseOrder({ sampleOrderType: SAMPLE_MAJOR }, rate, 4);
    order.locations.forEach((_, index) => assert.equal(order.indexOf(order.locationOf(index)), index));
    assert.throws(() => order.locationOf(order.locations.length), /has no coverage index/);
    assert.throws(() => order.indexOf({ pixelX: 4, pixelY: 0, sample: 0 }), /has no sample 0 of pixel \(4, 0\)/);
  }
});

test("a custom order that is not a permutation is refused", () => {
  const order = (pSampleLocations: object[]) => () =>
    coarseOrder(
      { sampleOrderType: CUSTOM, pCustomSampleOrders: [{ shadingRate: RATE_2X1, sampleCount: 1, pSampleLocations }] },
      RATE_2X1,
      1,
    );
  assert.throws(order([{}, {}]), /listed twice/);
  assert.throws(order([{}]), /not listed/);
  assert.throws(order([{}, { pixelY: 1 }]), /outside/);
});

test("under a fragment shading rate, j = i + r × (fw × fh - 1 - p)", () => {
  const order = fragmentShadingRateOrder({ width: 4, height: 2 }, 2);
  order.locations.forEach(({ pixelX, pixelY, sample }, j) => assert.equal(j, sample + 2 * (7 - (pixelX + pixelY * 4))));
});

test("a coarse fragment's mask has its bits in the order's places", () => {
  const leftColumn = triangleCoverage(
    [
      { x: 1, y: -99 },
      { x: 1, y: 99 },
      { x: -99, y: 0 },
    ],
    standardPattern(4),
  );
  assert.deepEqual(coarseMask(leftColumn, coarseOrder({}, RATE_2X1, 4), 1, 0), [0x0f]);
  assert.deepEqual(coarseMask(leftColumn, coarseOrder({ sampleOrderType: SAMPLE_MAJOR }, RATE_2X1, 4), 0, 0), [0x55]);
  assert.deepEqual(coarseMask(leftColumn, coarseOrder({}, RATE_4X4, 4), 3, 3), [0x000f000f, 0x000f000f]);
});
