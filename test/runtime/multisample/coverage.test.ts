import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { SaxesParser } from "saxes";
import {
  coverageSvg,
  customPattern,
  standardPattern,
  triangleCoverage,
} from "../../../src/runtime/multisample/index.js";

const point = (x: number, y: number) => ({ x, y });
const triangle = (...[a, b, c, d, e, f]: number[]) => [point(a!, b!), point(c!, d!), point(e!, f!)] as const;

test("a sample on a top or left edge is covered, and one on a bottom or right edge is not", () => {
  const { fragments } = triangleCoverage(triangle(0.5, 0.5, 2.5, 0.5, 0.5, 2.5), standardPattern(1));
  assert.deepEqual(
    fragments().map(({ x, y }) => [x, y]),
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
  );
});

test("each bit of a mask is one sample", () => {
  // Left of x = 0.5 are samples 0 (0.375) and 2 (0.125).
  const left = triangle(0.5, -50, 0.5, 50, -50, 0);
  assert.equal(triangleCoverage(left, standardPattern(4)).maskAt(0, 0), 0b0101);
  assert.equal(triangleCoverage(left, standardPattern(4), { sampleMask: [0b1100] }).maskAt(0, 0), 0b0100);
});

test("triangles that tile a square cover each of its samples exactly once", () => {
  const inside = fc.integer({ min: 1, max: 63 }).map((sixteenths) => sixteenths / 16);
  const property = fc.property(inside, inside, fc.constantFrom(1, 2, 4, 8, 16), (x, y, samples) => {
    const corners = [point(0, 0), point(4, 0), point(4, 4), point(0, 4)];
    const fan = corners.map((corner, index) => {
      const next = corners[(index + 1) % 4]!;
      return triangleCoverage(
        index % 2 ? [corner, next, point(x, y)] : [next, corner, point(x, y)],
        standardPattern(samples),
      );
    });
    for (let pixel = 0; pixel < 16; pixel++) {
      const masks = fan.map(({ maskAt }) => maskAt(pixel % 4, pixel >> 2));
      assert.equal(
        masks.reduce((a, b) => a + b),
        2 ** samples - 1,
      );
      assert.equal(
        masks.reduce((a, b) => a | b),
        2 ** samples - 1,
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a custom grid gives neighbouring pixels different samples", () => {
  const pSampleLocations = [point(0.5, 0.125), point(0.5, 0.875)];
  const pattern = customPattern({
    sampleLocationsPerPixel: 1,
    sampleLocationGridSize: { width: 2, height: 1 },
    pSampleLocations,
  });
  const upper = triangleCoverage(triangle(-99, 0.5, 99, 0.5, 0, -99), pattern, {
    area: { x: -1, y: 0, width: 5, height: 1 },
  });
  assert.deepEqual(
    upper.fragments().map(({ x }) => x),
    [0, 2],
  );
});

test("64 samples take two words", () => {
  const pSampleLocations = Array.from({ length: 64 }, (_, index) => point((index % 8) / 8, Math.floor(index / 8) / 8));
  const pattern = customPattern({
    sampleLocationsPerPixel: 64,
    sampleLocationGridSize: { width: 1, height: 1 },
    pSampleLocations,
  });
  const { maskAt } = triangleCoverage(triangle(-9, 0.7, 9, 0.7, 0, -9), pattern);
  assert.deepEqual([maskAt(0, 0), maskAt(0, 0, 1)], [0xffffffff, 0xffff]);
});

test("vertices are rounded to the sub-pixel precision", () => {
  const sliver = triangle(0.52, -9, 0.52, 9, -9, 0);
  assert.equal(triangleCoverage(sliver, standardPattern(1), { subPixelPrecisionBits: 8 }).maskAt(0, 0), 1);
  assert.equal(triangleCoverage(sliver, standardPattern(1), { subPixelPrecisionBits: 4 }).maskAt(0, 0), 0);
});

test("far vertices lose no precision, and impossible ones are refused", () => {
  const huge = triangle(-1e12, -1e12, 1e12, 1e12, 1e12, -1e12);
  const { fragments } = triangleCoverage(huge, standardPattern(1), { area: { x: 0, y: 0, width: 2, height: 2 } });
  assert.deepEqual(
    fragments().map(({ x, y }) => [x, y]),
    [
      [0, 0],
      [1, 0],
      [1, 1],
    ],
  );
  assert.throws(() => triangleCoverage(huge, standardPattern(1)), /give a smaller area/);
  assert.throws(() => triangleCoverage(triangle(0, 0, NaN, 1, 2, 2), standardPattern(1)), /not a finite point/);
  assert.deepEqual(triangleCoverage(triangle(0, 0, 2, 2, 4, 4), standardPattern(4)).fragments(), []);
});

test("the picture is well-formed, has a dot for each sample, and keeps its title as text", () => {
  const coverage = triangleCoverage(triangle(0.5, -50, 0.5, 50, -50, 0), standardPattern(4), {
    area: { x: 0, y: 0, width: 2, height: 1 },
  });
  const parser = new SaxesParser();
  const fills: string[] = [];
  const texts: string[] = [];
  parser.on("opentag", ({ name, attributes }) => void (name === "circle" && fills.push(attributes.fill!)));
  parser.on("text", (text) => void texts.push(text));
  parser.write(coverageSvg(coverage, { title: "</title><script>&\u001b" })).close();
  assert.deepEqual(
    fills.slice(0, 8).map((fill) => fill !== "#fff"),
    [true, false, true, false, false, false, false, false],
  );
  assert.ok(texts.includes("</title><script>& "));
  assert.ok(texts.includes("0x5"));
});
