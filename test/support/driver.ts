/** Tests run on lavapipe alone, whatever else the machine has, so that their expected values hold. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { openLoader } from "../../src/runtime/native/loader.js";

const DATA_FOLDERS = ["/usr/share/vulkan", "/usr/local/share/vulkan", "/etc/vulkan"];

function manifest(kind: string, name: RegExp): string | undefined {
  return DATA_FOLDERS.map((folder) => join(folder, kind))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).flatMap((file) => (name.test(file) ? join(folder, file) : [])))
    .find((file) => !/\.i[36]86\.json$/.test(file));
}

function hasLoader(): boolean {
  try {
    return Boolean(openLoader({}));
  } catch {
    return false;
  }
}

const lavapipe = manifest("icd.d", /^lvp_icd\b.*\.json$/);
// Importing this file is what selects the driver, for this process and those that it starts.
if (lavapipe) process.env.VK_DRIVER_FILES = process.env.VK_ICD_FILENAMES = lavapipe;
// Mesa's implicit layer looks for a display, to put its device first.
process.env.NODEVICE_SELECT = "1";

/** Options for a test that calls a real driver. */
export const needsDriver = {
  skip: !hasLoader()
    ? "there is no Vulkan loader (libvulkan1)"
    : !lavapipe && "there is no lavapipe (mesa-vulkan-drivers)",
};

/** Options for a test that calls a real driver through the Khronos validation layers. */
export const needsLayers = {
  skip:
    needsDriver.skip ||
    (!manifest("explicit_layer.d", /khronos_validation/) && "there are no validation layers (vulkan-validationlayers)"),
};

/** Options for a test that runs a program, such as `glslangValidator`. */
export function needsProgram(name: string) {
  return { skip: spawnSync(name, ["--help"], { stdio: "ignore" }).error ? `${name} is not installed` : false };
}

/** Options for a test with several needs. */
export function needsAll(...needs: readonly { skip: string | boolean }[]) {
  return { skip: needs.find(({ skip }) => skip)?.skip ?? false };
}
