import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { corpusPath, needsCorpus } from "../../support/corpus.js";
import { needsAll, needsDriver, needsProgram } from "../../support/driver.js";
import { loadExamples } from "../../support/examples.js";
import { irOf } from "../../support/ir.js";
import { loadSdk, sdkFolder, typeErrors } from "../../support/sdk.js";

for (const release of ["1.4.330", "1.4.357"]) {
  test(`vk.xml of ${release} gives the layouts and values that gcc gives`, needsCorpus, async () => {
    const expected = JSON.parse(readFileSync(corpusPath("expected", `abi-${release}.json`), "utf8"));
    const ir = await irOf(corpusPath(`xml-${release}`));
    const final = (name: string) => ir.aliases[name] ?? name;
    assert.equal(ir.specVersion, release);
    assert.equal(
      ir.structs.VkDeviceFaultInfoEXT.members.find(({ name }) => name === "pAddressInfos").type.extent.kind,
      "unknown",
    );
    for (const [name, layout] of Object.entries(expected.structs)) {
      const { size, align, members } = ir.structs[final(name)];
      const places = members.map(({ name, offset, bitOffset, bits }) => [
        name,
        bits ? { bitOffset, bits } : { offset },
      ]);
      assert.deepEqual({ size, align, members: Object.fromEntries(places) }, layout, name);
    }
    for (const [name, values] of Object.entries(expected.enums))
      assert.deepEqual(ir.enums[final(name)].values, values, name);
    for (const [name, params] of Object.entries(expected.commands)) {
      assert.deepEqual(
        ir.commands[final(name)].params.map((param) => param.name),
        params,
        name,
      );
    }
  });
}

const DEBIAN = ["vk.xml", "validusage.json"].map((name) => join("/usr/share/vulkan/registry", name));
const needsDebian = { skip: DEBIAN.every(existsSync) ? false : "there is no registry (libvulkan-dev)" };

test("Debian's vk.xml and validusage.json alone give an SDK that passes tsc --strict", needsDebian, async () => {
  const ir = await irOf(...DEBIAN);
  assert.ok(Object.keys(ir.rules).length > 10_000);
  assert.equal(typeErrors(await sdkFolder(ir)), "");
});

test(
  "that SDK runs the compute example, validated",
  needsAll(needsDebian, needsDriver, needsProgram("glslangValidator")),
  async () => {
    const ir = await irOf(...DEBIAN);
    const { native, validation } = await loadSdk(ir);
    const { countCollatzSteps } = await loadExamples(await sdkFolder(ir));
    const steps = countCollatzSteps(validation.withValidation(native.loadVulkan()), [1, 2, 6, 27]);
    assert.deepEqual([...steps], [0, 1, 8, 111]);
  },
);
