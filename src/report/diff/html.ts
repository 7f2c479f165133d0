import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { packagePath } from "../../support/package.js";
import { printable } from "../../support/terminal.js";
import { CHECK_NAMES, KIND_NAMES } from "./entry.js";
import { CHANGES, type Review } from "./review.js";

/** One page that needs nothing else, and whose content security policy lets it load nothing else. */
export function renderHtml(review: Review): string {
  const read = (name: string) =>
    readFileSync(packagePath("templates", "report", name), "utf8").replaceAll("\r\n", "\n");
  const inline = (text: string) => ({ text, hash: createHash("sha256").update(text).digest("base64") });
  const entries = review.sections.flatMap((section) => section.entries);
  const view = {
    ...review,
    changes: CHANGES,
    kinds: Object.entries(KIND_NAMES)
      .filter(([kind]) => entries.some((entry) => entry.kind === kind))
      .map(([kind, [, many]]) => ({ kind, label: kind === "rule" ? "rules" : many })),
    checks: CHECK_NAMES,
    sections: review.sections.map((section) => ({
      ...section,
      entries: section.entries.map((entry) => ({
        ...entry,
        kindName: entry.kind === "rule" ? "rule" : KIND_NAMES[entry.kind][0],
        checkName: entry.check && CHECK_NAMES[entry.check],
        vuids: entry.vuids.filter((vuid) => vuid !== entry.name).join("\n"),
        words: entry.words.map(({ mark, text }) => ({ text, added: mark === "added", removed: mark === "removed" })),
      })),
    })),
    style: inline(read("diff.css")),
    script: inline(read("diff.js")),
  };
  return printable(Handlebars.compile(read("diff.html"), { strict: true, preventIndent: true })(view));
}
