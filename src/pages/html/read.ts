import { redirectPage, titleName } from "../assemble.js";
import { damagedPage, NotAPageError } from "../errors.js";
import type { Page } from "../page.js";
import { toProse, unmarked } from "../prose.js";
import { readAntora } from "./antora.js";
import { readAsciidoctor } from "./asciidoctor.js";
import type { SeenRules } from "./shared-rules.js";

export function readHtml(html: string, file: string, seen: SeenRules): Page {
  const page = readAntora(html, file, seen) ?? readAsciidoctor(html, file, seen) ?? readRedirect(html);
  if (page) return page;
  const title = unmarked(toProse(/<(?:title|h1)\b[^<>]{0,200}>([^<]{1,200})/i.exec(html)?.[1] ?? ""));
  if (titleName(title)) throw damagedPage(file, `the HTML of ${titleName(title)} is cut off before its content`);
  if (/^<!doctype/i.test(html) && !/<\/(?:title|head|html)>|<(?:body|h1|p|div)\b/i.test(html)) {
    throw damagedPage(file, "the HTML is cut off within its <head>");
  }
  if (/\b[45]\d\d\b|error|not found|forbidden|denied|unavailable|just a moment/i.test(title)) {
    throw new NotAPageError(file, `it is an error page ("${title}")`);
  }
  throw new NotAPageError(file, title === "" ? "it is HTML of something else" : `it is HTML titled "${title}"`);
}

/** The notice that the site serves for an alias. It does not hold the alias's own name. */
function readRedirect(html: string): Page | undefined {
  const refresh = /<meta\s[^<>]{0,500}\brefresh\b[^<>]{0,500}>/i.exec(html)?.[0];
  const target = /[=/]([\w-]+)\.html/.exec(refresh ?? "")?.[1];
  return target === undefined ? undefined : redirectPage(null, target);
}
