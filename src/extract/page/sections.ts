import type { Prose } from "../../ir/types.js";
import type { Block, Page } from "../../pages/page.js";
import { plainText } from "../prose.js";

/** The text of a page, sorted by what it is about. */
export interface PageText {
  readonly description: Prose;
  readonly deprecated?: Prose;
  /** By the name of a parameter, member or enumerator. */
  readonly docs: ReadonlyMap<string, Prose>;
  readonly hostSynchronization: readonly Prose[];
  readonly conditionalRendering: boolean | null;
}

/** Boxes that follow the description and state facts that the IR holds elsewhere. */
const BOX =
  /^(Valid Usage|Host Synchronization|Command Properties|Conditional Rendering|Return Codes|Structure Chaining)/;
const DEPRECATION = /^(?:Warning:? )?This functionality is (?:deprecated|superseded|legacy|obsoleted)/;
const CONDITIONAL_RENDERING = /^\w+ is (not )?affected by conditional rendering\.?$/;
/** One name or several, as in "`x` and `y` are the corner". */
const LEADING_NAMES = /^(?:The )?`\w+`(?:\[\w*\])*(?:(?:,| and|, and| or) `\w+`)*/;

/** `parts` are the names of the subject's parameters, members or enumerators. */
export function readText(page: Page, parts: ReadonlySet<string>): PageText {
  const description: Prose[] = [];
  const docs = new Map<string, Prose>();
  const hostSynchronization: Prose[] = [];
  let deprecated: Prose | undefined;
  let conditionalRendering: boolean | null = null;
  let inBox = false;

  const takeAsDoc = (text: Prose): boolean => {
    const names = LEADING_NAMES.exec(text)?.[0].match(/(?<=`)\w+(?=`)/g) ?? [];
    const fresh = names.filter((name) => parts.has(name) && !docs.has(name));
    for (const name of fresh) docs.set(name, text);
    return fresh.length > 0;
  };
  const takeAsFact = (text: Prose): boolean => {
    const rendering = CONDITIONAL_RENDERING.exec(plainText(text));
    if (rendering) conditionalRendering = rendering[1] === undefined;
    else if (DEPRECATION.test(text)) deprecated ??= text;
    else if (inBox && text.startsWith("Host access to ")) hostSynchronization.push(text);
    else return false;
    return true;
  };

  page.blocks.forEach((block, index) => {
    if (block.kind === "heading") inBox = BOX.test(block.text);
    else if (block.kind === "note") takeAsFact(block.text);
    else if (block.kind === "paragraph") {
      if (takeAsFact(block.text) || inBox || introducesListing(block.text, page.blocks, index)) return;
      description.push(block.text);
    } else if (block.kind === "list") {
      const rest = block.items.filter((item) => !takeAsFact(item) && !inBox && !takeAsDoc(item));
      if (rest.length > 0) description.push(listProse(rest));
    }
  });
  // Some pages describe a member in a paragraph of its own rather than in the list.
  const rest = description.filter((paragraph) => !takeAsDoc(paragraph));
  const notice = deprecated === undefined ? {} : { deprecated };
  return { description: rest.join("\n\n"), ...notice, docs, hostSynchronization, conditionalRendering };
}

export function listProse(items: readonly Prose[]): Prose {
  return items.map((item) => `- ${item.replace(/\n(?=[^\n])/g, "\n  ")}`).join("\n");
}

/** "To do this, call:" means nothing without the listing that follows it. */
function introducesListing(text: Prose, blocks: readonly Block[], index: number): boolean {
  if (/^or the equivalent/i.test(text)) return true;
  const next = blocks[index + 1]?.kind === "note" ? blocks[index + 2] : blocks[index + 1];
  return text.endsWith(":") && next?.kind === "listing";
}
