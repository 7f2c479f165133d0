import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { packagePath } from "../../src/support/package.js";
import { scratch } from "./cli.js";
import { makeProject } from "./sdk.js";

/**
 * The examples, on the SDK in a folder that `sdkFolder` made: `drawTriangle(api, options)`,
 * `countCollatzSteps(api, numbers, options)`, `reportDevices(api, options)`, `runExample` and their support code.
 */
export async function loadExamples(sdk: string) {
  const outfile = join(makeProject(scratch()), "examples.cjs");
  const files = ["triangle", "compute", "device-report", "support/gpu", "support/instance", "support/glsl"];
  if (existsSync(join(sdk, "native"))) files.push("main");
  await build({
    stdin: {
      contents: files.map((file) => `export * from "./${file}.js";`).join("\n"),
      resolveDir: packagePath("examples"),
    },
    outfile,
    bundle: true,
    platform: "node",
    packages: "external",
    logLevel: "error",
    define: { "import.meta.url": JSON.stringify(pathToFileURL(packagePath("examples", "support", "glsl.ts"))) },
    plugins: [
      {
        name: "sdk",
        setup(plugin) {
          const bundle = join(sdk, "sdk.cjs");
          plugin.onResolve({ filter: /\/sdk\/\w+\/index\.js$/ }, ({ path }) => ({
            path: path.split("/").at(-2),
            namespace: "sdk",
          }));
          plugin.onResolve({ filter: /sdk\.cjs$/ }, () => ({ path: bundle, external: true }));
          plugin.onLoad({ filter: /./, namespace: "sdk" }, ({ path }) => ({
            contents: `module.exports = require("./sdk.cjs").${path};`,
          }));
        },
      },
    ],
  });
  return createRequire(import.meta.url)(outfile);
}
