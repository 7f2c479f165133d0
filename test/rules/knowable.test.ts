import assert from "node:assert/strict";
import { test } from "node:test";
import { compileSentence } from "../../src/rules/explicit.js";
import { SMALL_API } from "./small-api.js";

const NEVER_LEARNED = "it needs a fact that the state never learns";

const outcome = (ir, owner, sentence) => {
  const compilation = compileSentence(ir, owner, sentence);
  return compilation.reason ?? compilation.kind;
};

const named = (name: string) => ({ kind: "named", name });

/** The small API, where a command has one more parameter. */
function withParameter(command: string, name: string, type: object) {
  const old = SMALL_API.commands[command];
  const params = [...old.params, { ...old.params[0], name, type }];
  return { ...SMALL_API, commands: { ...SMALL_API.commands, [command]: { ...old, params } } };
}

test("a rule about pending work needs a recorded command that names the type", () => {
  const sentence = "All submitted commands that refer to buffer must have completed execution";
  assert.equal(outcome(SMALL_API, "vkDestroyBuffer", sentence), NEVER_LEARNED);
  assert.equal(
    outcome(withParameter("vkCmdDraw", "buffer", named("VkBuffer")), "vkDestroyBuffer", sentence),
    "compiled",
  );
});

test("only 0 is known not to be a device address", () => {
  const ir = withParameter("vkCmdDraw", "address", named("VkDeviceSize"));
  assert.equal(outcome(ir, "vkCmdDraw", "address must be a valid VkDeviceAddress"), "compiled");
  assert.equal(outcome(ir, "vkCmdDraw", "If address is not 0, address must be a valid VkDeviceAddress"), NEVER_LEARNED);
});

test("a parameter that is no part of a dynamic state is not remembered", () => {
  const ir = withParameter("vkCmdSetLineWidth", "faceMask", named("uint32_t"));
  const about = (name: string) =>
    `The ${name} parameter in the last call to vkCmdSetLineWidth must be less than vertexCount`;
  assert.equal(outcome(ir, "vkCmdDraw", about("lineWidth")), "compiled");
  assert.equal(outcome(ir, "vkCmdDraw", about("faceMask")), NEVER_LEARNED);
});

test("a multiple of a block's depth needs a format whose blocks are deep", () => {
  const withDepth = (depth: number) => ({
    ...withParameter("vkCmdDraw", "format", named("VkFormat")),
    formats: { VK_FORMAT_R8: { blockExtent: [4, 4, depth], planes: 1, components: [] } },
  });
  const sentence = "vertexCount must be a multiple of the texel block depth of format";
  assert.equal(outcome(withDepth(3), "vkCmdDraw", sentence), "compiled");
  assert.equal(outcome(withDepth(1), "vkCmdDraw", sentence), NEVER_LEARNED);
});

test("a property that is alone in its struct is never known to be false", () => {
  const { VkWidgetTintInfo: template } = SMALL_API.structs;
  const [sType, pNext, tint, glossy] = template.members;
  const withProperties = (...members: object[]) => {
    const name = "VkPhysicalDeviceGlossProperties";
    const struct = { ...template, name, extends: ["VkPhysicalDeviceProperties2"], members: [sType, pNext, ...members] };
    return { ...SMALL_API, structs: { ...SMALL_API.structs, [name]: struct } };
  };
  const sentence = "VkPhysicalDeviceGlossProperties::glossy must be VK_TRUE";
  assert.equal(outcome(withProperties(tint, glossy), "vkCmdDraw", sentence), "compiled");
  assert.equal(outcome(withProperties(glossy), "vkCmdDraw", sentence), NEVER_LEARNED);
});
