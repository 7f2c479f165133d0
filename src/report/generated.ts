import { structuredPatch } from "diff";
import type { FileChange } from "../emit/output/compare.js";
import { count } from "../support/terminal.js";

const MAX_LISTED = 100;
const MAX_DIFFS = 3;
const MAX_DIFF_LINES = 24;

export function changeKind({ before, after }: FileChange): "added" | "removed" | "changed" {
  return before === null ? "added" : after === null ? "removed" : "changed";
}

/** The stale files of `generate --check`, and how the first few differ. */
export function staleReport(out: string, changes: readonly FileChange[]): string {
  const words = { added: "missing", removed: "extra  ", changed: "differs" };
  const listed = changes.slice(0, MAX_LISTED).map((change) => `  ${words[changeKind(change)]}  ${change.path}`);
  if (changes.length > MAX_LISTED) listed.push(`  … and ${changes.length - MAX_LISTED} more; --json lists them all`);
  const diffs = changes.filter((change) => changeKind(change) === "changed").slice(0, MAX_DIFFS);
  return [
    [`${out} is stale in ${count(changes.length, "file")}:`, ...listed].join("\n"),
    ...diffs.map(shortDiff),
    "Run the same command without --check to update it.",
  ].join("\n\n");
}

function shortDiff({ path, before, after }: FileChange): string {
  // The bound keeps the diff of a rewritten file from taking quadratic time.
  const patch = structuredPatch(path, path, before ?? "", after ?? "", "", "", { context: 2, maxEditLength: 1000 });
  const lines = patch?.hunks.flatMap(({ oldStart, newStart, lines }) => [`@@ -${oldStart} +${newStart} @@`, ...lines]);
  const shown = lines?.slice(0, MAX_DIFF_LINES) ?? ["(too many changes to show)"];
  const more = lines && lines.length > shown.length ? [`… ${count(lines.length - shown.length, "more line")}`] : [];
  return [`--- ${path} (on disk)`, `+++ ${path} (generated)`, ...shown, ...more].join("\n");
}
