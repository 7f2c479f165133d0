import assert from "node:assert/strict";
import { test } from "node:test";
import { groupBy } from "../../src/ir/lookup.js";
import { needsCorpus } from "../support/corpus.js";
import { corpusIr } from "../support/ir.js";
import { loadSdk } from "../support/sdk.js";
import { compiledRules, Prover } from "./prover.js";
import { questionsOf } from "./questions.js";

async function setUp() {
  const ir = await corpusIr();
  const rules = compiledRules(ir);
  return { rules, prover: new Prover(ir, (await loadSdk(ir)).validation.createValidator, rules) };
}

test(
  "every compiled explicit rule fires on a program that breaks it, and not on one that keeps it",
  needsCorpus,
  async (t) => {
    const { rules, prover } = await setUp();
    // Commands that share a rule and its predicate share one generated check. The script tries each of them.
    const checks = [...groupBy(rules, ([vuid]) => vuid.slice(-5)).values()].flatMap((variants) => [
      ...new Map(variants.map(([vuid, predicate]) => [predicate, vuid])).values(),
    ]);
    const failures = checks.flatMap((vuid) => {
      const outcome = prover.prove(vuid);
      return outcome.kind === "proved" ? [] : `${vuid}: ${outcome.reason}`;
    });
    const distinct = new Set([...rules.keys()].map((vuid) => vuid.slice(-5))).size;
    t.diagnostic(
      `${checks.length - failures.length} of ${checks.length} checks proved, for ${distinct} distinct rules`,
    );
    assert.deepEqual(failures, []);
    assert.ok(distinct >= 2500, `only ${distinct} distinct rules`);
  },
);

test("the state can come to know everything that a compiled rule asks of it", needsCorpus, async (t) => {
  const { rules, prover } = await setUp();
  const questions = [...questionsOf(rules)];
  const unanswered = questions.filter(([, { vuid, isKnown }]) => !prover.satisfies(vuid, isKnown));
  t.diagnostic(`${questions.length} distinct questions`);
  assert.deepEqual(
    unanswered.map(([question, { vuid }]) => `${vuid}: ${question}`),
    [],
  );
  assert.ok(questions.length >= 500, `only ${questions.length} questions`);
});
