import assert from "node:assert/strict";
import { test } from "node:test";
import { renderSdk } from "../../src/emit/render.js";
import { selectOnly } from "../../src/emit/select.js";
import { undefinedTypes } from "../../src/ir/undefined-types.js";
import { needsCorpus } from "../support/corpus.js";
import { corpusIr, sampleIr } from "../support/ir.js";
import { sdkFolder, typeErrors } from "../support/sdk.js";

test("a command brings the types and rules that it reaches, and no others", async () => {
  const ir = selectOnly(await sampleIr(), ["vkCmdSetSampleLocationsEXT"]);
  assert.deepEqual(Object.keys(ir.commands), ["vkCmdSetSampleLocationsEXT"]);
  assert.deepEqual(Object.keys(ir.structs), ["VkExtent2D", "VkSampleLocationEXT", "VkSampleLocationsInfoEXT"]);
  assert.deepEqual(undefinedTypes(ir), []);
  const owners = new Set(Object.values(ir.rules).map(({ owner }) => owner));
  assert.deepEqual([...owners], ["VkSampleLocationsInfoEXT", "vkCmdSetSampleLocationsEXT"]);
});

test(
  "a version brings earlier versions, an extension its dependencies, and an alias its target",
  needsCorpus,
  async () => {
    const whole = await corpusIr();
    const has = (names, command) => command in selectOnly(whole, names).commands;
    assert.ok(has(["VK_VERSION_1_1"], "vkCreateInstance"));
    assert.ok(!has(["VK_VERSION_1_1"], "vkCmdBeginRenderPass2"));
    assert.ok(!has(["VK_VERSION_1_1"], "vkAcquireNextImage2KHR"));
    assert.ok(has(["VK_KHR_swapchain"], "vkDestroySurfaceKHR"));
    assert.ok(has(["VK_KHR_dynamic_rendering"], "vkCmdBeginRendering"));
    assert.ok(has(["vkCmdSetCullModeEXT"], "vkCmdSetCullMode"));
  },
);

test("subsets compile, and one extension is a small part of the whole", needsCorpus, async () => {
  const whole = await corpusIr();
  for (const name of ["VK_EXT_sample_locations", "vkCreateGraphicsPipelines", "vkCmdDraw", "VkExtent2D"]) {
    assert.equal(typeErrors(await sdkFolder(selectOnly(whole, [name]))), "", name);
  }
  const size = (ir) => [...renderSdk(ir).values()].join("").length;
  assert.ok(size(selectOnly(whole, ["VK_EXT_sample_locations"])) < 0.05 * size(whole));
});
