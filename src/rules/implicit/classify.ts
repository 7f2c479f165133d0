import { fieldsOf, perIr } from "../../ir/lookup.js";
import type { Ir, Rule } from "../../ir/types.js";
import { fieldNamed, type Site } from "./fields.js";
import { classifyParameter } from "./parameter.js";
import { plainSentence } from "./sentence.js";
import {
  aboutFirstParameter,
  classifyCommonParent,
  classifyParent,
  classifyQueueFlags,
  classifyScope,
} from "./stateful.js";
import { classifyChain, classifyLength, classifyMask, classifySType, classifyUnique } from "./structure.js";
import { lacks, NOT_UNDERSTOOD, type Classification } from "./types.js";

/** By the word that ends the VUID. The word picks the reader; the sentence must still be understood whole. */
const CLASSIFIERS = new Map<string, (site: Site) => Classification>([
  ["parameter", classifyParameter],
  ["sType", classifySType],
  ["pNext", classifyChain],
  ["unique", classifyUnique],
  ["arraylength", classifyLength],
  ["zerobitmask", classifyMask],
  ["requiredbitmask", classifyMask],
  ["parent", classifyParent],
  ["commonparent", classifyCommonParent],
  ["recording", aboutFirstParameter("recording", /^(\w+) must be in the recording state$/)],
  ["bufferlevel", aboutFirstParameter("primary", /^(\w+) must be a primary VkCommandBuffer$/)],
  ["queuecount", aboutFirstParameter("hasQueues", /^The (\w+) must have been created with at least 1 queue$/)],
  [
    "suspended",
    aboutFirstParameter("notSuspended", /^This command must not be called between suspended render pass instances$/),
  ],
  ["renderpass", classifyScope],
  ["videocoding", classifyScope],
  ["cmdpool", classifyQueueFlags],
  ["queuetype", classifyQueueFlags],
]);

function classify(ir: Ir, vuid: string, rule: Rule): Classification | undefined {
  if (rule.incomplete) return undefined;
  const isImplicit = rule.kind === "implicit";
  if (!isImplicit && !/^If \w+ is not NULL,? \w+ must be a (valid )?pointer to a valid \w+ structure$/.test(rule.text))
    return undefined;
  const fields = fieldsOf(ir, rule.owner);
  if (!fields) return isImplicit ? lacks(rule.owner) : undefined;
  const parts = vuid.split("-");
  const site = { ir, owner: rule.owner, fields, subject: parts.at(-2) ?? "", sentence: plainSentence(rule.text) };
  if (isImplicit) return CLASSIFIERS.get(parts.at(-1) ?? "")?.(site) ?? NOT_UNDERSTOOD;
  // An explicit rule in this shape stands in for the implicit one that its pointer lacks.
  const classified = fieldNamed(fields, site.subject)?.unchecked ? classifyParameter(site) : undefined;
  if (classified?.kind !== "check" || classified.check.kind !== "value") return undefined;
  return { kind: "check", check: { ...classified.check, ifRead: true } };
}

/** What each implicit rule asks for, by VUID, with the few explicit rules that are worded as implicit ones. */
export const classifyImplicit = perIr((ir): ReadonlyMap<string, Classification> => {
  const classified = new Map<string, Classification>();
  for (const [vuid, rule] of Object.entries(ir.rules)) {
    const classification = classify(ir, vuid, rule);
    if (classification) classified.set(vuid, classification);
  }
  return classified;
});
