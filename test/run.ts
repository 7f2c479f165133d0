/** Runs every `*.test.ts` under the given paths (default: all). With `VKREFGEN_NO_SKIP` set, a skip is a failure. */
import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { run } from "node:test";
import { spec } from "node:test/reporters";

const roots = process.argv.length > 2 ? process.argv.slice(2) : [import.meta.dirname];
const files = roots
  .flatMap((root) =>
    statSync(root).isDirectory()
      ? readdirSync(root, { recursive: true }).map((name) => join(root, String(name)))
      : root,
  )
  .filter((file) => file.endsWith(".test.ts"))
  .sort();

const tests = run({ files, concurrency: availableParallelism() });
tests.on("test:fail", () => (process.exitCode = 1));
tests.on("test:pass", ({ name, skip, todo }) => {
  if (!process.env.VKREFGEN_NO_SKIP || !(skip || todo)) return;
  console.error(`A skip is a failure here: ${name} (${skip || todo})`);
  process.exitCode = 1;
});
tests.compose(new spec()).pipe(process.stdout);
