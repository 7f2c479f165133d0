import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { renderSdk } from "../../../src/emit/render.js";
import { scratch } from "../../support/cli.js";
import { needsCorpus } from "../../support/corpus.js";
import { needsAll, needsDriver } from "../../support/driver.js";
import { corpusIr, irOf, sampleIr } from "../../support/ir.js";
import { antoraPage } from "../../support/pages.js";
import { loadSdk, sdkFolder, typeErrors } from "../../support/sdk.js";

function pages(listings: Record<string, string>) {
  const page = ([name, listing]) => [`${name}.html`, antoraPage({ name, listing, providedBy: "VK_VERSION_1_0" })];
  return irOf(scratch(Object.fromEntries(Object.entries(listings).map(page))));
}

test("the sample's native/ compiles with no types but the language's", async () => {
  assert.equal(typeErrors(await sdkFolder(await sampleIr(), ["native"]), {}, { types: [] }), "");
});

test("five pages give commands that say what the input lacks", needsAll(needsCorpus, needsDriver), async () => {
  const folder = await sdkFolder(await corpusIr("supplied"), ["native"]);
  assert.equal(typeErrors(folder, {}, { types: [] }), "");
  const api = createRequire(import.meta.url)(join(folder, "sdk.cjs")).native.loadVulkan();
  assert.throws(() => api.vkCmdSetSampleLocationsEXT(1n, {}), { name: "UnavailableError", message: /VkCommandBuffer/ });
});

test("a struct of unknown layout never reaches the driver", needsDriver, async () => {
  const ir = await pages({
    VkInstance: "VK_DEFINE_HANDLE(VkInstance)",
    VkInstanceCreateInfo: "typedef struct VkInstanceCreateInfo { VkMystery mystery; } VkInstanceCreateInfo;",
    vkCreateInstance:
      "int32_t vkCreateInstance(const VkInstanceCreateInfo* pCreateInfo, const void* pAllocator, VkInstance* pInstance);",
    vkEnumerateInstanceVersion: "int32_t vkEnumerateInstanceVersion(uint32_t* pApiVersion);",
    vkGetMystery: "void vkGetMystery(VkInstanceCreateInfo* pInfo);",
  });
  const api = (await loadSdk(ir, ["native"])).native.loadVulkan();
  assert.throws(
    () => api.vkCreateInstance({ mystery: 1 }),
    /pCreateInfo .* the layout of VkInstanceCreateInfo is unknown/,
  );
  assert.throws(() => api.vkGetMystery(), { name: "UnavailableError", message: /VkInstanceCreateInfo/ });
  assert.equal(api.vkEnumerateInstanceVersion().value >>> 22, 1);
});

test("names from the input cannot clash with the generated code's own", async () => {
  const ir = await pages({
    VkOdd: "typedef struct VkOdd { uint32_t __proto__; uint32_t class; float w; const char* constructor; } VkOdd;",
    vkOdd:
      "void vkOdd(uint32_t c, uint32_t entry, uint32_t check, const VkOdd* function, uint32_t* result, uint32_t t);",
  });
  assert.equal(typeErrors(await sdkFolder(ir, ["native"])), "");
  assert.match(renderSdk(ir, { targets: ["native"] }).get("native/VK_VERSION_1_0.ts"), /\["__proto__"\]: r\.u32\(at\)/);
});
