import assert from "node:assert/strict";
import { test } from "node:test";
import { diffSpecs } from "../../../src/report/diff/compare.js";
import { needsBrowser } from "../../support/browser.js";
import { ADDITIONS, releaseWith } from "../releases.js";
import { openReport } from "./open-report.js";

test("the page filters by each control, and runs no text as code", needsBrowser, async (t) => {
  const rules = { "width-00001": '`width` must be </script><img src="x" onerror="console.log(1)">' };
  const { page, faults, shown } = await openReport(
    t,
    diffSpecs(releaseWith(), releaseWith({ ...ADDITIONS, vkRinse: null, VkStrokeEXT: { rules } })),
  );
  assert.equal((await shown()).length, 6);
  await page.selectOption("[name=check]", "lost");
  assert.deepEqual(await shown(), ["VUID-VkStrokeEXT-width-00001"]);
  await page.selectOption("[name=check]", "");
  await page.selectOption("[name=kind]", "command");
  assert.deepEqual(await shown(), ["vkRinse", "vkDry"]);
  await page.getByLabel("Breaking only").check();
  assert.deepEqual(await shown(), ["vkRinse"]);
  await page.keyboard.type("/dry");
  assert.equal(await page.locator("output").textContent(), "Nothing matches");
  assert.deepEqual(faults, []);
});
