import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { memoFolder } from "../../support/memo.js";

const SOURCES = {
  vert: "layout(location = 0) in vec4 position; void main() { gl_Position = position; gl_PointSize = 1; }",
  tesc: "layout(vertices = 3) out; void main() { gl_TessLevelInner[0] = 1; }",
  tese: "layout(triangles) in; void main() { gl_Position = vec4(gl_TessCoord, 1); }",
  geom: "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; void main() { EmitVertex(); }",
  frag: "layout(location = 0) out vec4 color; void main() { color = vec4(1); }",
  comp: "layout(constant_id = 0) const uint N = 1; layout(binding = 0) buffer B { uint n; }; void main() { n = N; }",
};

/** Compiles the shaders once, and gives the SPIR-V of a stage. */
export async function loadShaders(): Promise<(stage: keyof typeof SOURCES) => Uint32Array> {
  const folder = await memoFolder([JSON.stringify(SOURCES)], (into) => {
    for (const [stage, source] of Object.entries(SOURCES)) {
      const input = `#version 450\n${source}`;
      execFileSync("glslangValidator", ["-V", "--stdin", "-S", stage, "-o", join(into, stage)], { input });
    }
  });
  return (stage) => new Uint32Array(Uint8Array.from(readFileSync(join(folder, stage))).buffer);
}
