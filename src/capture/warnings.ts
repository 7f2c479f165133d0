import type { Diagnostic } from "../support/diagnostic.js";
import { count } from "../support/terminal.js";
import type { Gap } from "./replay.js";

/** Enough to see what is wrong. A file that is damaged throughout must not fill the terminal, or memory. */
const MAX_WARNINGS = 20;
const MAX_NAMES = 1000;
const NAMES_SHOWN = 8;

/** Turns the lines that were not checked into a bounded number of warnings. */
export class GapWarnings {
  readonly #gaps: { readonly first: Gap; repeats: number }[] = [];
  readonly #unknownCommands = new Set<string>();
  #unknownCalls = 0;
  #unlisted = 0;

  add(gap: Gap): void {
    if (gap.kind === "unknown command") {
      this.#unknownCalls++;
      if (this.#unknownCommands.size < MAX_NAMES) this.#unknownCommands.add(gap.command?.slice(0, 100) ?? "");
      return;
    }
    const isSame = ({ first }: { first: Gap }) => first.command === gap.command && first.cause === gap.cause;
    const same = gap.kind === "damaged" ? undefined : this.#gaps.find(isSame);
    if (same) same.repeats++;
    else if (this.#gaps.length < MAX_WARNINGS) this.#gaps.push({ first: gap, repeats: 0 });
    else this.#unlisted++;
  }

  diagnostics(file: string): Diagnostic[] {
    const all = this.#gaps.map(({ first: { kind, line, command, cause }, repeats }): Diagnostic => {
      const others = repeats > 0 ? `, and ${count(repeats, "more call")} like it,` : "";
      const skipped =
        kind === "damaged"
          ? `the line${command ? ` (${command})` : ""} was skipped`
          : `${command}${others} was not checked`;
      const remedy = "What depends on it is treated as unknown.";
      return { file, place: `line ${line}`, cause: `${skipped}: ${cause}`, remedy };
    });
    if (this.#unlisted > 0) all.push({ file, cause: `${count(this.#unlisted, "more line")} could not be checked` });
    if (this.#unknownCalls > 0) {
      const names = [...this.#unknownCommands];
      const rest = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
      all.push({
        file,
        cause: `the spec lacks the command of ${count(this.#unknownCalls, "call")}: ${names.slice(0, NAMES_SHOWN).join(", ")}${rest}`,
        remedy: "Give --spec the whole of a release that has them.",
      });
    }
    return all;
  }
}
