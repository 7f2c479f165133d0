/**
 * A longer run of the extractor's property test, then a check that time grows linearly on hostile pages:
 * `npx tsx test/tools/fuzz-extract.ts [RUNS] [SEED]`.
 */
import fc from "fast-check";
import type { Page } from "../../src/pages/page.js";
import { InputError } from "../../src/support/diagnostic.js";
import { checkPages, pages } from "../extract/arbitrary.js";
import { linked, page, struct } from "../extract/pages.js";

const [runs = 20_000, seed = 1] = process.argv.slice(2).map(Number);
fc.assert(fc.property(pages, checkPages), { numRuns: runs, seed });
console.log(`${runs} sets of pages gave a valid IR or a diagnostic`);

const many = (count: number, item: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => item(i)).join("");
const listing = (code: string) => page("VkA", { code });
const described = (text: string) =>
  struct("VkA", "uint32_t aCount; const float* pA;", { docs: [`\`pA\` ${text}`], rules: { "pA-parameter": text } });

const HOSTILE: Record<string, (size: number) => Page> = {
  "open comments": (size) => listing("/* ".repeat(size)),
  "open strings": (size) => listing('"\n'.repeat(size)),
  parentheses: (size) => listing(`#define VkA ${"(".repeat(size)}`),
  "continued lines": (size) => listing(`#define VkA ${"1 \\\n".repeat(size)}`),
  conditionals: (size) => listing("#if 1\n// note\n".repeat(size)),
  pointers: (size) => listing(`typedef int ${"*".repeat(size)} VkA;`),
  members: (size) =>
    struct(
      "VkA",
      many(size, (i) => `const int* p${i};`),
    ),
  "chained aliases": (size) => listing(`typedef enum VkA { ${many(size, (i) => `A${i} = A${i + 1},`)} } VkA;`),
  typedefs: (size) => listing(`typedef int VkA; ${many(size, (i) => `typedef int T${i};`)}`),
  providers: (size) => listing(`// Provided by ${"(VK_a or VK_b) and ".repeat(size)}\ntypedef int VkA;`),
  "long name": (size) => listing(`// Provided by VK_a\ntypedef VkFlags Vk${"Flagz".repeat(size)}Flags;`),
  counts: (size) => described("an array of a.".repeat(size)),
  selections: (size) => described(`If a is ${"VK_A, ".repeat(size)}`),
};

function cpuTime(input: Page): number {
  const start = process.cpuUsage();
  try {
    linked(input);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

for (const [name, make] of Object.entries(HOSTILE)) {
  const [small = 0, large = 0] = [10_000, 100_000].map((size) => cpuTime(make(size)));
  console.log(`${name}: ${small.toFixed(0)} ms, and ${large.toFixed(0)} ms for ten times the size`);
  // Quadratic time would be a hundred times as long.
  if (large > 30 * Math.max(small, 20)) process.exitCode = 1;
}
