/** Rewrites docs/images/diff.png from the sample and an edited copy of it: `npx tsx test/tools/screenshot-diff.ts`. */
import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { diffSpecs } from "../../src/report/diff/compare.js";
import { renderDiff } from "../../src/report/diff/render.js";
import { loadSpec } from "../../src/sources/load.js";
import { packagePath } from "../../src/support/package.js";
import { snapshot } from "../sources/fetch/support.js";
import { launchBrowser } from "../support/browser.js";
import { SAMPLE, scratch } from "../support/cli.js";

/** The sample without one command's page, and with some words replaced. */
function sampleWithout(command: string, replacements: Record<string, string> = {}) {
  const edit = (text: string) =>
    Object.entries(replacements).reduce((all, [from, to]) => all.replaceAll(from, to), text);
  const pages = Object.entries(snapshot(SAMPLE)).filter(([name]) => !name.startsWith(command));
  return loadSpec([scratch(Object.fromEntries(pages.map(([name, text]) => [name, edit(text)])))]);
}

const diff = diffSpecs(
  await sampleWithout("vkGetPhysicalDeviceMultisamplePropertiesEXT", { "not be greater than": "be less than" }),
  await sampleWithout("vkCmdSetSampleLocationsEnableEXT", { "have both the same": "share their" }),
);
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1180, height: 620 } });
await page.setContent(renderDiff(diff, "html"));
const image = PNG.sync.read(await page.screenshot());
await browser.close();
// Text on a flat ground compresses best with no filter.
writeFileSync(
  packagePath("docs", "images", "diff.png"),
  PNG.sync.write(image, { colorType: 2, filterType: 0, deflateStrategy: 0 }),
);
