/** The corpus's captures, and what must hold of them however they are damaged. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Replay, type CaptureFinding, type Gap } from "../../src/capture/replay.js";
import { corpusPath } from "../support/corpus.js";
import { corpusIr } from "../support/ir.js";
import { loadSdk } from "../support/sdk.js";

export function linesOf(name: string): string[] {
  return readFileSync(name.endsWith(".jsonl") ? name : corpusPath("captures", `${name}.jsonl`), "utf8").split("\n");
}

let loading;

export async function replayer() {
  const ir = await corpusIr();
  const { validation } = await (loading ??= loadSdk(ir));
  return (lines: readonly string[]) => {
    const findings: CaptureFinding[] = [];
    const gaps: Gap[] = [];
    const replay = new Replay(ir, validation.createValidator(), {
      finding: (finding) => findings.push(finding),
      gap: (gap) => gaps.push(gap),
    });
    for (const line of lines) replay.read(line);
    return { findings, gaps, calls: replay.calls };
  };
}

type Run = Awaited<ReturnType<typeof replayer>>;

const DAMAGES = [
  (line: string, at: number) => line.slice(0, 1 + (at % Math.max(line.length - 1, 1))),
  (line: string, at: number) => `${line.slice(0, at % line.length)}\0\0\0${line.slice(at % line.length)}`,
  () => "?",
  (line: string) => line.replace(/"name":"(vk\w+)"/, '"name":"$1Future"'),
];

const places = (lines: readonly string[]) => fc.integer({ min: 0, max: lines.length - 2 });

/** Losing calls, to damage or by starting late, loses findings at most. It never adds one. */
export function lossAddsNoFinding(run: Run, lines: readonly string[]) {
  const key = ({ vuid, index }: CaptureFinding) => `${vuid} on call ${index}`;
  const whole = new Set(run(lines).findings.map(key));
  const damage = fc.tuple(places(lines), fc.constantFrom(...DAMAGES), fc.nat(5000));
  return fc.property(fc.array(damage, { maxLength: 12 }), fc.oneof(fc.constant(0), places(lines)), (damages, start) => {
    const damaged = [...lines];
    for (const [place, harm, at] of damages) damaged[place] = harm(lines[place], at);
    assert.deepEqual(
      run(damaged.slice(start))
        .findings.map(key)
        .filter((finding) => !whole.has(finding)),
      [],
    );
  });
}

const JUNK = ["null", "-1", "0", "1.5", "1e300", "4294967295", "18446744073709551615", "nan", "true", '""', '"0x1"'];
const SHAPES = [
  '"VK_NULL_HANDLE"',
  '"Unhandled VkFoo"',
  '"__proto__"',
  "[]",
  "[null]",
  "[[1]]",
  "{}",
  '{"length":1e15}',
];
const VALUE = /(?<=[:,[])(?:null|-?[\d.]+|"[^"]*"(?!:)|\[[^[\]]*\]|\{[^{}]*\})/g;

/** Any value may stand anywhere: the run ends, counts every call, and no rule throws. */
export function junkIsSurvived(run: Run, lines: readonly string[]) {
  const change = fc.tuple(places(lines), fc.nat(), fc.constantFrom(...JUNK, ...SHAPES));
  return fc.property(fc.array(change, { minLength: 20, maxLength: 80 }), (changes) => {
    const changed = [...lines];
    for (const [place, choice, junk] of changes) {
      const line = lines[place];
      const values = [...line.matchAll(VALUE)].filter(({ index }) => index > line.indexOf('"args":{') + 7);
      if (!line.includes('"args":{') || values.length === 0) continue;
      const { index, 0: old } = values[choice % values.length];
      changed[place] = line.slice(0, index) + junk + line.slice(index + old.length);
    }
    const { calls, findings } = run(changed);
    assert.equal(calls, lines.filter((line) => line.includes('"vkFunc"')).length);
    assert.deepEqual(
      findings
        .filter(({ message }) => message.includes("cannot be checked"))
        .map(({ command, message }) => `${command}: ${message}`),
      [],
    );
  });
}
