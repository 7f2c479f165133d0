import { groupBy } from "../../ir/lookup.js";
import { printable } from "../../support/terminal.js";
import { CHECK_NAMES, KIND_NAMES, type Entry } from "./entry.js";
import { CHANGES, type Review, type Section } from "./review.js";
import { abridge, type Run } from "./words.js";

const SIGNS = { added: "+", removed: "-", changed: "~", renamed: ">" };

export function renderText({ title, verdict, totals, sections }: Review): string {
  const row = (label: string, cells: readonly (string | number)[]) =>
    label.padEnd(18) + cells.map((cell) => String(cell).padStart(9)).join("");
  const table = totals.length > 0 ? ["", row("", CHANGES), ...totals.map(({ kind, counts }) => row(kind, counts))] : [];
  // The summary comes last, where a terminal leaves it on the screen.
  const lines = [title, "", ...sections.flatMap(sectionLines), verdict, ...table];
  return `${lines.map((line) => printable(line).replaceAll("\n", " ")).join("\n")}\n`;
}

function sectionLines({ title, entries }: Section): string[] {
  const groups = [...groupBy(entries, ({ provider }) => provider ?? "")];
  const body = groups.flatMap(([provider, members]) => {
    const heading = provider || (groups.length > 1 ? "(provider not stated)" : "");
    const lines = members.flatMap(entryLines);
    return heading ? [heading, ...lines.map(indent)] : lines;
  });
  return [`${title} (${entries.length})`, ...body.map(indent), ""];
}

const indent = (line: string) => `  ${line}`;

function entryLines({ kind, change, name, note, check, breaking, details, words }: Entry): string[] {
  const head = [SIGNS[change], kind !== "rule" && KIND_NAMES[kind][0], name, note, check && `[${CHECK_NAMES[check]}]`];
  const body = [
    ...details.map((detail) => (breaking && detail.breaking ? `${detail.text} [breaking]` : detail.text)),
    ...(words.length > 0 ? [abridge(words).map(marked).join("")] : []),
  ];
  return [head.filter(Boolean).join(" "), ...body.map(indent).map(indent)];
}

/** As `git diff --word-diff` marks them. */
function marked({ mark, text }: Run): string {
  return mark === "added" ? `{+${text}+}` : mark === "removed" ? `[-${text}-]` : text;
}
