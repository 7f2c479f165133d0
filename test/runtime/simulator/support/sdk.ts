import { existsSync } from "node:fs";
import { needsCorpus } from "../../../support/corpus.js";
import { corpusIr, irOf } from "../../../support/ir.js";
import { loadSdk } from "../../../support/sdk.js";

const SYSTEM_REGISTRY = "/usr/share/vulkan/registry/vk.xml";

/** Options for a test that needs every core command, but none of the pages' prose. */
export const needsWholeApi = {
  skip: needsCorpus.skip && !existsSync(SYSTEM_REGISTRY) && "there is neither the corpus nor vk.xml (libvulkan-dev)",
};

export const wholeIr = () => (needsCorpus.skip ? irOf(SYSTEM_REGISTRY) : corpusIr());

/** Every target for the whole API, or nothing if the tests that use it are skipped. */
export const sdk = needsWholeApi.skip ? {} : await loadSdk(await wholeIr());
export const vk = sdk.bindings;
