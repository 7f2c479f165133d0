/** What the benchmarks of calls to a driver share. */
import { spawnSync } from "node:child_process";
import { packagePath } from "../../src/support/package.js";
import { scratch } from "../../test/support/cli.js";
import { fullIr } from "../../test/support/full-spec.js";
import { makeProject, sdkFolder, typeErrors } from "../../test/support/sdk.js";

const ROUNDS = 5;

/** Node reads extra certificates as it starts, which would flatter the ratio to its start-up. */
const BARE = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

export function run(program: string, ...args: string[]): string {
  const env = program === process.execPath ? BARE : process.env;
  const { error, status, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", env });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return stdout;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

export const source = (name: string) => packagePath("bench", "native", name);

export async function compileSdk(targets: string[]): Promise<string> {
  const out = makeProject(scratch());
  const sdk = await sdkFolder(await fullIr(), targets);
  const errors = typeErrors(sdk, {}, { noEmit: false, outDir: out, rootDir: "sdk" });
  if (errors) throw new Error(errors);
  return out;
}

/** The median of the times that each contender prints. They take turns, so that a busy moment falls on all of them. */
export function timeInTurns(contenders: readonly (() => string)[]): number[] {
  const batches = contenders.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    contenders.forEach((measure, index) => batches[index]?.push(...measure().split("\n").map(Number).filter(Boolean)));
  }
  return batches.map(median);
}
