import assert from "node:assert/strict";
import { test } from "node:test";
import { classifyImplicit } from "../../../src/rules/implicit/classify.js";
import { ruleStatuses } from "../../../src/rules/status.js";
import { needsCorpus } from "../../support/corpus.js";
import { corpusIr } from "../../support/ir.js";
import { loadSdk } from "../../support/sdk.js";
import { Breaker } from "./breakers.js";

test("every compiled implicit rule fires from a command, and not on a near twin", needsCorpus, async (t) => {
  const ir = await corpusIr();
  const { bindings: vk, validation } = await loadSdk(ir);
  const validator = validation.createValidator();
  const breaker = new Breaker(ir, vk, validator.state);
  const fires = (vuid, command, args) => validator.check(command, args).some((finding) => finding.vuid === vuid);

  const wrong = [];
  let proved = 0;
  for (const [vuid, classified] of classifyImplicit(ir)) {
    if (ruleStatuses(ir).get(vuid).status !== "compiled") continue;
    const [command, good, bad] = breaker.calls(ir.rules[vuid].owner, classified.check);
    if (fires(vuid, command, good)) wrong.push(`${vuid} fires on a valid ${command}`);
    else if (!fires(vuid, command, bad)) wrong.push(`${vuid} is silent on a broken ${command}`);
    else proved++;
  }
  t.diagnostic(`${proved} rules proved`);
  assert.deepEqual(wrong, []);
  assert.ok(proved > 5000);
});

for (const [folder, total, least] of [
  ["site-html-1.4.357", 6882, 6500],
  ["registry-html-1.4.330", 6227, 5880],
] as const) {
  test(`at least ${least} of the ${total} implicit rules of ${folder} are covered`, needsCorpus, async () => {
    const ir = await corpusIr(folder);
    const implicit = [...ruleStatuses(ir).values()].filter(({ vuid }) => ir.rules[vuid].kind === "implicit");
    assert.equal(implicit.length, total);
    assert.deepEqual(
      implicit.filter(({ reason }) => reason?.includes("no known shape")),
      [],
    );
    const covered = implicit.filter(({ status }) => ["compiled", "implemented", "structural"].includes(status));
    assert.ok(covered.length >= least, `only ${covered.length}`);
  });
}
