import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { customPattern, locationsAt, samePattern, standardPattern } from "../../../src/runtime/multisample/index.js";
import { corpusPath, needsCorpus } from "../../support/corpus.js";

const grid = (width: number, height: number, samples: number, points: number[][]) => ({
  sampleLocationsPerPixel: samples,
  sampleLocationGridSize: { width, height },
  pSampleLocations: points.map(([x, y]) => ({ x, y })),
});

test("the standard locations are those in the rasterization chapter's table", needsCorpus, () => {
  const chapter = readFileSync(corpusPath("chapters-1.4.357", "primsrast.html"), "utf8");
  const table = /Standard Sample Locations<\/caption>(.*?)<\/table>/s
    .exec(chapter)![1]!
    .replace(/<svg.*?<\/svg>/gs, "");
  const listed = [...table.matchAll(/\(([\d.]+),\s*([\d.]+)\)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
  assert.deepEqual(
    [1, 2, 4, 8, 16].flatMap((samples) => standardPattern(samples).locations),
    listed,
  );
});

test("32 samples have no standard locations", () => {
  assert.throws(() => standardPattern(32), /no standard locations/);
});

test("a grid repeats over the framebuffer, row by row", () => {
  const pattern = customPattern(
    grid(2, 2, 1, [
      [0, 0],
      [0.25, 0],
      [0, 0.5],
      [0.25, 0.5],
    ]),
  );
  assert.deepEqual(locationsAt(pattern, 7, 4), [{ x: 0.25, y: 0 }]);
  assert.deepEqual(locationsAt(pattern, 2, 3), [{ x: 0, y: 0.5 }]);
  assert.deepEqual(locationsAt(pattern, -1, -1), [{ x: 0.25, y: 0.5 }]);
});

test("locations are clamped to the device's range and rounded to its precision", () => {
  const info = grid(1, 1, 2, [
    [-3, 1],
    [0.3, NaN],
  ]);
  assert.deepEqual(customPattern(info).locations, [
    { x: 0, y: 15 / 16 },
    { x: 5 / 16, y: 0 },
  ]);
  const limits = { sampleLocationCoordinateRange: [0.1, 0.9], sampleLocationSubPixelBits: 2 };
  assert.deepEqual(customPattern(info, limits).locations, [
    { x: 0.25, y: 0.75 },
    { x: 0.25, y: 0.25 },
  ]);
});

test("locations that do not fill their grid are refused", () => {
  assert.throws(() => customPattern(grid(2, 1, 2, [[0, 0]])), /needs 4 locations, but 1 are given/);
  assert.throws(() => customPattern({}), /empty/);
});

test("patterns are compared by the samples of each pixel, not by their grids", () => {
  assert.ok(
    samePattern(
      standardPattern(1),
      customPattern(
        grid(2, 1, 1, [
          [0.5, 0.5],
          [0.51, 0.5],
        ]),
      ),
    ),
  );
  assert.ok(
    !samePattern(
      standardPattern(1),
      customPattern(
        grid(2, 1, 1, [
          [0.5, 0.5],
          [0.6, 0.5],
        ]),
      ),
    ),
  );
});
