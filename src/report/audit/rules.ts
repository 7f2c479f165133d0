import { fieldsOf, finalName, innerName, lookup } from "../../ir/lookup.js";
import type { Field, Ir, Rule } from "../../ir/types.js";
import { normaliseText } from "../../runtime/validation/hash.js";
import { suggest } from "../../support/suggest.js";
import type { Defect } from "./defect.js";

export type Fault = Pick<Defect, "kind" | "message">;

const MARKUP =
  /\b[a-z](?:name|link|text):\w+|\b(?:must|may|can|cannot|should):(?= [a-z])|(?<![_^])\{[A-Za-z]\w*\}|<<[\w-]+(?:,[^<>]*)?>>/g;

/** What is wrong with a rule's text, whatever names it uses. */
export function textFaults({ text, incomplete }: Rule): Fault[] {
  const markup = [...new Set(text.match(MARKUP))];
  const ending = normaliseText(text).split(" ").slice(-8).join(" ");
  return [
    ...(incomplete ? [{ kind: "cut-off", message: `part of the sentence is lost: "… ${ending}"` } as const] : []),
    ...(markup.length > 0 ? [{ kind: "markup", message: `it holds ${markup.join(", ")}` } as const] : []),
  ];
}

/** A name, or a path of members: `pInfo->extent.width`, `VkFoo::bar`. */
const PATH = /(?<![\w.]|->|::)[A-Za-z]\w*(?:(?:\[\w*\])?(?:->|\.|::)[a-z]\w*)*/g;
const SUBSCRIPT = /_\{[^}]*\}/g;
const CAMEL_CASE = /^(?!vk[A-Z])[a-z]+\d*[A-Z]/;

/** The parameters and members that a rule names but that do not exist. `everyField` has those of all declarations. */
export function fieldFaults(ir: Ir, rule: Rule, everyField: ReadonlySet<string>): Fault[] {
  const own = fieldsOf(ir, rule.owner);
  return Array.from(rule.text.replace(SUBSCRIPT, "").matchAll(PATH), ([path]) => {
    const [head = "", ...members] = path.replace(/\[\w*\]/g, "").split(/->|\.|::/);
    const field = own?.find(({ name }) => name === head);
    if (field || fieldsOf(ir, head)) return memberFault(ir, field ? innerName(field.type) : head, members);
    // Rules name other structs' members and local variables freely. Only a near miss of nothing else is a typo.
    if (!own || !CAMEL_CASE.test(head) || everyField.has(head)) return undefined;
    const hint = nearest(head, own);
    return hint && `${head} is no ${lookup(ir.commands, rule.owner) ? "parameter" : "member"} of its owner. ${hint}`;
  }).flatMap((message) => (message ? { kind: "unknown-field" as const, message } : []));
}

function memberFault(ir: Ir, type: string, members: readonly string[]): string | undefined {
  for (const name of members) {
    const fields = fieldsOf(ir, type);
    if (!fields) return undefined;
    const field = fields.find((each) => each.name === name);
    if (!field) return `${finalName(ir, type)} has no ${name}. ${nearest(name, fields) ?? ""}`.trim();
    type = innerName(field.type);
  }
  return undefined;
}

function nearest(name: string, fields: readonly Field[]): string | undefined {
  return suggest(
    name,
    fields.map((field) => field.name),
  );
}
