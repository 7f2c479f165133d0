import { formatDiagnostic, type Diagnostic } from "../support/diagnostic.js";
import { printable } from "../support/terminal.js";

export const EXIT_FINDING = 1;
export const EXIT_UNUSABLE = 2;

/** Writes a report to stdout. Nothing in it can act on the terminal. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(printable(text.endsWith("\n") ? text : `${text}\n`));
}

export function printJson(data: unknown): void {
  print(JSON.stringify(data, null, 2));
}

export function printDiagnostic(level: "warning" | "error", diagnostic: Diagnostic): void {
  clearProgress();
  process.stderr.write(`${level}: ${printable(formatDiagnostic(diagnostic))}\n`);
}

export function warn(diagnostic: Diagnostic): void {
  printDiagnostic("warning", diagnostic);
}

let progressShownAt = 0;

/** Shows one line of progress on stderr, if that is a terminal. */
export function progress(step: string, done?: number, total?: number): void {
  if (!process.stderr.isTTY || (done !== undefined && Date.now() - progressShownAt < 50)) return;
  progressShownAt = Date.now();
  process.stderr.write(`\r\x1b[K${step}${total ? ` ${done}/${total}` : ""}`);
}

export function clearProgress(): void {
  if (progressShownAt > 0) process.stderr.write("\r\x1b[K");
  progressShownAt = 0;
}

/** The text that follows a verb's options in `--help`. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  $ vkrefgen ${line}`).join("\n")}`;
}

/** Parses a flag that takes names with commas between them, and may be repeated. */
export function commaList(value: string, previous: string[] | undefined): string[] {
  return [...(previous ?? []), ...value.split(",").flatMap((name) => name.trim() || [])];
}
