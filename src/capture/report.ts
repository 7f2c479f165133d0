import { count } from "../support/terminal.js";
import type { CaptureFinding } from "./replay.js";

export interface CaptureSummary {
  /** The calls that were read, whether or not they were understood. */
  readonly calls: number;
  /** The calls that were not checked: damaged, not in the spec, or with a value that could not be read. */
  readonly notUnderstood: number;
  readonly damagedLines: number;
  /** The VUIDs that have a check and are not muted, of all those in the spec. */
  readonly rules: { readonly enforced: number; readonly total: number };
}

/** Takes findings as they come, and holds no more of them than it shows. */
export interface Report {
  add(finding: CaptureFinding): void;
  end(summary: CaptureSummary): void;
}

const REPEATS_SHOWN = 5;

interface Group {
  readonly first: CaptureFinding;
  /** The indices of the first few calls. */
  readonly calls: number[];
  lastCall: number;
  callCount: number;
}

/** Each VUID once, at its first call, with where it recurs. */
export function textReport(write: (text: string) => void): Report {
  const groups = new Map<string, Group>();
  let total = 0;
  return {
    add(finding) {
      total++;
      const key = `${finding.vuid} ${finding.command}`;
      const group = groups.get(key);
      if (!group) return void groups.set(key, { first: finding, calls: [], lastCall: finding.line, callCount: 0 });
      if (group.lastCall === finding.line) return;
      group.lastCall = finding.line;
      if (group.callCount++ < REPEATS_SHOWN) group.calls.push(finding.index);
    },
    end({ calls, notUnderstood, rules }) {
      for (const group of groups.values()) write(describeGroup(group));
      const broken = new Set([...groups.values()].map(({ first }) => first.vuid)).size;
      const findings = total === 0 ? "No findings" : `${count(total, "finding")} of ${count(broken, "rule")}`;
      const read = `${count(calls, "call")} read, ${count(notUnderstood, "not understood", "not understood")}`;
      write(`${findings}. ${read}. ${count(rules.enforced, "of", "of")} ${count(rules.total, "rule")} enforced.\n`);
    },
  };
}

function describeGroup({ first, calls, callCount }: Group): string {
  const { vuid, index, line, command, path, message, link } = first;
  const lines = [`call ${index} (line ${line}): ${command}${path ? `: ${path}` : ""}`, ...message.split("\n")];
  if (link) lines.push(link);
  if (callCount > 0)
    lines.push(
      `Also on ${count(callCount, "more call")}: ${calls.join(", ")}${callCount > calls.length ? ", ..." : ""}`,
    );
  return `${vuid}\n${lines.map((text) => `  ${text}\n`).join("")}\n`;
}

/** One document with a finding on each line. The counts come last, since they are not known until then. */
export function jsonReport(write: (text: string) => void): Report {
  const opening = '{\n  "findings": [';
  let previous: string | undefined;
  return {
    add({ vuid, index, line, command, path, message, values, text, link }) {
      write(previous === undefined ? `${opening}\n` : `${previous},\n`);
      const shown = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, jsonValue(value)]));
      previous = `    ${JSON.stringify({ vuid, index, line, command, path, message, values: shown, text, link })}`;
    },
    end(summary) {
      const findings = previous === undefined ? `${opening}]` : `${previous}\n  ]`;
      write(`${findings},${JSON.stringify(summary, null, 2).slice(1)}\n`);
    },
  };
}

/** What JSON has no exact number for is a string. */
function jsonValue(value: unknown): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
  if (Array.isArray(value)) return value.map(jsonValue);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, jsonValue(member)]));
}
