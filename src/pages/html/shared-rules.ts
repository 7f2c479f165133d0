import type { Prose } from "../../ir/types.js";
import type { Part } from "../part.js";

/** The prose of the rules read so far, by their HTML. Commands share most rules, under a VUID for each. */
export type SeenRules = Map<string, Prose>;

const OPENING = /<li>\s*<p><a id="(VUID-[^"<>\s]+)" href="#\1"><\/a>\s*<span class="vuid">\1<\/span><br>/g;
/** Stands in for a rule's id in what is parsed, with the rule's place in the page. */
const STAND_IN = "VUID-#";

/** A rule that goes to the parser, and the rules seen before that follow it, which do not. */
interface Run {
  readonly vuid: string;
  readonly body: string;
  readonly followers: Part[];
}

/** Reads `html` with `read`, but for the rules that were seen before. */
export function readSharingRules(html: string, seen: SeenRules, read: (html: string) => Part[]): Part[] {
  const runs: Run[] = [];
  let lean = "";
  let copied = 0;
  for (const { 0: opening, 1: id = "", index } of html.matchAll(OPENING)) {
    const start = index + opening.length;
    const end = index < copied ? -1 : endOfItem(html, start);
    if (end < 0) return read(html);
    const vuid = detached(id);
    const body = html.slice(start, end);
    const text = seen.get(body);
    const between = html.slice(copied, index);
    if (text !== undefined && /^<\/li>\s*$/.test(between)) {
      runs.at(-1)?.followers.push({ kind: "rule", vuid, text });
    } else {
      lean += `${between}<li>${text === undefined ? `<p>${STAND_IN}${runs.length} ${body}` : STAND_IN + runs.length}`;
      runs.push({ vuid, body, followers: [] });
    }
    copied = end;
  }
  if (runs.length === 0) return read(html);

  let found = 0;
  const parts = read(lean + html.slice(copied)).flatMap((part): Part[] => {
    const run = runs[found];
    if (part.kind !== "rule" || !run || part.vuid !== STAND_IN + found) return [part];
    found++;
    const text = seen.get(run.body) ?? part.text;
    if (!seen.has(run.body)) seen.set(detached(run.body), text);
    return [{ kind: "rule", vuid: run.vuid, text }, ...run.followers];
  });
  // Rules in an odd place, such as within a note, are read as part of its text.
  return found === runs.length ? parts : read(html);
}

/** Where the list item that is open at `from` closes, or -1. */
function endOfItem(html: string, from: number): number {
  const boundary = /<(\/?)li[ >]/g;
  boundary.lastIndex = from;
  for (let depth = 1, match; (match = boundary.exec(html));) {
    depth += match[1] ? -1 : 1;
    if (depth === 0) return match.index;
  }
  return -1;
}

/** A copy, because V8 keeps the whole page in memory for as long as a slice of it lives. */
function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}
