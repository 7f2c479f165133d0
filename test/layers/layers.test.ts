import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { explicitOf, UNEXPLAINED } from "./compare.js";
import { compareWithLayers, needsComparison } from "./run.js";

/** Keeps about one in `every`, the same ones each time. */
function seeded(seed: number, every: number): () => boolean {
  return () => (seed = (seed * 48271) % 0x7fffffff) % every === 0;
}

describe("a sample of mutants, under our validation and the Khronos layers", needsComparison, () => {
  let comparison;
  before(async () => {
    const only = /^(barriers|images|renderPasses|updates)\/bare|^(copies|draws|views)\/full/;
    comparison = await compareWithLayers({ only, keeps: seeded(1, 5) });
  });

  it("has valid calls that both accept", () => {
    assert.deepEqual(comparison.complaints, []);
  });

  it("gives the same explicit VUIDs", () => {
    const { length } = explicitOf(comparison.agreed);
    assert.ok(length >= 150, `only ${length} agree`);
  });

  it("leaves no disagreement unexplained", () => {
    const unexplained = comparison.disagreements.filter(({ reason }) => reason === UNEXPLAINED);
    assert.deepEqual(
      unexplained.map(({ side, vuid, mutant }) => `${vuid} is ${side} alone: ${mutant}`),
      [],
    );
  });
});
