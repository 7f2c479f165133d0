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
const pointerTo = (name: string) => ({ kind: "pointer", const: false, to: named(name), extent: { kind: "one" } });

/** The small API, where a command has one more parameter. */
function withParameter(command: string, name: string, type: object, direction = "in") {
  const old = SMALL_API.commands[command];
  const params = [...old.params, { ...old.params[0], name, type, direction }];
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

test("nothing is known of an object that is returned only inside a struct", () => {
  const ir = withParameter("vkCmdDraw", "fence", named("VkFence"));
  const { vkMakeWidget } = withParameter("vkMakeWidget", "pMade", pointerTo("VkWidgetInfo"), "out").commands;
  assert.equal(outcome(ir, "vkCmdDraw", "fence must be unsignaled"), "compiled");
  assert.equal(
    outcome({ ...ir, commands: { ...ir.commands, vkMakeWidget } }, "vkCmdDraw", "fence must be unsignaled"),
    NEVER_LEARNED,
  );
});
