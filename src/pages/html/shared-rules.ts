import type { Prose } from "../../ir/types.js";
import type { Part } from "../part.js";

/** The prose of the rules read so far, by their HTML. Commands share most rules, under a VUID for each. */
export type SeenRules = Map<string, Prose>;

const OPENING = /<li>\s*<p><a id="(VUID-[^"<>\s]+)" href="#\1"><\/a>\s*<span class="vuid">\1<\/span><br>/g;

/** Reads `html` with `read`, but for the bodies of the rules that were seen before. */
export function readSharingRules(html: string, seen: SeenRules, read: (html: string) => Part[]): Part[] {
  const bodies = new Map<string, string>();
  let lean = "";
  let copied = 0;
  for (const { 0: opening, 1: vuid = "", index } of html.matchAll(OPENING)) {
    const start = index + opening.length;
    const end = endOfItem(html, start);
    if (end < 0 || index < copied || bodies.has(vuid)) return read(html);
    const body = html.slice(start, end);
    bodies.set(vuid, body);
    lean += `${html.slice(copied, index)}<li>${vuid}${seen.has(body) ? "" : `<p>${body}`}`;
    copied = end;
  }
  return read(lean + html.slice(copied)).map((part) => {
    const body = part.kind === "rule" ? bodies.get(part.vuid) : undefined;
    if (part.kind !== "rule" || body === undefined) return part;
    const text = seen.get(body) ?? part.text;
    seen.set(body, text);
    return { ...part, text };
  });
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
