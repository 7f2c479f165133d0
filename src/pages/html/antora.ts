import { titleName } from "../assemble.js";
import { damagedPage } from "../errors.js";
import type { Page } from "../page.js";
import { readContent } from "./content.js";
import type { SeenRules } from "./shared-rules.js";

/** Reads a page of the documentation site. Undefined when the HTML has no article that is one. */
export function readAntora(html: string, file: string, seen: SeenRules): Page | undefined {
  const start = html.search(/<article\s[^<>]{0,200}?class=["']?doc\b/i);
  if (start < 0) return undefined;
  const article = html.slice(start);
  // The site's other articles, such as whole chapters, are not worth parsing.
  const title = /<h1\b[^<>]{0,200}>([^<]+)<\/h1>/i.exec(article)?.[1];
  if (title !== undefined && !titleName(title)) return undefined;
  const end = article.search(/<\/article\s*>/i);
  if (end < 0) throw damagedPage(file, "the HTML is cut off: its <article> never ends");
  return readContent(article.slice(0, end), file, seen);
}
