import { format, type Options } from "prettier";
import { splitLines, type Line } from "./lines.js";

/** The options that are known not to make one line's formatting depend on its neighbours. */
const LOCAL_OPTIONS = new Set([
  "parser",
  "filepath",
  "printWidth",
  "tabWidth",
  "trailingComma",
  "arrowParens",
  "singleQuote",
]);

/** Prettier's defaults, which an `.editorconfig` often spells out. */
const DEFAULTS: Options = { useTabs: false, endOfLine: "lf", semi: true };

/** A shape that is seen less often is cheaper to format where it stands. */
const MIN_SIGHTINGS = 4;

/** For each style, whether Prettier leaves a shape as it is, or how often it was seen until that is asked. */
const verdictsByStyle = new Map<string, Map<string, boolean | number>>();

/**
 * Gives what Prettier gives for rendered code, with less work. Most lines differ only in their names and
 * numbers, so Prettier is asked once about each shape of line. Runs of lines that it would leave alone are then held
 * back, with a placeholder that learns their indentation, while it formats the rest.
 */
export async function formatByShape(code: string, options: Options): Promise<string> {
  const isLocal = Object.entries(options).every(([key, value]) => LOCAL_OPTIONS.has(key) || DEFAULTS[key] === value);
  if (!isLocal || code.includes("$held")) return format(code, options);
  const { printWidth = 80, tabWidth = 2 } = options;
  const style = JSON.stringify(options);
  const verdicts = verdictsByStyle.get(style) ?? new Map<string, boolean | number>();
  verdictsByStyle.set(style, verdicts);

  const lines = splitLines(code);
  const settled = new Set<Line>();
  for (const line of lines) {
    if (line.kind !== "item" || widthOf(line) + (line.depth + 1) * tabWidth > printWidth) continue;
    let verdict = verdicts.get(line.shape) ?? 1;
    if (typeof verdict === "number") {
      verdict = verdict < MIN_SIGHTINGS ? verdict + 1 : await isLeftAlone(line.shape, options);
      verdicts.set(line.shape, verdict);
    }
    if (verdict === true) settled.add(line);
  }

  const { skeleton, held } = holdBack(lines, settled);
  // Our templates embed no other language, and looking for one takes a pass over the tree.
  const formatted = await format(skeleton, { ...options, embeddedLanguageFormatting: "off" });
  return restore(formatted, held, printWidth) ?? format(code, options);
}

function widthOf({ text }: Line): number {
  const end = text.indexOf("\n");
  return end === -1 ? text.length : end;
}

async function isLeftAlone(shape: string, options: Options): Promise<boolean> {
  const indent = " ".repeat(options.tabWidth ?? 2);
  const settings = shape.endsWith(",")
    ? [`x = {\n${indent}${shape}\n${indent}...x,\n};\n`]
    : [`${shape}\n`, `interface I {\n${indent}${shape}\n}\n`];
  const results = await Promise.all(
    settings.map((code) =>
      format(code, options).then(
        (formatted) => formatted === code,
        // It is not that kind of line.
        () => undefined,
      ),
    ),
  );
  return results.includes(true) && !results.includes(false);
}

/** Replaces each run of settled lines, and each other doc comment, with a numbered placeholder. */
function holdBack(lines: readonly Line[], settled: ReadonlySet<Line>): { skeleton: string; held: Line[][] } {
  const kept: string[] = [];
  const held: Line[][] = [];
  for (let start = 0, line; (line = lines[start]);) {
    let end = start;
    for (let at = start, next; line.kind !== "blank" && (next = lines[at]); at++) {
      if (settled.has(next)) end = at + 1;
      else if (next.kind !== "blank" && next.kind !== "doc") break;
    }
    const run = lines.slice(start, Math.max(end, start + 1));
    if (end > start) kept.push(`$held${held.push(run) - 1}${run.at(-1)?.text.slice(-1)}`);
    else kept.push(line.kind === "doc" ? `// $held${held.push(run) - 1}` : line.raw);
    start += run.length;
  }
  return { skeleton: kept.join("\n"), held };
}

/** Undefined if a placeholder did not come out as its lines would have: alone, ended alike, and with room for them. */
function restore(skeleton: string, held: readonly Line[][], printWidth: number): string | undefined {
  let restored = 0;
  const code = skeleton.replace(
    /^( *)(?:\/\/ )?\$held(\d+)([;,]?)$/gm,
    (_, indent: string, index: string, end: string) => {
      const run = held[Number(index)] ?? [];
      const fits = run.every((line) => line.kind !== "item" || indent.length + widthOf(line) <= printWidth);
      if (fits && run.at(-1)?.shape.slice(-1) === end) restored++;
      return run
        .filter(({ kind }, at) => kind !== "blank" || run[at - 1]?.kind !== "blank")
        .map(({ kind, text }) =>
          kind === "blank" ? "" : indent + (kind === "doc" ? text.replace(/\n\s*/g, `\n${indent} `) : text),
        )
        .join("\n");
    },
  );
  return restored === held.length ? code : undefined;
}
