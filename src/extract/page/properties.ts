import { sortedSet } from "../../ir/build.js";
import { lookup } from "../../ir/lookup.js";
import type { Command, Scope } from "../../ir/types.js";
import type { PageFacts } from "../../pages/page.js";
import { QUEUE_WORDS } from "../patches.js";
import { upperNames } from "../prose.js";

type Properties = Pick<
  Command,
  | "successCodes"
  | "errorCodes"
  | "bufferLevels"
  | "renderPassScope"
  | "videoCodingScope"
  | "queueTypes"
  | "commandTypes"
>;

/** The boxes of a command's page, in words that are the same for every dialect and release. */
export function commandProperties(facts: PageFacts): Properties {
  const words = (values: readonly string[] = []) =>
    values.flatMap((value) => value.toLowerCase().match(/[a-z]+/g) ?? []);
  const codes = (values: readonly string[] = []) => sortedSet(values.flatMap(upperNames));
  return {
    successCodes: codes(facts.successCodes),
    errorCodes: codes(facts.errorCodes),
    bufferLevels: (["primary", "secondary"] as const).filter((level) => words(facts.bufferLevels).includes(level)),
    renderPassScope: scopeOf(facts.renderPassScope),
    videoCodingScope: scopeOf(facts.videoCodingScope),
    queueTypes: sortedSet((facts.queueTypes ?? []).flatMap((queue) => queueBit(queue) ?? [])),
    commandTypes: sortedSet(words(facts.commandTypes)),
  };
}

function scopeOf(text: string | undefined): Scope | null {
  return (["inside", "outside", "both"] as const).find((scope) => scope === text?.trim().toLowerCase()) ?? null;
}

/** Older pages have a word where newer ones have the enumerator. For most, the word is the enumerator's middle. */
function queueBit(text: string): string | undefined {
  const [enumerator] = upperNames(text);
  if (enumerator !== undefined) return enumerator;
  const word = text.toUpperCase().replace(/[^A-Z]/g, "");
  if (word === "" || word === "ANY") return undefined;
  return lookup(QUEUE_WORDS, word) ?? `VK_QUEUE_${word}_BIT`;
}
