/**
 * Runs every mutant under our validation and the Khronos layers. See docs/layers.md.
 *
 *   npx tsx test/tools/compare-layers.ts [--only PATTERN] [--json FILE]
 */
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { groupBy } from "../../src/ir/lookup.js";
import { explicitOf, UNEXPLAINED } from "../layers/compare.js";
import { digitsOf } from "../layers/explain.js";
import { compareWithLayers, needsComparison } from "../layers/run.js";

const { values: flags } = parseArgs({ options: { only: { type: "string" }, json: { type: "string" } } });
if (needsComparison.skip) throw new Error(`The comparison cannot run: ${needsComparison.skip}`);

const { evidence, outcomes, agreed, disagreements, complaints } = await compareWithLayers({
  only: new RegExp(flags.only ?? ""),
  onPlan: ({ name, steps }) => console.error(`${name}: ${steps.flatMap(({ mutants }) => mutants).length} mutants`),
});
const row = (count: number, text: string) => console.log(`${String(count).padStart(7)}  ${text}`);

console.log("Mutants");
for (const [outcome, mutants] of outcomes) row(mutants.length, outcome);

const explicit = explicitOf(agreed);
console.log(`\nReported by both us and the layers (${evidence.old.version}) on one call`);
row(explicit.length, `explicit VUIDs, of ${new Set(explicit.map(digitsOf)).size} distinct rules`);
row(agreed.size - explicit.length, "implicit VUIDs");

for (const [side, own] of groupBy(disagreements, ({ side }) => side)) {
  console.log(`\nFindings of ${side === "ours" ? "ours" : "the layers"} alone`);
  for (const [reason, all] of groupBy(own, ({ reason }) => reason))
    row(all.length, `${reason}: ${new Set(all.map(({ vuid }) => vuid)).size} VUIDs`);
}

const unexplained = disagreements.filter(({ reason }) => reason === UNEXPLAINED);
for (const [title, all] of groupBy(unexplained, ({ side, vuid }) => `${vuid} (${side} alone)`)) {
  console.log(`\nUnexplained: ${title}\n  ${evidence.rules[all[0].vuid].text}`);
  for (const { mutant } of all.slice(0, 3)) console.log(`  - ${mutant}`);
}
for (const complaint of complaints) console.log(`\nA finding on a valid call: ${complaint}`);
const used = new Set(disagreements.map(({ reading }) => reading));
for (const { vuids } of flags.only ? [] : evidence.readings.filter((reading) => !used.has(reading)))
  console.log(`\nA reading that is no longer needed: ${vuids.join(", ")}`);

if (flags.json) {
  const report = { outcomes: Object.fromEntries(outcomes), agreed: [...agreed].sort(), disagreements, complaints };
  writeFileSync(flags.json, JSON.stringify(report));
}
process.exitCode = unexplained.length + complaints.length > 0 ? 1 : 0;
