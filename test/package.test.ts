import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { packagePath } from "../src/support/package.js";
import { SAMPLE, scratch, vkrefgen } from "./support/cli.js";
import { needsProgram } from "./support/driver.js";
import { serveInstalledPackages } from "./support/npm-server.js";
import { typeErrors } from "./support/sdk.js";

const registry = await serveInstalledPackages();
after(registry.close);

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_TEST)|_proxy$/i.test(name))),
  npm_config_registry: registry.url,
  npm_config_cache: scratch(),
  npm_config_userconfig: join(scratch(), "npmrc"),
  npm_config_audit: "false",
  npm_config_update_notifier: "false",
};

async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 1 << 26 })).stdout;
}

/** A checkout with nothing built. It has no lock file, whose hashes are of the public registry's tarballs. */
function checkout(): string {
  const folder = scratch();
  const names = readdirSync(packagePath()).filter(
    (name) => !/^(\.git|node_modules|dist|spec-cache|examples|package-lock\.json)$/.test(name),
  );
  for (const name of names) cpSync(packagePath(name), join(folder, name), { recursive: true });
  return folder;
}

const PROGRAM = `
import { createSimulator } from "./sdk/simulator/index.js";
import { withValidation } from "./sdk/validation/index.js";
import * as vk from "./sdk/bindings/index.js";
declare const console: { log(text: string): void };
const api = withValidation(createSimulator(), { onFinding: (finding) => console.log(finding.vuid) });
api.vkCmdSetRasterizationSamplesEXT(vk.VK_NULL_HANDLE, vk.VK_SAMPLE_COUNT_4_BIT);
`;
const PROGRAM_SAYS = /VUID-vkCmdSetRasterizationSamplesEXT-commandBuffer-parameter/;

async function installsAndGenerates(source: string): Promise<void> {
  const project = scratch({ "package.json": '{ "type": "module" }', "some where/else/.keep": "" });
  await run(project, "npm", "install", source);
  const installed = readdirSync(join(project, "node_modules/vkrefgen")).filter((name) => name !== "node_modules");
  assert.deepEqual(installed.sort(), [
    "LICENSE",
    "README.md",
    "bin",
    "dist",
    "package.json",
    "schema",
    "src",
    "templates",
  ]);
  assert.deepEqual(readdirSync(join(project, "node_modules/vkrefgen/src")), ["runtime"]);

  await run(
    join(project, "some where/else"),
    join(project, "node_modules/.bin/vkrefgen"),
    "generate",
    SAMPLE,
    "--out",
    "../../sdk",
  );
  assert.equal(typeErrors(join(project, "sdk"), { "main.ts": PROGRAM }), "");

  const script = `import { diff, generate, load } from "vkrefgen";
    const ir = await load([${JSON.stringify(SAMPLE)}]);
    console.log((await generate(ir, { out: "sdk", check: true })).upToDate, diff(ir, ir).changes.length);`;
  writeFileSync(join(project, "build.ts"), script);
  await run(
    project,
    packagePath("node_modules/.bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--types",
    "node",
    "--typeRoots",
    packagePath("node_modules/@types"),
    "build.ts",
  );
  assert.equal(await run(project, process.execPath, "build.js"), "true 0\n");
}

test("the package works from npm pack", async () => {
  const folder = checkout();
  symlinkSync(realpathSync(packagePath("node_modules")), join(folder, "node_modules"), "junction");
  const [{ filename }] = JSON.parse(await run(folder, "npm", "pack", "--json", "--silent"));
  await installsAndGenerates(join(folder, filename));
});

test("the package works from a git URL", needsProgram("git"), async () => {
  const cwd = checkout();
  const identity = ["-c", "user.name=test", "-c", "user.email=test@localhost"];
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    [...identity, "commit", "-qm", "Release"],
  ])
    execFileSync("git", args, { cwd });
  await installsAndGenerates(`git+${pathToFileURL(cwd)}`);
});

test("the SDK runs under tsc, under tsx, and bundled for a browser", async () => {
  const project = scratch({ "package.json": '{ "type": "module" }', "main.ts": PROGRAM });
  vkrefgen(["generate", SAMPLE, "--out", "sdk", "--targets", "validation,simulator"], { cwd: project });
  assert.ok(!existsSync(join(project, "sdk/native")));

  // TypeScript 6 here, as the other tests use 7. With no types and no DOM, anything of Node's is an error.
  const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--lib", "es2022", "--outDir", "built"];
  await run(project, process.execPath, packagePath("node_modules/typescript/bin/tsc"), ...options, "main.ts");
  assert.match(await run(project, process.execPath, "built/main.js"), PROGRAM_SAYS);
  assert.match(await run(project, packagePath("node_modules/.bin/tsx"), "main.ts"), PROGRAM_SAYS);

  const outfile = join(project, "bundle.js");
  await build({ entryPoints: [join(project, "main.ts")], bundle: true, platform: "browser", outfile });
  const said: string[] = [];
  runInNewContext(readFileSync(outfile, "utf8"), {
    console: { log: (text) => said.push(text) },
    TextDecoder,
    TextEncoder,
  });
  assert.match(said.join(), PROGRAM_SAYS);
});
