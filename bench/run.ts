/** Runs the benchmarks whose names are given, or all. Each is a script that prints ratios measured in its own run. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const all = readdirSync(import.meta.dirname).flatMap((file) => /^(?!run\.)(.+)\.ts$/.exec(file)?.[1] ?? []);
const names = process.argv.length > 2 ? process.argv.slice(2) : all;

for (const name of names) {
  if (!all.includes(name)) throw new Error(`There is no benchmark named ${name}. There are: ${all.join(", ")}.`);
  console.log(`\n## ${name}\n`);
  const script = join(import.meta.dirname, `${name}.ts`);
  const { status } = spawnSync(process.execPath, [...process.execArgv, "--expose-gc", script], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
