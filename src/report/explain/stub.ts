import { format } from "prettier";
import { docComment } from "../../emit/code/comment.js";
import { identifier, stringLiteral } from "../../emit/code/escape.js";
import { Templates } from "../../emit/templates.js";
import { fieldsOf, lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { ruleStatuses } from "../../rules/status.js";
import { textHash } from "../../runtime/validation/hash.js";
import { ruleNumber, type Pin } from "../../runtime/validation/implementation.js";
import { InputError } from "../../support/diagnostic.js";
import type { RuleEntry, Topic } from "./find.js";

/**
 * A module that compiles as it stands, with a skeleton for a rule, or for each unchecked rule of a command or struct.
 * `sdk` is the import path of the generated folder.
 */
export function skeletonOf(ir: Ir, topic: Topic, sdk: string, pins: readonly Pin[] = []): Promise<string> {
  const statuses = ruleStatuses(ir, pins);
  const onApi = topic.rules.filter(([, { owner }]) => fieldsOf(ir, owner));
  const isOpen = ([vuid]: RuleEntry) => ["stub", "incomplete"].includes(statuses.get(vuid)?.status ?? "");
  const entries = topic.kind === "entity" ? onApi.filter(isOpen) : onApi;
  if (entries.length === 0) {
    const isShader = topic.rules.length > 0 && onApi.length === 0;
    throw new InputError({
      cause: isShader ? `${topic.name} is about shader code, which no check is given` : `${topic.name} has no stubs`,
      remedy: isShader ? "spirv-val checks shaders." : "To replace a check, name its VUID.",
    });
  }
  const isShared = topic.kind === "sharedRule";
  const rules = isShared
    ? [ruleView(ir, topic.name, entries)]
    : entries.map((entry) => ruleView(ir, entry[0], [entry]));
  const view = { from: stringLiteral(`${sdk.replace(/\/+$/, "")}/validation/index.js`), isShared, rules };
  return format(new Templates().render("explain/stub", view), { parser: "babel-ts", printWidth: 120 });
}

function ruleView(ir: Ir, rule: string, entries: readonly RuleEntry[]) {
  const owners = [...new Set(entries.map(([, { owner }]) => owner))];
  const wordings = new Map(entries.map(([, { text, prose }]) => [textHash(text), prose]));
  const [first = ""] = owners;
  const members = fieldsOf(ir, first)?.filter(({ name }) =>
    owners.every((owner) => fieldsOf(ir, owner)?.some((field) => field.name === name)),
  );
  const subject = lookup(ir.commands, first) ? "args" : "info";
  const suffix = ruleNumber(`-${rule}`) ?? rule.split("-").slice(2).join("_");
  return {
    name: identifier(`rule_${suffix}`),
    doc: docComment([
      ...wordings.values(),
      `\`${subject}\` has ${members?.map(({ name }) => `\`${name}\``).join(", ") || "nothing"}.`,
    ]),
    rule: stringLiteral(rule),
    hashes: [...wordings.keys()].map(stringLiteral).join(", "),
    owners: owners.map(stringLiteral).join(" | "),
    subject,
  };
}
