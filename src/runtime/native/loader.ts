import { DispatchTable } from "./dispatch.js";
import { symbolOf } from "./ffi.js";
import { arch, platform } from "./platform.js";

export interface LoadOptions {
  /** The loader's file. By default it is looked for under the names that it has on this system. */
  readonly path?: string;
}

interface System {
  readonly names: readonly string[];
  readonly loader: string;
  readonly driver: string;
}

const WINDOWS: System = {
  names: ["vulkan-1.dll"],
  loader: "Install your GPU vendor's driver, which includes it, or the Vulkan Runtime",
  driver: "Install your GPU vendor's driver",
};

const MACOS: System = {
  // The dynamic linker searches neither the Vulkan SDK's folder nor Homebrew's.
  names: [
    "libvulkan.1.dylib",
    "/usr/local/lib/libvulkan.1.dylib",
    "/opt/homebrew/lib/libvulkan.1.dylib",
    "libMoltenVK.dylib",
  ],
  loader: "Install the Vulkan SDK, or run `brew install vulkan-loader molten-vk`",
  driver: "Install MoltenVK, and enable VK_KHR_portability_enumeration with its instance flag",
};

const UNIX: System = {
  names: ["libvulkan.so.1", "libvulkan.so"],
  loader: "Install libvulkan1 (Debian, Ubuntu), vulkan-loader (Fedora) or vulkan-icd-loader (Arch)",
  driver: "Install your GPU vendor's driver, or mesa-vulkan-drivers, whose lavapipe needs no GPU",
};

const system = platform === "win32" ? WINDOWS : platform === "darwin" ? MACOS : UNIX;

export function openLoader({ path }: LoadOptions): DispatchTable {
  if (!/64/.test(arch)) throw new Error(`The SDK lays structs out for 64-bit processes, and this one is ${arch}.`);
  const failures = [];
  for (const name of path === undefined ? system.names : [path]) {
    try {
      return DispatchTable.global(symbolOf(name, "vkGetInstanceProcAddr"));
    } catch (error) {
      failures.push(`\n  ${name}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }
  throw new Error(`No Vulkan loader was found. ${system.loader}, or give loadVulkan its path.${failures.join("")}`);
}

/** What to do about an error that comes from how the machine is set up. */
export function remedyFor(command: string, code: string): string | undefined {
  const noDriver =
    code === "VK_ERROR_INCOMPATIBLE_DRIVER" ||
    (code === "VK_ERROR_INITIALIZATION_FAILED" && command.startsWith("vkEnumeratePhysicalDevice"));
  if (noDriver) return `no usable Vulkan driver was found. ${system.driver}.`;
  if (code !== "VK_ERROR_LAYER_NOT_PRESENT") return undefined;
  return "a layer is not installed. The Khronos layers come with the Vulkan SDK, or as vulkan-validationlayers.";
}
