import { groupBy } from "../../ir/lookup.js";
import { count } from "../../support/terminal.js";
import type { Explanation, RuleExplanation } from "./explain.js";

const LABEL_WIDTH = 18;

export function explanationText(explanation: Explanation): string {
  const { kind, name, summary, providedBy, declaration, description, sharedWith, rules } = explanation;
  if (kind === "rule") return rules.map((rule) => ruleText(rule, sharedWith)).join("\n\n");
  if (kind === "sharedRule") {
    const variants = groupBy(rules, ({ hash, status, check }) => `${hash} ${status} ${check}`).values();
    return [...variants]
      .flatMap(([first, ...rest]) =>
        first
          ? ruleText(
              first,
              rest.map(({ owner }) => owner),
            )
          : [],
      )
      .join("\n\n");
  }
  const tally = [...groupBy(rules, ({ status }) => status)].map(([status, same]) => `${same.length} ${status}`);
  const sections = [
    [summary ? `${name}: ${summary}` : name, providedBy.length > 0 && `Provided by ${providedBy.join(", or ")}`]
      .filter(Boolean)
      .join("\n"),
    declaration,
    description,
    rules.length > 0 && `${count(rules.length, "rule")}: ${tally.join(", ")}`,
    ...rules.map((rule) => ruleText(rule, [], true)),
  ];
  return sections.filter(Boolean).join("\n\n");
}

/** `brief` leaves out what is the same for all of an owner's rules, or that only an implementer needs. */
function ruleText(rule: RuleExplanation, sharedWith: readonly string[], brief = false): string {
  const { vuid, text, status, reason, notUnderstood, predicate, check, file, source, link, hash } = rule;
  const canImplement = status === "stub" && file !== null;
  const rows: (readonly [string, string | null | false])[] = [
    ["Status", reason === null || notUnderstood !== null ? status : `${status}: ${reason}`],
    ["Not understood", notUnderstood],
    ["Predicate", predicate],
    ["Check", check],
    ["Source", source],
    ["Link", !brief && link],
    ["Generated in", !brief && file],
    ["Shared with", sharedWith.length > 0 && sharedWith.join(", ")],
    ["Hash", !brief && hash],
    ["To implement", !brief && canImplement && `vkrefgen explain ${vuid} --stub`],
  ];
  const indent = (lines: string, width: number) => lines.replaceAll("\n", `\n${" ".repeat(width)}`);
  const details = rows.flatMap(([label, value]) =>
    value ? `  ${label}:`.padEnd(LABEL_WIDTH) + indent(value, LABEL_WIDTH) : [],
  );
  return [vuid, `  ${indent(text, 2)}`, ...details].join("\n");
}
