/**
 * Draws distinct compiled explicit rules at random, and prints each sentence beside its check, for reading:
 * `tsx test/tools/sample-rules.ts SEED [SIZE] [SPEC…]`. The spec is the corpus's 1.4.357 unless one is given.
 */
import { renderCheck } from "../../src/emit/predicate/check.js";
import { compareNames, groupBy } from "../../src/ir/lookup.js";
import { printPredicate } from "../../src/rules/print.js";
import { contentHash } from "../../src/support/hash.js";
import { ruleNumber } from "../../src/runtime/validation/implementation.js";
import { compiledRules } from "../proof/prover.js";
import { corpusIr, irOf } from "../support/ir.js";

const [seed, size = "200", ...spec] = process.argv.slice(2);
if (seed === undefined || !/^[1-9]\d*$/.test(size)) {
  console.error("Usage: tsx test/tools/sample-rules.ts SEED [SIZE] [SPEC…]");
  process.exit(2);
}

/** Ranked by hash, so that a seed keeps drawing much the same rules while the grammar gains and loses others. */
function shuffled<T>(items: Iterable<T>, nameOf: (item: T) => string): T[] {
  const ranked = [...items].map((item) => ({ item, rank: contentHash(`${seed} ${nameOf(item)}`) }));
  return ranked.sort((a, b) => compareNames(a.rank, b.rank)).map(({ item }) => item);
}

const ir = await (spec.length > 0 ? irOf(...spec) : corpusIr());
const compiled = [...compiledRules(ir)].map(([vuid, predicate]) => ({ vuid, predicate }));
const distinct = groupBy(compiled, ({ vuid }) => ruleNumber(vuid) ?? vuid);
const sample = shuffled(distinct, ([number]) => number).slice(0, Number(size));

console.log(`Seed ${seed}: ${sample.length} of ${distinct.size} distinct compiled rules`);
for (const [, owners] of sample) {
  const [{ vuid, predicate }] = shuffled(owners, (rule) => rule.vuid);
  console.log(`\n${vuid}${owners.length > 1 ? ` (one of ${owners.length} owners)` : ""}`);
  console.log(`  says:  ${ir.rules[vuid].text.replaceAll("\n", "\n         ")}`);
  console.log(`  means: ${printPredicate(predicate)}`);
  console.log(`  check: ${renderCheck(ir, predicate).code}`);
}
