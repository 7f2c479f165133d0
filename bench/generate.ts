/** `generate`, as whole processes, against a plain rehype-parse of the same pages and against Node's start-up. */
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load } from "../src/index.js";
import { packagePath } from "../src/support/package.js";

const corpus = process.env.VKREFGEN_CORPUS;
if (!corpus) {
  console.log("Skipped: VKREFGEN_CORPUS does not name the folder of the real pages.");
  process.exit();
}

const work = mkdtempSync(join(tmpdir(), "vkrefgen-bench-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));
const pages = join(work, "pages");
cpSync(join(corpus, "site-html-1.4.357"), pages, { recursive: true });

// Extra certificates can double Node's start-up, which would flatter the ratio to it.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, VKREFGEN_CACHE: join(work, "cache") };

interface Run {
  readonly seconds: number;
  readonly megabytes: number;
}

function node(...args: string[]): Run {
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ["-r", packagePath("bench/support/report-memory.cjs"), ...args],
    {
      cwd: work,
      maxBuffer: 1 << 28,
      env,
      stdio: ["ignore", "ignore", "pipe", "pipe"],
    },
  );
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${output[2]}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}

function generate(spec: string, out: string, ...flags: string[]): Run {
  return node(packagePath("bin/vkrefgen.js"), "generate", spec, "--out", out, ...flags);
}

function median(runs: number, run: (index: number) => Run): Run {
  const sorted = Array.from({ length: runs }, (_, index) => run(index)).sort((a, b) => a.seconds - b.seconds);
  return sorted[runs >> 1] ?? run(0);
}

function report(name: string, run: Run, against?: readonly [Run, string, number]): Run {
  const ratio = against
    ? `${(run.seconds / against[0].seconds).toFixed(2)} × ${against[1]} (target ${against[2]})`
    : "";
  console.log(
    `${name.padEnd(28)}${run.seconds.toFixed(2).padStart(8)} s${run.megabytes.toFixed(0).padStart(7)} MB   ${ratio}`,
  );
  return run;
}

/** Ten sets of the pages, each with its own names for the commands, structs and extensions, and its own rules. */
async function tenfold(): Promise<string> {
  const ir = await load([pages], { cache: false });
  const names = new Set([ir.commands, ir.structs, ir.extensions].flatMap(Object.keys));
  for (const [alias, target] of Object.entries(ir.aliases)) if (names.has(target)) names.add(alias);
  const folder = join(work, "tenfold");
  mkdirSync(folder);
  for (const file of readdirSync(pages)) {
    const text = readFileSync(join(pages, file), "utf8");
    writeFileSync(join(folder, file), text);
    for (let copy = 1; copy < 10; copy++) {
      const rename = (within: string) =>
        within.replace(/\b(?:vk|Vk|VK_)\w+/g, (name) =>
          names.has(name) ? `${name}${copy}x` : name.replace(/_(?:EXTENSION_NAME|SPEC_VERSION)$/, `${copy}X$&`),
        );
      const renamed = rename(file);
      // An enum's page is repeated as it is, and merges with its twins.
      if (renamed === file) writeFileSync(join(folder, `${copy}-${file}`), text);
      else writeFileSync(join(folder, renamed), rename(text));
    }
  }
  return folder;
}

const startUp = report(
  "Node's start-up",
  median(9, () => node("--eval", "")),
);
const baseline = report(
  "Baseline: rehype-parse",
  median(3, () => node(packagePath("bench/support/baseline.js"), pages)),
);
const full = median(3, (index) => generate(pages, `full-${index}`, "--no-cache"));
report("Full, no cache", full, [baseline, "baseline", 1]);

generate(pages, "cached");
report(
  "Nothing changed",
  median(5, () => generate(pages, "cached")),
  [baseline, "baseline", 0.1],
);
report(
  "--check",
  median(5, () => generate(pages, "cached", "--check")),
  [baseline, "baseline", 0.1],
);

const page = join(pages, "vkCmdSetViewport.html");
const original = readFileSync(page, "utf8");
const onePage = median(5, (index) => {
  const reworded = original.replace(
    "must</strong> be between",
    `must</strong> be${" always".repeat(index + 1)} between`,
  );
  if (reworded === original) throw new Error(`${page} no longer has the rule that this benchmark rewords.`);
  writeFileSync(page, reworded);
  return generate(pages, "cached");
});
writeFileSync(page, original);
report("One page changed", onePage, [baseline, "baseline", 0.25]);

const five = median(5, (index) => generate(join(corpus, "supplied"), `five-${index}`, "--no-cache"));
report("Five pages, no cache", five, [startUp, "start-up", 15]);

if (!process.env.VKREFGEN_BENCH_QUICK) {
  report("Ten times the pages", generate(await tenfold(), "tenfold-out", "--no-cache"), [full, "full", 12]);
}
