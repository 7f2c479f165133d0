/** `validate` on ever longer captures, as whole processes: time for each call, and memory, should not grow. */
import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { handleTypeOf } from "../src/ir/facts/handle-paths.js";
import { packagePath } from "../src/support/package.js";
import { BIN, scratch } from "../test/support/cli.js";
import { corpusPath, needsCorpus } from "../test/support/corpus.js";
import { corpusIr, irFile } from "../test/support/ir.js";

if (needsCorpus.skip) {
  console.log(`Skipped: ${needsCorpus.skip}.`);
  process.exit();
}

const work = scratch();
const capture = join(work, "long.jsonl");

/** A member that holds an integer or an array of them, as a handle would be written. */
const INTEGERS = /("\w+":)(\d+|\[\d+(?:,\d+)*\])/g;

/** The whole of a run of vkcube, from creating its instance to destroying it, over and over with new handles. */
function write(calls: number, handleMembers: ReadonlySet<string>): void {
  const [header, ...lines] = readFileSync(corpusPath("captures", "vkcube.jsonl"), "utf8").split("\n");
  const run = lines.filter((line) => line.includes('"vkFunc"'));
  writeFileSync(capture, `${header}\n`);
  for (let done = 0; done < calls; done += run.length) {
    const shift = (text: string) => text.replace(/\d+/g, (handle) => String(Number(handle) + done));
    const text = run
      .slice(0, calls - done)
      .join("\n")
      .replace(INTEGERS, (all, key: string, value: string) =>
        key === '"index":' || handleMembers.has(key.slice(1, -2)) ? key + shift(value) : all,
      );
    appendFileSync(capture, `${text}\n`);
  }
}

function validate(spec: string) {
  const start = performance.now();
  const args = [
    "-r",
    packagePath("bench/support/report-memory.cjs"),
    BIN,
    "validate",
    capture,
    "--json",
    "--spec",
    spec,
  ];
  const env = { ...process.env, VKREFGEN_CACHE: join(work, "cache") };
  const { status, output } = spawnSync(process.execPath, args, {
    cwd: work,
    env,
    stdio: ["ignore", "pipe", "inherit", "pipe"],
  });
  if (status !== 0) throw new Error(`validate exited with ${status}: ${String(output[1]).slice(0, 2000)}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}

const [ir, spec] = [await corpusIr(), await irFile(corpusPath("site-html-1.4.357"))];
const fields = [
  ...Object.values(ir.commands).flatMap(({ params }) => params),
  ...Object.values(ir.structs).flatMap(({ members }) => members),
];
const handleMembers = new Set(fields.filter((field) => handleTypeOf(ir, field)).map(({ name }) => name));

write(0, handleMembers);
console.log(`first run, which builds the validators: ${validate(spec).seconds.toFixed(2)} s`);
const empty = validate(spec);
console.log(`no calls: ${empty.seconds.toFixed(2)} s, ${empty.megabytes.toFixed(0)} MB`);
const runs = [250_000, 500_000, 1_000_000].map((calls) => {
  write(calls, handleMembers);
  const { seconds, megabytes } = validate(spec);
  const each = ((seconds - empty.seconds) / calls) * 1e6;
  console.log(
    `${String(calls).padStart(8)} calls: ${seconds.toFixed(2)} s, ${each.toFixed(1)} µs each, ${megabytes.toFixed(0)} MB`,
  );
  return { each, megabytes };
});
rmSync(capture);
const ratio = (key: "each" | "megabytes") => ((runs.at(-1)?.[key] ?? NaN) / (runs[0]?.[key] ?? NaN)).toFixed(2);
console.log(
  `four times the calls: ${ratio("each")} × the time for each, ${ratio("megabytes")} × the memory (target 1)`,
);
