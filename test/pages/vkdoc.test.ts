import assert from "node:assert/strict";
import { test } from "node:test";
import { readPage } from "../../src/pages/read.js";
import { nuxtPayload } from "../support/pages.js";

const text = (value) => ({ type: "text", value });
const element = (tag, children, props = {}) => ({ type: "element", tag, props, children });
const record = (children, fields = {}) => ({ title: "VkStroke", ...fields, body: { type: "root", children } });
const read = (...args) => readPage(nuxtPayload(record(...args)), "page");

test("the Rust listing and the leaked end marker are left out", () => {
  const listings = ["c", "rs"].map((language) => element("pre", [], { language, code: `${language} code;\n` }));
  assert.deepEqual(read([element("code-group", listings), element("p", [text("A::b is dry\n::")])]).blocks, [
    { kind: "listing", code: "c code;" },
    { kind: "paragraph", text: "A::b is dry" },
  ]);
});

test("a field is a list whether it is an array or has commas", () => {
  assert.deepEqual(
    read([], { parent: "VK_EXT_a, VK_EXT_b", extendedby: ["VkA", "VkB"], errorcodes: "VK_X,VK_Y" }).facts,
    {
      providedBy: ["VK_EXT_a", "VK_EXT_b"],
      extendedBy: ["VkA", "VkB"],
      errorCodes: ["VK_X", "VK_Y"],
    },
  );
});

test("a node that is shared is read wherever it stands", () => {
  const shared = element("p", [text("Again")]);
  assert.equal(read([shared, shared]).blocks.length, 2);
});

test("a payload with a cycle is refused", () => {
  const loop = element("div", []);
  loop.children.push(loop);
  assert.throws(() => read([loop]), /has a cycle/);
});

test("a payload that repeats a long text is refused", () => {
  assert.throws(() => read(Array(1000).fill(text("x".repeat(100_000)))), /expands to more than/);
});

test("deep nesting is refused, in a payload and in plain JSON", () => {
  const deep = Array.from({ length: 300 }).reduce((inner) => element("div", [inner]), text("x"));
  assert.throws(() => read([deep]), /nested more than 200/);
  assert.throws(() => readPage(JSON.stringify(record([deep])), "page"), /nested more than 200/);
  const chain = [{ data: 1 }, ...Array.from({ length: 50_000 }, (_, at) => [at + 2]), "end"];
  assert.throws(() => readPage(JSON.stringify(chain), "page"), /nested more than 200/);
});

test("a payload cannot ask for a buffer or a sparse array", () => {
  for (const value of [
    ["Uint8Array", 2],
    [-7, 4_000_000_000],
  ]) {
    assert.throws(
      () => readPage(JSON.stringify([{ data: 1 }, value, 4e9]), "page"),
      /a kind of value that no page has/,
    );
  }
});

test("a node of an unknown type is refused rather than dropped from its sentence", () => {
  assert.throws(() => read([element("p", [{ type: "Text", value: "not" }])]), /neither "text" nor "element"/);
});
