/** The rules on parents, command buffers and queues, which read the state model. */
import { enumeratorIndex, finalName, lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { fieldNamed, handleField, type Site } from "./fields.js";
import { namesIn } from "./sentence.js";
import { lacks, NOT_UNDERSTOOD, type Classification } from "./types.js";

const MADE_FROM = "must have been created, allocated, or retrieved from";
const PARENT = new RegExp(
  String.raw`^(?:If (\w+) is a valid handle, it|(?:Each element of )?(\w+)(?: that is a valid handle)?) ${MADE_FROM} (\w+)$`,
);
const COMMON_PARENT = new RegExp(
  String.raw`^(?:Both|Each) of (.+?)( that are valid handles of non-ignored parameters)? ${MADE_FROM} the same (\w+)$`,
);

export function classifyParent(site: Site): Classification {
  const match = PARENT.exec(site.sentence);
  const child = fieldNamed(site.fields, match?.[1] ?? match?.[2]);
  const parent = fieldNamed(site.fields, match?.[3]);
  if (!child || !parent) return NOT_UNDERSTOOD;
  return {
    kind: "check",
    check: { kind: "parent", child: handleField(site, child), parent: handleField(site, parent) },
  };
}

export function classifyCommonParent(site: Site): Classification {
  const [, list, nonIgnored, type] = COMMON_PARENT.exec(site.sentence) ?? [];
  if (list === undefined || type === undefined) return NOT_UNDERSTOOD;
  const names = namesIn(list.replaceAll("the elements of ", ""));
  const fields = names.flatMap((name) => fieldNamed(site.fields, name) ?? []);
  if (fields.length < names.length) return NOT_UNDERSTOOD;
  // A field that no rule vouches for may be ignored, and may then hold a handle of any device.
  const members = fields.filter((field) => !(nonIgnored && field.unchecked)).map((field) => handleField(site, field));
  if (members.length < 2 && !members[0]?.count)
    return { kind: "stub", reason: "which of its handles are ignored is not known" };
  return { kind: "check", check: { kind: "commonParent", type: finalName(site.ir, type), members } };
}

/** A rule with one wording, about the command's first parameter. */
export function aboutFirstParameter(kind: "recording" | "primary" | "notSuspended" | "hasQueues", wording: RegExp) {
  return ({ fields: [first], sentence }: Site): Classification => {
    const match = wording.exec(sentence);
    if (!first || !match || (match[1] ?? first.name) !== first.name) return NOT_UNDERSTOOD;
    return { kind: "check", check: { kind, member: first.name } };
  };
}

export function classifyScope({ fields: [first], sentence }: Site): Classification {
  const match =
    /^This command must only be called (inside|outside) of a (render pass instance|video coding scope)$/.exec(sentence);
  if (!first || !match) return NOT_UNDERSTOOD;
  const kind = match[2] === "video coding scope" ? "videoCoding" : "renderPass";
  return { kind: "check", check: { kind, member: first.name, inside: match[1] === "inside" } };
}

export function classifyQueueFlags(site: Site): Classification {
  const match = /^The (?:VkCommandPool that (\w+) was allocated from|(\w+)) must support (.+) operations$/.exec(
    site.sentence,
  );
  const field = fieldNamed(site.fields, match?.[1] ?? match?.[2]);
  if (!field || !match?.[3]) return NOT_UNDERSTOOD;
  const flags: string[] = [];
  for (const words of namesIn(match[3])) {
    const flag = queueFlag(site.ir, words);
    if (flag === undefined) return lacks(words.startsWith("VK_") ? words : `the queue flag for ${words} operations`);
    flags.push(flag);
  }
  return { kind: "check", check: { kind: "queueFlags", of: handleField(site, field), flags } };
}

/** Older releases say "sparse binding" or "decode" where newer ones name the enumerator. */
function queueFlag(ir: Ir, words: string): string | undefined {
  if (enumeratorIndex(ir).has(words)) return words;
  const letters = (text: string) => text.toLowerCase().replace(/[^a-z]/g, "");
  return lookup(ir.enums, "VkQueueFlagBits")?.enumerators.find(({ name }) =>
    letters(name.replace(/_BIT(_[A-Z]+)?$/, "")).endsWith(letters(words)),
  )?.name;
}
