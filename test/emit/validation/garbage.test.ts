import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { commandShape } from "../../../src/emit/shape/command.js";
import { fieldsOf, innerName } from "../../../src/ir/lookup.js";
import { needsCorpus } from "../../support/corpus.js";
import { corpusIr } from "../../support/ir.js";
import { loadSdk } from "../../support/sdk.js";

const GARBAGE = [
  undefined,
  null,
  0,
  1,
  -1,
  0.5,
  NaN,
  7n,
  "",
  "text",
  true,
  [],
  [null],
  [[]],
  {},
  { length: 2 },
  Symbol(),
  () => {},
];

test("garbage in any command of the real API gives findings, never an exception", needsCorpus, async () => {
  const ir = await corpusIr();
  const { validation } = await loadSdk(ir);
  const draws = fc.sample(fc.nat(), { seed: 1, numRuns: 4099 });
  let drawn = 0;
  const below = (limit) => draws[drawn++ % draws.length] % limit;
  const valueOf = ({ type }, depth) => {
    const members = fieldsOf(ir, innerName(type));
    if (!members || depth > 3 || below(5) === 0) return GARBAGE[below(GARBAGE.length)];
    const struct = Object.fromEntries(members.map((member) => [member.name, valueOf(member, depth + 1)]));
    return type.extent?.kind === "counted" ? [struct] : struct;
  };

  let findings = 0;
  const backend = new Proxy({}, { get: () => () => undefined });
  const api = validation.withValidation(backend, { onFinding: () => findings++ });
  const thrown = [];
  for (const command of Object.values(ir.commands)) {
    for (let round = 0; round < 4; round++) {
      try {
        api[command.name](...commandShape(ir, command).inputs.map(({ field }) => valueOf(field, 0)));
      } catch (error) {
        thrown.push(`${command.name}: ${error.stack.split("\n", 3).join("")}`);
      }
    }
  }
  assert.deepEqual(thrown, []);
  assert.ok(findings > Object.keys(ir.commands).length);
});
