/**
 * Fuzzes the page readers: `tsx test/tools/fuzz-pages.ts [SEED] [RUNS]`. Any input must give a result or a diagnostic,
 * in time linear in its size. It prints the inputs that do not, and then exits 1.
 */
import fc from "fast-check";
import { extractPage } from "../../src/extract/extract.js";
import { readPage } from "../../src/pages/read.js";
import { InputError } from "../../src/support/diagnostic.js";
import { COMMAND } from "../pages/examples.js";
import { mutations, TOKENS } from "../pages/mutations.js";
import { DIALECTS } from "../support/pages.js";

const [seed = 1, numRuns = 5000] = process.argv.slice(2).map(Number);

function read(text: string): void {
  try {
    extractPage(readPage(text, "page"), "page");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

function milliseconds(text: string): number {
  const start = process.cpuUsage();
  read(text);
  return process.cpuUsage(start).user / 1000;
}

for (const [dialect, write] of Object.entries(DIALECTS)) {
  const page = write(COMMAND);
  fc.assert(fc.property(mutations(page), read), { seed, numRuns });

  // A pattern that repeats is what makes a parser backtrack. Four times as much of it may take about four times as long.
  const patterns = fc
    .array(fc.constantFrom(...TOKENS), { minLength: 1, maxLength: 3 })
    .map((tokens) => tokens.join(""));
  for (const [at, pattern] of fc.sample(fc.tuple(fc.nat(page.length), patterns), { seed, numRuns: numRuns / 20 })) {
    const sized = (size: number) => page.slice(0, at) + pattern.repeat(size / pattern.length) + page.slice(at);
    const isSuperlinear = () => milliseconds(sized(240_000)) > 9 * milliseconds(sized(60_000));
    if (milliseconds(sized(60_000)) > 40 && isSuperlinear() && isSuperlinear()) {
      console.log(
        `${dialect}: ${JSON.stringify(pattern)} after ${JSON.stringify(page.slice(Math.max(at - 20, 0), at))}`,
      );
      process.exitCode = 1;
    }
  }
  console.log(`${dialect}: ${numRuns} damaged pages and ${numRuns / 20} repeated patterns read`);
}
