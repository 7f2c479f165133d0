import { damagedPage } from "../errors.js";
import type { Page } from "../page.js";
import { readContent, TRAILER } from "./content.js";
import type { SeenRules } from "./shared-rules.js";

/** Reads a man page of the registry. Undefined when the HTML has no man page's heading. */
export function readAsciidoctor(html: string, file: string, seen: SeenRules): Page | undefined {
  const start = html.search(/<h1\b[^<>]{0,200}>\s*[\w-]+\(3\)/i);
  if (start < 0) return undefined;
  const body = html.slice(start);
  const footer = body.search(/<div id="?footer\b|<\/(?:body|html)\s*>/i);
  if (footer < 0 && !TRAILER.test(body)) throw damagedPage(file, "the HTML is cut off: its <body> never ends");
  if (footer < 0) return readContent(body, file, seen);
  const specVersion = /\bVersion (\d+\.\d+\.\d+)/.exec(body.slice(footer))?.[1] ?? null;
  return { ...readContent(body.slice(0, footer), file, seen), specVersion };
}
