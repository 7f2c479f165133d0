import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { packagePath } from "../../src/support/package.js";
import { scratch } from "../support/cli.js";
import { needsAll, needsDriver } from "../support/driver.js";
import { fullIr, needsFullSpec } from "../support/full-spec.js";
import { makeProject, sdkFolder, typeErrors } from "../support/sdk.js";

test(
  "the code of docs/sdk.md compiles, and prints what the page says",
  needsAll(needsDriver, needsFullSpec),
  async () => {
    const page = readFileSync(packagePath("docs", "sdk.md"), "utf8");
    const code = [...page.matchAll(/^```ts\n(.*?)^```/gms)].map(([, block]) => block).join("\n");
    const outDir = makeProject(scratch());
    const files = { "page.ts": code.replaceAll("./generated/", "./sdk/") };
    const sdk = await sdkFolder(await fullIr(), ["native"]);
    assert.equal(typeErrors(sdk, files, { noEmit: false, outDir, rootDir: "." }), "");

    const printed = execFileSync(process.execPath, [join(outDir, "page.js")], {
      encoding: "utf8",
      env: { ...process.env, FORCE_COLOR: "0" },
    });
    const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
    assert.ok(promised.length > 5);
    assert.deepEqual(printed.trimEnd().split("\n"), promised);
  },
);
