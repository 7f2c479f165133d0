/** The release that the installed layers were written for. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SYSTEM_REGISTRY } from "../support/full-spec.js";

const VALID_USAGE = join(dirname(SYSTEM_REGISTRY), "validusage.json");

export const LAYER_LIBRARY = ["/usr/lib64", "/usr/lib"]
  .filter((folder) => existsSync(folder))
  .flatMap((folder) => [folder, ...readdirSync(folder).map((name) => join(folder, name))])
  .map((folder) => join(folder, "libVkLayer_khronos_validation.so"))
  .find((file) => existsSync(file));

export const needsOldRelease = {
  skip: !(LAYER_LIBRARY && existsSync(VALID_USAGE)) && "there is no validusage.json beside the layers (libvulkan-dev)",
};

export interface OldRelease {
  readonly version: string;
  /** A rule has a wording for each set of extensions. */
  readonly wordings: ReadonlyMap<string, readonly string[]>;
}

export function readOldRelease(): OldRelease {
  const { "version info": info, validation } = JSON.parse(readFileSync(VALID_USAGE, "utf8"));
  const wordings = new Map<string, string[]>();
  for (const { vuid, text } of Object.values(validation).flatMap((groups) => Object.values(groups).flat()))
    wordings.set(vuid, [...(wordings.get(vuid) ?? []), text.replace(/<[^>]*>|&(amp;)?#?\w+;/g, " ")]);
  return { version: info["api version"], wordings };
}
