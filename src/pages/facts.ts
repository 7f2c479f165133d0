import type { PageFacts } from "./page.js";
import type { Part } from "./part.js";
import { unmarked } from "./prose.js";

type Facts = { -readonly [Key in keyof PageFacts]: PageFacts[Key] };
type ListFact = "successCodes" | "errorCodes" | "extends" | "extendedBy";

/** The terms that introduce a list of facts within a box. */
const LIST_TERMS: readonly (readonly [RegExp, ListFact])[] = [
  [/^(?:Success|On success, this command returns)$/, "successCodes"],
  [/^(?:Failure|On failure, this command returns)$/, "errorCodes"],
  [/^Extends the structures?$/, "extends"],
  [/^Extended by(?: the structures?)?$/, "extendedBy"],
];

const BOX_TITLES = new Set(["Return Codes", "Structure Chaining", "Command Properties"]);

export function isFactHeading(text: string): boolean {
  return BOX_TITLES.has(text) || LIST_TERMS.some(([term]) => term.test(text));
}

/** Takes the boxes that state facts out of a page's parts. */
export function separateFacts(parts: readonly Part[]): { readonly facts: PageFacts; readonly rest: Part[] } {
  const facts: Facts = {};
  const rest: Part[] = [];
  let heading = "";
  let inBox = false;
  for (const part of parts) {
    if (part.kind === "heading") {
      heading = part.text;
      inBox = BOX_TITLES.has(heading) || (inBox && isFactHeading(heading));
      if (!inBox) rest.push(part);
    } else if (!inBox || !readFact(heading, part, facts)) {
      rest.push(part);
    }
  }
  return { facts, rest };
}

function readFact(heading: string, part: Part, facts: Facts): boolean {
  const key = LIST_TERMS.find(([term]) => term.test(heading))?.[1];
  if (key && (part.kind === "list" || part.kind === "paragraph")) {
    const names = (part.kind === "list" ? part.items : [part.text]).map(unmarked);
    if (facts[key] || !names.every((name) => /^\w+$/.test(name))) return false;
    facts[key] = names.filter((name) => name !== "None");
    return true;
  }
  if (part.kind !== "table" || heading !== "Command Properties") return false;
  const [titles = [], cells = []] = part.rows;
  titles.forEach((title, column) => {
    const values = unmarked(cells[column] ?? "")
      .split(/\s+/)
      .filter((value) => /^\w+$/.test(value));
    readCommandProperty(title, values, facts);
  });
  return true;
}

function readCommandProperty(title: string, values: readonly string[], facts: Facts): void {
  if (values.length === 0) return;
  if (title === "Command Buffer Levels") facts.bufferLevels = values;
  else if (title === "Render Pass Scope") facts.renderPassScope = values[0];
  else if (title === "Video Coding Scope") facts.videoCodingScope = values[0];
  else if (title === "Supported Queue Types") facts.queueTypes = values;
  else if (title === "Command Type") facts.commandTypes = values;
}
