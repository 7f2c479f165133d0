import assert from "node:assert/strict";
import { describe, test } from "node:test";
import fc from "fast-check";
import { loadSdk, sdkFolder, typeErrors } from "../../support/sdk.js";
import { WIDGET_PAGES, widgetIr, withRules } from "./widgets.js";

const ir = await widgetIr();
const { bindings: vk, validation } = await loadSdk(ir, ["validation"]);

const DEVICE = 1n;
const part = { shape: vk.VK_SHAPE_ROUND };
const valid = { finish: vk.VK_FINISH_MATT_BIT, pParts: [part] };
const label = { sType: vk.VK_STRUCTURE_TYPE_LABEL, pText: "" };
const badge = { sType: vk.VK_STRUCTURE_TYPE_BADGE };

class Backend {
  readonly calls: string[] = [];
  #next = 100n;
  vkCreateWidget() {
    this.calls.push("vkCreateWidget");
    return this.#next++;
  }
  vkDestroyWidget() {}
  vkPaintFront() {}
  vkPaintBack() {}
  get upcoming() {
    return this.#next;
  }
  skip() {
    this.#next++;
  }
}

function collecting(options = {}, sdk = validation) {
  const findings = [];
  const api = sdk.withValidation(new Backend(), { onFinding: (finding) => findings.push(finding), ...options });
  const seen = () => findings.splice(0).map(({ vuid, path }) => `${vuid.replace("VUID-", "")} at ${path}`);
  return { api, findings, seen };
}

function creating(info, sdk = validation) {
  const { api, seen } = collecting({}, sdk);
  api.vkCreateWidget(DEVICE, info);
  return seen().map((line) => line.replace("VkWidgetCreateInfo-", "").replace("pCreateInfo.", ""));
}

describe("implicit rules", () => {
  const cases = {
    "a valid struct, with sType and the count left out": [{}, []],
    "a wrong sType": [{ sType: vk.VK_STRUCTURE_TYPE_LABEL }, ["sType-sType at sType"]],
    "bit 31, which | makes negative": [{ finish: vk.VK_FINISH_MATT_BIT | vk.VK_FINISH_ROUGH_BIT }, []],
    "a bit that does not exist": [{ finish: 2 }, ["finish-parameter at finish"]],
    "a required mask left out": [{ finish: undefined }, ["finish-requiredbitmask at finish"]],
    "an empty array": [{ pParts: [] }, ["partCount-arraylength at partCount"]],
    "a count with no array": [{ partCount: 1, pParts: null }, ["pParts-parameter at pParts"]],
    "a count past the array": [{ partCount: 2 }, ["pParts-parameter at pParts"]],
    "garbage past the count": [{ partCount: 1, pParts: [part, { shape: 9 }] }, []],
    "a bad element": [{ pParts: [part, { shape: 9 }] }, ["VkPart-shape-parameter at pParts[1].shape"]],
    "an enum left out that has no 0": [{ pParts: [{}] }, ["VkPart-shape-parameter at pParts[0].shape"]],
    "garbage behind an ignored pointer": [{ pSpare: { shape: 9 } }, []],
    "garbage in the union member that is not selected": [{ shape: 1, outline: { round: part, pSquare: 7 } }, []],
    "a bad selected union member": [
      { shape: 1, outline: { round: {} } },
      ["VkPart-shape-parameter at outline.round.shape"],
    ],
    "a null selected union member": [{ shape: 2 }, ["pSquare-parameter at outline.pSquare"]],
    "a valid chain": [{ pNext: [badge, label, badge] }, []],
    "a struct that does not extend it": [
      { pNext: [label, { sType: vk.VK_STRUCTURE_TYPE_STRANGER }] },
      ["pNext-pNext at pNext[1]"],
    ],
    "a link with no sType": [{ pNext: [{ pText: "" }] }, ["pNext-pNext at pNext[0]"]],
    "a repeated link": [{ pNext: [label, { ...label }] }, ["sType-unique at pNext[1]"]],
    "a link repeated in a nested chain": [
      { pNext: [{ ...badge, pNext: [label] }, { ...label }] },
      ["sType-unique at pNext[1]"],
    ],
    "a bad member of a link": [
      { pNext: [badge, { ...label, pText: 5 }] },
      ["VkLabel-pText-parameter at pNext[1].pText"],
    ],
    "a chain that is not an array": [{ pNext: label }, ["pNext-pNext at pNext"]],
  };
  for (const [name, [change, expected]] of Object.entries(cases))
    test(name, () => assert.deepEqual(creating({ ...valid, ...change }), expected));

  test("a chain that contains itself ends", () => {
    const loop = { ...label, pNext: [] };
    loop.pNext.push(loop);
    assert.deepEqual(creating({ ...valid, pNext: [loop] }), ["sType-unique at pNext[0].pNext[0]"]);
  });

  test("a destroyed handle, or one of another device, is reported; one never seen is not", () => {
    const { api, seen } = collecting();
    const widget = api.vkCreateWidget(DEVICE, valid);
    const other = api.vkCreateWidget(2n, { ...valid, base: 999n });
    assert.deepEqual(seen(), []);
    api.vkDestroyWidget(DEVICE, other);
    assert.deepEqual(seen(), ["vkDestroyWidget-widget-parent at widget"]);
    api.vkDestroyWidget(DEVICE, widget);
    api.vkCreateWidget(DEVICE, { ...valid, base: widget });
    assert.deepEqual(seen(), ["VkWidgetCreateInfo-base-parameter at pCreateInfo.base"]);
  });

  test("any garbage gives findings rather than an exception", () => {
    const members = ["sType", "pNext", "finish", "partCount", "pParts", "shape", "outline", "base"];
    const garbage = fc.oneof(
      fc.anything({ withBigInt: true, withTypedArray: true, withNullPrototype: true }),
      fc.constant(Symbol()),
    );
    const property = fc.property(garbage, fc.dictionary(fc.constantFrom(...members), garbage), (device, change) => {
      const { api, findings } = collecting();
      api.vkCreateWidget(device, { ...valid, ...change });
      for (const finding of findings) assert.equal(typeof validation.formatFinding(finding), "string");
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
    for (const info of [5, 5n, "info", [valid], null, undefined])
      assert.deepEqual(creating(info), ["vkCreateWidget-pCreateInfo-parameter at pCreateInfo"]);
  });

  test("what the input does not define raises no alarm", async () => {
    const partial = await widgetIr(WIDGET_PAGES.filter(({ name }) => !/^Vk(Shape|FinishFlagBits|Label)$/.test(name)));
    const sdk = (await loadSdk(partial, ["validation"])).validation;
    assert.deepEqual(creating({ finish: 64, pParts: [{ shape: 9 }], pNext: [label, { sType: 77 }] }, sdk), []);
    assert.deepEqual(creating({ ...valid, pNext: [{ sType: 4 }] }, sdk), ["pNext-pNext at pNext[0]"]);
    assert.equal(typeErrors(await sdkFolder(partial, ["validation"]), {}, { types: [] }), "");
  });
});

describe("withValidation", () => {
  test("throws by default, before the call reaches the backend", () => {
    const backend = new Backend();
    const api = validation.withValidation(backend);
    assert.throws(
      () => api.vkCreateWidget(0n, { ...valid, finish: 2 }),
      (error) => {
        assert.ok(error instanceof validation.ValidationError);
        assert.equal(error.vuid, "VUID-vkCreateWidget-device-parameter");
        assert.equal(error.findings.length, 2);
        return /finish-parameter: vkCreateWidget: pCreateInfo.finish/.test(error.message);
      },
    );
    assert.deepEqual(backend.calls, []);
    assert.equal(api.vkCreateWidget(DEVICE, valid), 100n);
  });

  test("a finding has the path, the value, the text and a link, and the call goes ahead", () => {
    const { api, findings } = collecting();
    assert.equal(api.vkCreateWidget(DEVICE, { ...valid, pParts: [{ shape: 9 }] }), 100n);
    assert.deepEqual(findings, [
      {
        vuid: "VUID-VkPart-shape-parameter",
        command: "vkCreateWidget",
        path: "pCreateInfo.pParts[0].shape",
        message: "shape is 9, which is no VkShape: shape must be a valid VkShape value",
        values: { shape: 9 },
        text: "shape must be a valid VkShape value",
        link: "https://docs.vulkan.org/refpages/latest/refpages/source/VkPart.html#VUID-VkPart-shape-parameter",
      },
    ]);
  });

  test("a muted rule is silent, but the structs behind it are still checked", () => {
    const { api, seen } = collecting({ mute: ["VUID-VkWidgetCreateInfo-pParts-parameter"] });
    api.vkCreateWidget(DEVICE, { ...valid, partCount: 2, pParts: [{}] });
    assert.deepEqual(seen(), ["VkPart-shape-parameter at pCreateInfo.pParts[0].shape"]);
  });

  test("with strictHandles, a handle that no call returned is invalid", () => {
    const { api, seen } = collecting({ strictHandles: true });
    api.vkDestroyWidget(DEVICE, null);
    assert.deepEqual(seen(), ["vkDestroyWidget-device-parameter at device"]);
  });

  test("the backend's other members show through", () => {
    const api = validation.withValidation(new Backend());
    api.skip();
    assert.equal(api.upcoming, 101n);
    assert.ok(api instanceof Backend);
  });
});

describe("recorded calls and lone structs", () => {
  test("a recorded call may have a bare address, but not a null output", () => {
    const check = (args, result?) =>
      validation
        .createValidator()
        .check("vkCreateWidget", { device: DEVICE, ...args }, result)
        .map(({ path }) => path);
    assert.deepEqual(check({ pCreateInfo: 0x7000n, pWidget: 5n }), []);
    assert.deepEqual(check({ pCreateInfo: valid, pWidget: null }), ["pWidget"]);
    assert.deepEqual(check({ pCreateInfo: valid, pWidget: null }, vk.VK_ERROR_OUT_OF_HOST_MEMORY), []);
  });

  test("a struct that no command takes can be validated", () => {
    assert.deepEqual(validation.validateStruct("VkStranger", {}), []);
    const [{ vuid, command, path }] = validation.validateStruct("VkStranger", { pNext: [badge] });
    assert.deepEqual([vuid, command, path], ["VUID-VkStranger-pNext-pNext", null, "pNext[0]"]);
    assert.throws(() => validation.validateStruct("VkNothing", {}), /no rules for VkNothing/);
  });
});

describe("implementations", () => {
  const WEIGHT = "VUID-VkPart-weight-70001";
  const pinned = (rule, check, vuid = rule) =>
    validation.defineRule({ rule, hashes: ["0", validation.textHash(ir.rules[vuid].text)], check });

  test("fill in a stub, and see the call and the enclosing struct", () => {
    const replaced = pinned(WEIGHT, () => false);
    const heavy = pinned(WEIGHT, ({ weight }, context) => {
      assert.equal(context.command, "vkCreateWidget");
      assert.equal(context.enclosing("VkWidgetCreateInfo"), context.args.pCreateInfo);
      return weight === undefined ? undefined : weight < 10;
    });
    const { api, findings } = collecting({ rules: [replaced, heavy] });
    api.vkCreateWidget(DEVICE, { ...valid, pParts: [part, { ...part, weight: 9 }, { ...part, weight: 10 }] });
    assert.deepEqual(
      findings.map(({ vuid, path, values }) => [vuid, path, values]),
      [[WEIGHT, "pCreateInfo.pParts[2].weight", { weight: 10 }]],
    );
  });

  test("five digits name the rule on every command that shares it, and mute it too", () => {
    const rules = [pinned("70002", () => ({ member: "coats", message: "it rains" }), "VUID-vkPaintBack-coats-70002")];
    for (const [mute, expected] of [
      [[], ["vkPaintFront-coats-70002 at coats", "vkPaintBack-coats-70002 at coats"]],
      [["70002"], []],
    ]) {
      const { api, seen } = collecting({ rules, mute });
      api.vkPaintFront(DEVICE, 1);
      api.vkPaintBack(DEVICE, 1);
      assert.deepEqual(seen(), expected);
    }
  });

  test("take the place of a generated check", () => {
    const { api, seen } = collecting({ rules: [pinned("VUID-VkPart-shape-parameter", ({ shape }) => shape === 9)] });
    api.vkCreateWidget(DEVICE, { ...valid, pParts: [{ shape: 9 }, part] });
    assert.deepEqual(seen(), ["VkPart-shape-parameter at pCreateInfo.pParts[1].shape"]);
  });

  test("a fallback gives way to a generated check, and fills in a stub", () => {
    const rules = [WEIGHT, "VUID-VkPart-shape-parameter"].map((vuid) => ({
      ...pinned(vuid, () => false),
      fallback: true,
    }));
    assert.deepEqual(
      validation.validateStruct("VkPart", part, { rules }).map(({ vuid }) => vuid),
      [WEIGHT],
    );
  });

  test("what an implementation throws reaches its author", () => {
    const { api } = collecting({ rules: [pinned(WEIGHT, () => assert.fail("mine"))] });
    assert.throws(() => api.vkCreateWidget(DEVICE, valid), /mine/);
  });

  test("a reworded or removed rule is flagged, and its implementation is not run", () => {
    const rules = [WEIGHT, "70009"].map((rule) =>
      validation.defineRule({ rule, hashes: ["0123456789ab"], check: () => false }),
    );
    assert.throws(() => collecting({ rules }), /weight-70001 was reworded.*add "[0-9a-f]{12}"/);
    const stale = [];
    const { api, seen } = collecting({
      rules,
      onStaleRule: ({ problem, pin }) => stale.push(`${pin.rule} ${problem}`),
    });
    api.vkCreateWidget(DEVICE, valid);
    assert.deepEqual([stale, seen()], [[`${WEIGHT} reworded`, "70009 removed"], []]);
  });
});

test("a rule's text stays text", async () => {
  const text = "x */ ${process.exit(1)} \\ {{this}} </script> <!-- \u001b[31m:\n- one\n- two";
  const hostile = await widgetIr(withRules("VkPart", { "weight-70001": text }));
  const implicit = "VUID-VkPart-shape-parameter";
  // Only a sentence that is understood becomes an implicit check, but its VUID may be anything.
  const rules = { ...hostile.rules, "VUID-`${1}\\-shape-parameter": hostile.rules[implicit] };
  const sdk = (await loadSdk({ ...hostile, rules }, ["validation"])).validation;
  const rule = {
    rule: "70001",
    hashes: [sdk.textHash(hostile.rules["VUID-VkPart-weight-70001"].text)],
    check: () => false,
  };
  const findings = sdk.validateStruct("VkPart", {}, { rules: [rule] });
  assert.deepEqual(
    findings.map(({ vuid }) => vuid),
    [implicit, "VUID-`${1}\\-shape-parameter", "VUID-VkPart-weight-70001"],
  );
  assert.equal(findings[2].text, hostile.rules["VUID-VkPart-weight-70001"].text);
  assert.match(findings[2].text, /\$\{process.exit\(1\)\}.*<\/script>/);
});
