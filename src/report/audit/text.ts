import { groupBy } from "../../ir/lookup.js";
import { count, printable } from "../../support/terminal.js";
import { DEFECT_TITLES, type Audit, type Defect } from "./defect.js";

export function renderAudit({ partial, defects }: Audit): string {
  const byKind = groupBy(defects, ({ kind }) => kind);
  const sections = Object.entries(DEFECT_TITLES).flatMap(([kind, title]) => {
    const found = byKind.get(kind);
    return found ? [`${title} (${found.length})`, ...found.flatMap(defectLines), ""] : [];
  });
  const lines = [
    ...sections,
    defects.length === 0 ? "No defects found." : `${count(defects.length, "defect")} found.`,
    ...(partial ? ["The input is only part of a release, so names that it does not define were not counted."] : []),
  ];
  return `${lines.map((line) => printable(line).replaceAll("\n", " ")).join("\n")}\n`;
}

function defectLines({ subject, message, file, also }: Defect): string[] {
  const others = also.length > 0 ? ` and ${count(also.length, "more VUID")}` : "";
  return [`  ${subject}${file && file !== subject ? ` (${file})` : ""}${others}`, `    ${message}`];
}
