/** A whole API to drive a driver with: the real pages, or without them, the registry that `libvulkan-dev` installs. */
import { existsSync } from "node:fs";
import type { Ir } from "../../src/ir/types.js";
import { needsCorpus } from "./corpus.js";
import { corpusIr, irOf } from "./ir.js";
import { loadSdk } from "./sdk.js";

export const SYSTEM_REGISTRY = "/usr/share/vulkan/registry/vk.xml";

export const needsSystemRegistry = {
  skip: !existsSync(SYSTEM_REGISTRY) && "there is no vk.xml on the system (libvulkan-dev)",
};

export const needsFullSpec = {
  skip: Boolean(needsCorpus.skip && needsSystemRegistry.skip) && `${needsCorpus.skip}, and ${needsSystemRegistry.skip}`,
};

export function systemIr(): Promise<Ir> {
  return irOf(SYSTEM_REGISTRY);
}

let ir: Promise<Ir> | undefined;
let sdk: ReturnType<typeof loadSdk> | undefined;

export function fullIr(): Promise<Ir> {
  return (ir ??= needsCorpus.skip ? systemIr() : corpusIr());
}

/** `{ bindings, native }` of the whole API. */
export function nativeSdk() {
  return (sdk ??= fullIr().then((full) => loadSdk(full, ["native"])));
}
