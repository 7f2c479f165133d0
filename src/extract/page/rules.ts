import type { Rule } from "../../ir/types.js";
import type { Page } from "../../pages/page.js";
import { LOST_FORMULA } from "../../pages/prose.js";
import type { Warn } from "../fragment.js";
import { plainText } from "../prose.js";

/** The owner, then a field or a topic. An explicit rule's last part is its number. */
const VUID = /^VUID-([A-Za-z_]\w*)-[\w:.-]+$/;

export function extractRules(page: Page, file: string, warn: Warn = () => undefined): Map<string, Rule> {
  const source = file.slice(Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
  const rules = new Map<string, Rule>();
  for (const block of page.blocks) {
    if (block.kind !== "rule") continue;
    const { vuid, text: prose } = block;
    const owner = VUID.exec(vuid)?.[1];
    if (owner === undefined) {
      warn({ file, cause: `${JSON.stringify(vuid.slice(0, 80))} is not a VUID, so its rule is left out` });
      continue;
    }
    const earlier = rules.get(vuid)?.prose ?? prose;
    if (earlier !== prose)
      warn({ file, place: vuid, cause: "is on the page twice with different text; the longer is used" });
    if (earlier.length > prose.length) continue;
    const text = plainText(prose);
    const kind = /-\d+$/.test(vuid) ? "explicit" : "implicit";
    rules.set(vuid, { owner, kind, text, prose, source, ...(isCutShort(text) ? { incomplete: true } : {}) });
  }
  return rules;
}

/** Whether it lost a formula, or stops where no sentence can: before a list that it announces, or after a joining word. */
function isCutShort(text: string): boolean {
  return (
    text === "" ||
    text.includes(LOST_FORMULA) ||
    /(?:[:(]|\s(?:and|or|the|of|equal to|must|be|than))$/.test(text.slice(-12))
  );
}
