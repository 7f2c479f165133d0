/** Builds the validators that `generate` would write, in memory, so that a capture is checked by the very same code. */
import { posix } from "node:path";
import { build, type Plugin } from "esbuild";
import { renderSdk } from "../emit/render.js";
import type { Ir } from "../ir/types.js";
import { InputError, messageOf } from "../support/diagnostic.js";

const TARGETS = ["bindings", "model", "validation"];

/** CommonJS code that exports each target under its name. */
export function bundleSdk(ir: Ir): Promise<string> {
  const files = renderSdk(ir, { targets: ["validation"] });
  const inMemory: Plugin = {
    name: "sdk",
    setup(builder) {
      builder.onResolve({ filter: /./ }, ({ path, importer }) => ({
        namespace: "sdk",
        path: posix.join(posix.dirname(importer), path).replace(/\.js$/, ".ts"),
      }));
      builder.onLoad({ filter: /./, namespace: "sdk" }, ({ path }) => ({ contents: files.get(path), loader: "ts" }));
    },
  };
  return bundle(
    TARGETS.map((target) => `export * as ${target} from "./${target}/index.js";`),
    inMemory,
  );
}

/** CommonJS code that exports each of the user's files of rules. It requires each target of the SDK by its bare name. */
export async function bundleRules(files: readonly string[]): Promise<string> {
  const sdk: Plugin = {
    name: "sdk",
    setup(builder) {
      const filter = new RegExp(`(?:^|/)(${TARGETS.join("|")})/index(?:\\.[jt]s)?$`);
      builder.onResolve({ filter }, ({ path }) => ({ path: filter.exec(path)?.[1], external: true }));
    },
  };
  try {
    return await bundle(
      files.map((file, index) => `export * as file${index} from ${JSON.stringify(file)};`),
      sdk,
    );
  } catch (error) {
    throw new InputError({ cause: `the rule implementations cannot be built: ${messageOf(error)}` });
  }
}

async function bundle(entry: readonly string[], plugin: Plugin): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: entry.join("\n"), resolveDir: process.cwd() },
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    legalComments: "none",
    logLevel: "silent",
    tsconfigRaw: {},
    plugins: [plugin],
  });
  return outputFiles.map(({ text }) => text).join("");
}
