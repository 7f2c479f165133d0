import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { renderCheck } from "../../src/emit/predicate/check.js";
import { readSentence } from "../../src/rules/read.js";
import { SMALL_API } from "./small-api.js";

const folder = new URL("constructions/", import.meta.url);

/** The owners and sentences of the constructions' tables. */
const SEEDS = readdirSync(folder).flatMap((file) =>
  readFileSync(new URL(file, folder), "utf8")
    .split('sentences("')
    .slice(1)
    .flatMap((table) =>
      [...table.matchAll(/\[\s*"([^"]+)",/g)].map(([, sentence]) => ({
        owner: table.split('"')[0],
        words: sentence.split(" "),
      })),
    ),
);

const seed = fc.constantFrom(...SEEDS);
const HOSTILE = [
  "__proto__",
  "constructor",
  "*/",
  "${x}",
  "`",
  "\n- ",
  "\n      - ",
  "(",
  "]",
  "9".repeat(30),
  "\u001b[2J",
];
const word = fc.constantFrom(...new Set(SEEDS.flatMap(({ words }) => words)), ...HOSTILE);

/** The start of one sentence, a stray word or two, and the end of another. */
export const splicedSentences = fc
  .tuple(seed, seed, fc.nat(30), fc.nat(30), fc.array(word, { maxLength: 2 }))
  .map(([a, b, cut, from, stray]) => ({
    owner: a.owner,
    text: [
      ...a.words.slice(0, cut % (a.words.length + 1)),
      ...stray,
      ...b.words.slice(from % (b.words.length + 1)),
    ].join(" "),
  }));

/** Any text is refused, or gives code that parses. Returns whether it compiled. */
export function readsSafely({ owner, text }: { owner: string; text: string }): boolean {
  const reading = readSentence(SMALL_API, text)(owner);
  if (reading.kind === "refused") assert.ok(reading.reason && text.endsWith(reading.words));
  else assert.equal(typeof new Function(`return ${renderCheck(SMALL_API, reading.predicate).code}`)(), "function");
  return reading.kind === "compiled";
}
