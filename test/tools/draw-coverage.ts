/** Writes the pictures of docs/multisampling.md: `npx tsx test/tools/draw-coverage.ts`. */
import { writeFileSync } from "node:fs";
import {
  coarseOrder,
  coverageSvg,
  customPattern,
  standardPattern,
  triangleCoverage,
} from "../../src/runtime/multisample/index.js";
import { packagePath } from "../../src/support/package.js";

const triangle = [
  { x: 0.6, y: 0.4 },
  { x: 7.5, y: 1.3 },
  { x: 2.4, y: 3.8 },
] as const;
const area = { x: 0, y: 0, width: 8, height: 4 };
const [SAMPLE_MAJOR, RATE_2X2] = [3, 8];

const alternating = customPattern({
  sampleLocationsPerPixel: 2,
  sampleLocationGridSize: { width: 2, height: 1 },
  pSampleLocations: [
    { x: 0.25, y: 0.25 },
    { x: 0.75, y: 0.75 },
    { x: 0.25, y: 0.75 },
    { x: 0.75, y: 0.3 },
  ],
});

const pictures = {
  "coverage.svg": coverageSvg(triangleCoverage(triangle, standardPattern(4), { area })),
  "coarse-order.svg": coverageSvg(triangleCoverage(triangle, alternating, { area }), {
    title: "A 2×1 grid of custom locations, in sample-major 2×2 fragments",
    coarseOrder: coarseOrder({ sampleOrderType: SAMPLE_MAJOR }, RATE_2X2, 2),
  }),
};
for (const [name, svg] of Object.entries(pictures)) writeFileSync(packagePath("docs", "images", name), svg);
