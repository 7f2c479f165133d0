/**
 * Looks for a program that breaks, and one that keeps, each compiled explicit rule of any specification.
 * Usage: tsx test/tools/witness.ts SPEC... [--rule TEXT] [--seed TEXT]
 * With --rule, it takes only the VUIDs that contain the text, and prints their programs.
 */
import { inspect, parseArgs } from "node:util";
import { printPredicate } from "../../src/rules/print.js";
import type { Call } from "../proof/program/program.js";
import { compiledRules, Prover } from "../proof/prover.js";
import { irOf } from "../support/ir.js";
import { loadSdk } from "../support/sdk.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rule: { type: "string" }, seed: { type: "string" } },
});

/** Without what a caller may leave out. */
function brief(value: unknown, isLink = false): unknown {
  if (Array.isArray(value)) return value.map((element) => brief(element, isLink));
  if (typeof value !== "object" || value === null) return value;
  const members = Object.entries(value).filter(
    ([name, member]) => !isBlank(member, name) && (isLink || name !== "sType"),
  );
  return Object.fromEntries(members.map(([name, member]) => [name, brief(member, name === "pNext")]));
}

function isBlank(value: unknown, name: string): boolean {
  return (
    !value ||
    (typeof value === "object" && !/^p+[A-Z]/.test(name) && Object.values(value).every((inner) => isBlank(inner, "")))
  );
}

function show(keeps: boolean, calls: readonly Call[]): void {
  console.log(keeps ? "  kept by" : "  broken by");
  const handles = new Map<string, string>();
  const nameOf = (handle: string) => handles.get(handle) ?? handles.set(handle, `h${handles.size + 1}`).get(handle)!;
  for (const { command, args } of calls) {
    const text = inspect(brief(args), { depth: null, breakLength: Infinity, compact: true });
    console.log(`    ${command}(${text.replace(/\b\d{15}n/g, nameOf)})`);
  }
}

const ir = await irOf(...positionals);
const { validation } = await loadSdk(ir, ["validation"]);
const rules = compiledRules(ir);
const prover = new Prover(ir, validation.createValidator, rules, values.seed);
const tally = { proved: 0, "proved with an undefined enumerator or bit": 0, wrong: 0, unproved: 0 };
for (const [vuid, predicate] of rules) {
  if (!vuid.includes(values.rule ?? "")) continue;
  if (values.rule) console.log(`${vuid}: ${printPredicate(predicate)}`);
  const outcome = prover.prove(vuid, values.rule ? show : undefined);
  if (outcome.kind !== "proved") console.log(`${vuid}: ${outcome.reason}`);
  tally[
    outcome.kind === "proved" && !outcome.onlyValid ? "proved with an undefined enumerator or bit" : outcome.kind
  ]++;
}
console.log(tally);
process.exitCode = tally.wrong + tally.unproved > 0 ? 1 : 0;
