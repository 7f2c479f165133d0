import type { Coverage, RuleCoverage, Tally } from "./coverage.js";

export interface CoverageTextOptions {
  /** How many extensions and blockers to show. */
  readonly top: number;
}

const COLUMNS = ["total", "compiled", "implemented", "structural", "stub", "incomplete", "shader"] as const;

export function coverageText(coverage: Coverage, { top }: CoverageTextOptions): string {
  const { specVersion, totals, distinct, providers, blockers } = coverage;
  const isVersion = ({ name }: { name: string }) => name.startsWith("VK_VERSION_") || name === "common";
  const extensions = providers.filter((provider) => !isVersion(provider)).sort((a, b) => b.total - a.total);
  const named = (rows: typeof providers) => rows.map((row) => [row.name, row] as const);
  const more = (all: readonly unknown[]) =>
    all.length > top ? `\n  and ${number(all.length - top)} more (--top N)` : "";
  const sections = [
    tallies(specVersion ? `Vulkan ${specVersion}` : "Rules", [
      ["Implicit VUIDs", totals.implicit],
      ["Explicit VUIDs", totals.explicit],
      ["All VUIDs", totals.all],
      ["Distinct explicit rules", distinct],
    ]),
    providers.some(isVersion) && tallies("By version", named(providers.filter(isVersion))),
    extensions.length > 0 && tallies("By extension", named(extensions.slice(0, top))) + more(extensions),
    blockers.length > 0 &&
      `What blocks the most rules\n${blockers
        .slice(0, top)
        .map(({ phrase, rules, example }) => `${number(rules).padStart(7)}  ${phrase}  (${example})`)
        .join("\n")}${more(blockers)}`,
    '"covered" is compiled, implemented or structural, of the rules that are not about shaders.\n' +
      "vkrefgen explain VUID shows a rule's check, or why it has none.",
  ];
  return sections.filter(Boolean).join("\n\n");
}

/** One rule to a line, for `grep`. */
export function ruleLines(rules: readonly RuleCoverage[]): string {
  return rules
    .map(({ vuid, status, reason }) => `${status.padEnd(11)} ${vuid}${reason ? `  ${reason}` : ""}`)
    .join("\n");
}

function number(amount: number): string {
  return amount.toLocaleString("en-US");
}

function covered({ total, compiled, implemented, structural, shader }: Tally): string {
  return total === shader
    ? "-"
    : `${(Math.floor((1000 * (compiled + implemented + structural)) / (total - shader)) / 10).toFixed(1)}%`;
}

function tallies(title: string, rows: readonly (readonly [string, Tally])[]): string {
  const header = [title, ...COLUMNS, "covered"];
  const cells = [
    header,
    ...rows.map(([name, row]) => [`  ${name}`, ...COLUMNS.map((key) => number(row[key])), covered(row)]),
  ];
  const widths = header.map((_, column) => cells.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0));
  const pad = (cell: string, column: number) => cell[column === 0 ? "padEnd" : "padStart"](widths[column] ?? 0);
  return cells.map((row) => row.map(pad).join("  ")).join("\n");
}
