import { join } from "node:path";
import type { TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import { renderDiff } from "../../../src/report/diff/render.js";
import type { SpecDiff } from "../../../src/report/diff/types.js";
import { launchBrowser } from "../../support/browser.js";
import { scratch } from "../../support/cli.js";

/** The HTML report in a browser. `faults` collects what it logs, throws or requests. */
export async function openReport(t: TestContext, diff: SpecDiff) {
  const url = pathToFileURL(join(scratch({ "diff.html": renderDiff(diff, "html") }), "diff.html")).href;
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url() === url || faults.push(request.url()));
  await page.goto(url);
  const shown = () => page.locator("section:not([hidden]) article:not([hidden]) h3 code").allTextContents();
  return { page, faults, shown };
}
