import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { dynamicSetters } from "../../../src/ir/facts/dynamic-setters.js";
import { dynamicStates } from "../../../src/ir/facts/dynamic-states.js";
import { destructionOf, parentOf } from "../../../src/ir/facts/lifetimes.js";
import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { needsSystemRegistry, systemIr } from "../../support/full-spec.js";
import { corpusIr } from "../../support/ir.js";

test("each handle's parent is the one that vk.xml gives", needsCorpus, async () => {
  const ir = await corpusIr();
  const xml = readFileSync(corpusPath("xml-1.4.357", "vk.xml"), "utf8");
  const handles = [...xml.matchAll(/<type category="handle" parent="(\w+)".*?<name>(\w+)</g)].filter(
    ([, , name]) => ir.handles[name],
  );
  assert.ok(handles.length > 50);
  const differing = handles.filter(([, parent, name]) => parentOf(ir, name) !== parent);
  assert.deepEqual(Object.fromEntries(differing.map(([, , name]) => [name, parentOf(ir, name)])), {
    // Made from a display, on its physical device.
    VkDisplayModeKHR: "VkPhysicalDevice",
    // Returned inside a struct, so only the engine knows of it.
    VkPipelineBinaryKHR: undefined,
  });
});

test("each destroying command destroys the type that it is named after", needsCorpus, async () => {
  const ir = await corpusIr();
  const commands = Object.values(ir.commands).filter(({ name }) => name.startsWith("vkDestroy"));
  assert.ok(commands.length > 40);
  for (const command of commands)
    assert.equal(destructionOf(ir, command)?.type, command.name.replace("vkDestroy", "Vk"));
});

test("every dynamic state has a command, and all but a few have their pipeline member", needsCorpus, async () => {
  const ir = await corpusIr();
  const states = dynamicStates(ir);
  const enumerators = ir.enums.VkDynamicState.enumerators.filter(({ aliasOf }) => !aliasOf).map(({ name }) => name);
  assert.deepEqual([...states.keys()].sort(), enumerators.sort());
  const without = [...states.values()].filter(({ values }) => !values.some(({ path }) => path));
  assert.deepEqual(
    without.map(({ name }) => name.replace("VK_DYNAMIC_STATE_", "")),
    [
      "ATTACHMENT_FEEDBACK_LOOP_ENABLE_EXT",
      "COLOR_BLEND_ADVANCED_EXT",
      "DISCARD_RECTANGLE_ENABLE_EXT",
      "EXCLUSIVE_SCISSOR_ENABLE_NV",
      "RAY_TRACING_PIPELINE_STACK_SIZE_KHR",
      "VERTEX_INPUT_BINDING_STRIDE",
    ],
  );
});

test("without prose, only names that match exactly tie a command to its state", needsSystemRegistry, async () => {
  const setters = dynamicSetters(await systemIr());
  assert.equal(setters.get("vkCmdSetCullMode"), "VK_DYNAMIC_STATE_CULL_MODE");
  assert.equal(setters.get("vkCmdSetRasterizationSamplesEXT"), "VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT");
  assert.equal(setters.get("vkCmdSetEvent"), undefined);
  // vkCmdSetFragmentShadingRateEnumNV sets it too, which its name only suggests.
  assert.equal(setters.get("vkCmdSetFragmentShadingRateKHR"), undefined);
});
