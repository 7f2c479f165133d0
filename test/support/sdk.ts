import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { renderSdk } from "../../src/emit/render.js";
import type { Ir } from "../../src/ir/types.js";
import { packagePath } from "../../src/support/package.js";
import { scratch } from "./cli.js";
import { contentsOf, memoFolder } from "./memo.js";

/** Makes a folder an ES module package that finds our dependencies. */
export function makeProject(folder: string): string {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  symlinkSync(realpathSync(packagePath("node_modules")), join(folder, "node_modules"), "junction");
  return folder;
}

/** The folder of an unformatted SDK, with `sdk.cjs`: a bundle that exports each target. Treat it as read-only. */
export function sdkFolder(ir: Ir, targets?: string[]): Promise<string> {
  const key = [JSON.stringify([ir, targets]), packagePath(), ...contentsOf("src", "templates")];
  return memoFolder(key, async (folder) => {
    makeProject(folder);
    for (const [path, text] of renderSdk(ir, { targets })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    const entries = ["bindings", "model", "native", "validation", "simulator"]
      .filter((target) => existsSync(join(folder, target, "index.ts")))
      .map((target) => `export * as ${target} from "./${target}/index.js";`);
    await build({
      stdin: { contents: entries.join("\n"), resolveDir: folder },
      outfile: join(folder, "sdk.cjs"),
      bundle: true,
      platform: "node",
      packages: "external",
      target: "node20",
      logLevel: "error",
    });
  });
}

/** Generates an SDK and loads it: `const { bindings: vk, validation, simulator } = await loadSdk(ir)`. */
export async function loadSdk(ir: Ir, targets?: string[]) {
  return createRequire(import.meta.url)(join(await sdkFolder(ir, targets), "sdk.cjs"));
}

/** What `tsc --strict` says of an SDK and of files that import it from `./sdk/`. It is "" when they compile. */
export function typeErrors(sdk: string, files: Record<string, string> = {}, options: object = {}): string {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "ES2022",
    lib: ["ES2022"],
    module: "NodeNext",
    types: ["node"],
    ...options,
  };
  const tsconfig = JSON.stringify({ compilerOptions, include: ["*.ts", "sdk/**/*.ts"] });
  const project = makeProject(scratch({ ...files, "tsconfig.json": tsconfig }));
  symlinkSync(sdk, join(project, "sdk"), "junction");
  const tsc = packagePath("node_modules", "@typescript", "native", "bin", "tsc");
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc], {
    cwd: project,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return status === 0 ? "" : `tsc exited with ${status}\n${stdout}${stderr}`;
}
