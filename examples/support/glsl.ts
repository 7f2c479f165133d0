import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The SPIR-V of a file in `examples/shaders/`. */
export function compileShader(name: string): Uint8Array {
  const source = fileURLToPath(new URL(`../shaders/${name}`, import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), "vkrefgen-shader-"));
  try {
    const output = join(folder, "shader.spv");
    const { error, status, stdout } = spawnSync("glslangValidator", ["-V", source, "-o", output], { encoding: "utf8" });
    if (error) throw new Error("glslangValidator could not be run. Install glslang-tools, or the Vulkan SDK.");
    if (status !== 0) throw new Error(`${name} does not compile:\n${stdout}`);
    return readFileSync(output);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
