/** Reads spliced sentences until one crashes the rule compiler: `tsx test/tools/fuzz-rules.ts [RUNS] [SEED]`. */
import fc from "fast-check";
import { readsSafely, splicedSentences } from "../rules/random-sentences.js";

const [numRuns = 200_000, seed = 1] = process.argv.slice(2).map(Number);
let compiled = 0;
fc.assert(
  fc.property(splicedSentences, (sentence) => void (compiled += Number(readsSafely(sentence)))),
  { numRuns, seed },
);
console.log(`${numRuns} sentences, ${compiled} compiled, no crash`);
