/** Finds where the pages say that a member is ignored. The conditions stay words, for the grammar to read. */

import { dynamicStates } from "../../ir/facts/dynamic-states.js";
import { fieldsOf, finalName, innerName, lookup, perIr, sortedValues } from "../../ir/lookup.js";
import type { Command, Field, Ir, Struct } from "../../ir/types.js";

export interface Ignoring {
  readonly members: readonly string[];
  readonly condition: string;
  /** The members are ignored unless the condition holds. */
  readonly unless: boolean;
}

const RENDER_PASS = "VkGraphicsPipelineCreateInfo::renderPass";
const NAMES = String.raw`\w+(?:,? (?:and )?\w+)*?`;
const WHOLE = /^(?:(?:the |other )?(?:parameters|members|contents) of )?this structure$/i;
const ITSELF = /^(?:it|this (?:value|member|parameter))$/i;
const NAMED = new RegExp(`^(?:the (?:values? (?:of|specified in) )?)?(${NAMES})(?: members?| parameters?)?$`, "i");

/** In a struct's own page, and in those of the commands that set its members dynamically. */
export function ignoringsOf(ir: Ir, struct: Struct): Ignoring[] {
  const stated = [undefined, ...struct.members].flatMap((field) =>
    sentencesOf(field?.doc ?? struct.description).flatMap((sentence) => statedIn(sentence, struct, field)),
  );
  const dynamic = [...dynamicStates(ir).values()].flatMap(({ name, values }) => {
    const set = values.flatMap((value) =>
      value.static?.struct === struct ? (value.static.member ?? struct.members) : [],
    );
    const replaced = replacedWords(ir).get(name) ?? "";
    const names = (word: string) => replaced.includes(`\`${word}\``);
    const isWhole = replaced.includes(`any instance of \`${struct.name}\``);
    const members = struct.members.filter(
      (member) =>
        isWhole || set.includes(member) || (member.name !== "pNext" && names(struct.name) && names(member.name)),
    );
    const condition = `the ${name} dynamic state is set`;
    return members.length > 0 ? { members: members.map((member) => member.name), condition, unless: false } : [];
  });
  return [...stated, ...dynamic];
}

/** By dynamic state, what its own description says is ignored. */
const replacedWords = perIr((ir) => {
  const states = lookup(ir.enums, "VkDynamicState")?.enumerators ?? [];
  return new Map(states.map(({ name, doc }) => [name, /^(.+?) will be ignored/.exec(doc)?.[1]]));
});

function sentencesOf(prose: string): string[] {
  return prose.includes("ignored") ? prose.replaceAll("`", "").split(/\.\s+|\.$|\n/) : [];
}

/** The condition may have commas of its own, so each place where it could end is a candidate. */
function statedIn(sentence: string, struct: Struct, field: Field | undefined): Ignoring[] {
  const [, before, keyword, after = ""] = /^(.+?) (?:is|are) ignored(?: (if|when|unless) (.+))?/.exec(sentence) ?? [];
  if (before === undefined) return [];
  const about = (words: string, condition: string): Ignoring[] => {
    const members = membersNamed(words, struct, field);
    return members.length > 0 ? [{ members, condition: asInRules(condition), unless: keyword === "unless" }] : [];
  };
  if (keyword) return about(before, after);
  const ends = before.startsWith("If ") ? [...before.matchAll(/,? then |, (?:[^,]+ and )??(?=the values)|, /g)] : [];
  return ends.flatMap(({ index, 0: gap }) => about(before.slice(index + gap.length), before.slice(3, index)));
}

/** Descriptions are worded more loosely than rules. */
function asInRules(condition: string): string {
  return condition
    .replace(/^this is(?= a \w+ command buffer)/, "commandBuffer is")
    .replace(/^a \w+ pipeline is created with a valid VkRenderPass$/, `${RENDER_PASS} is not VK_NULL_HANDLE`)
    .replace(/^the pipeline is created with (.+?) dynamic states set\b/, "the $1 dynamic states are set")
    .replace(/\b(VK_DYNAMIC_STATE_\w+) set\b/g, "the $1 dynamic state is set");
}

function membersNamed(words: string, { members }: Struct, field: Field | undefined): string[] {
  const all = members.map(({ name }) => name);
  if (WHOLE.test(words)) return all;
  if (ITSELF.test(words)) return field ? [field.name] : [];
  const names = NAMED.exec(words)?.[1]?.split(/,? (?:and )?/) ?? [];
  return names.every((name) => all.includes(name)) ? names : [];
}

/** What a command ignores of the structs that other commands read in full. */
interface Disregard {
  readonly commands: readonly Command[];
  covers(struct: Struct, field: Field): boolean;
}

const disregards = perIr((ir): Disregard[] => {
  const commands = sortedValues(ir.commands);
  return commands.flatMap((command) =>
    sentencesOf(command.description).flatMap((sentence) => {
      const covers = disregarded(ir, command, sentence);
      // The page of a command's second version does not repeat what that of its first says.
      return covers
        ? { commands: commands.filter(({ name }) => name.replace(/\d$/, "") === command.name), covers }
        : [];
    }),
  );
});

function disregarded(ir: Ir, command: Command, sentence: string): Disregard["covers"] | undefined {
  const [, type, excepted] = /\bas in (Vk\w+), except (?:that )?the (\w+) member is ignored/.exec(sentence) ?? [];
  if (type) return (struct, field) => struct.name === finalName(ir, type) && field.name === excepted;
  const [, list = "", name] = /^(?:The|Any) (.+?) members? of (\w+) (?:is|are) ignored/.exec(sentence) ?? [];
  const parameter = fieldsOf(ir, command.name)?.find((field) => field.name === name);
  if (!parameter) return undefined;
  const words = list.split(/\W+/);
  return (struct, field) =>
    words.includes(innerName(field.type)) ||
    (struct.name === finalName(ir, innerName(parameter.type)) && words.includes(field.name));
}

export function commandsIgnoring(ir: Ir, struct: Struct, field: Field): Command[] {
  return disregards(ir).flatMap(({ commands, covers }) => (covers(struct, field) ? commands : []));
}
