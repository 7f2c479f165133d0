/** The rules that are not implicit checks: compiled ones and stubs, each written once for all the owners that have it. */
import { compareNames, groupBy, perIr, rulesIndex } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { compileExplicit } from "../../rules/explicit.js";
import { classifyImplicit } from "../../rules/implicit/classify.js";
import { checkerSteps } from "../../rules/implicit/steps.js";
import type { Predicate } from "../../rules/predicate.js";
import { printable } from "../../support/terminal.js";
import { identifier, stringLiteral } from "../code/escape.js";
import { compareHomes, homeOf } from "../code/home.js";
import { renderCheck } from "../predicate/check.js";
import { constantName, ruleId, type Scope } from "./scope.js";

export interface ListedRule {
  readonly id: string;
  readonly text: string;
  readonly predicate: Predicate | undefined;
  /** In the order of their files. */
  readonly owners: string[];
}

/** The rules that exactly the same owners have. It lies with the first of them, and is named after it. */
export interface RuleGroup {
  readonly name: string;
  readonly first: string;
  readonly owners: readonly string[];
  readonly rules: readonly ListedRule[];
}

/** The groups that each owner is in. One of them may be its own. */
export const ruleGroups = perIr((ir): ReadonlyMap<string, readonly RuleGroup[]> => {
  const groups = [...groupBy(distinctRules(ir), ({ owners }) => owners.join(" ")).values()].map((rules) => {
    const { id = "", owners = [] } = rules[0] ?? {};
    const [first = ""] = owners;
    return { name: identifier(`${constantName(first)}_${id.replace(/\W/g, "_")}`), first, owners, rules };
  });
  return groupBy(groups, ({ owners }) => owners);
});

function distinctRules(ir: Ir): ListedRule[] {
  const owners = [...checkerSteps(ir).keys()]
    .map((name) => ({ name, home: homeOf(ir, name) }))
    .sort((a, b) => compareHomes(a.home, b.home) || compareNames(a.name, b.name));
  const rules: ListedRule[] = [];
  const byId = new Map<string, ListedRule[]>();
  for (const { name: owner } of owners) {
    for (const [vuid, { text }] of rulesIndex(ir).get(owner) ?? []) {
      if (classifyImplicit(ir).get(vuid)?.kind === "check") continue;
      const compilation = compileExplicit(ir).get(vuid);
      const predicate = compilation?.kind === "compiled" ? compilation.predicate : undefined;
      const id = ruleId(owner, vuid);
      const variants = byId.get(id) ?? [];
      const same = variants.find((rule) => rule.predicate === predicate && rule.text === text && /\d{5}$/.test(id));
      if (same) same.owners.push(owner);
      else {
        const rule = { id, text, predicate, owners: [owner] };
        rules.push(rule);
        byId.set(id, [...variants, rule]);
      }
    }
  }
  return rules.sort((a, b) => compareNames(a.id.slice(-5), b.id.slice(-5)) || compareNames(a.id, b.id));
}

/** An entry of a table of texts, to go in a template literal. */
export function tableEntry(name: string, text: string): string {
  const entry = `${name.replace(/\s/g, "_")}: ${text}`.replace(/[\\`]|\$(?=\{)|(?<=<)[/!]/g, "\\$&");
  return printable(entry).replaceAll("\n", "\n      ");
}

/** The statement that checks a compiled rule. */
export function expectation(scope: Scope, id: string, predicate: Predicate): string {
  const { code, helpers, constants } = renderCheck(scope.ir, predicate, "vk.");
  for (const helper of helpers) scope.imports.value("runtime/logic/index.ts", helper);
  for (const constant of constants) scope.binding(constant);
  return `context.expect(${stringLiteral(id)}, ${code.replace(/^\([\w, ]*\) => /, "")});`;
}

/** The view of `validation/rules.hbs`. The texts of one owner's rules go by their VUIDs, so that a search finds them. */
export function ruleSetView(scope: Scope, rules: readonly ListedRule[], subject: string) {
  const entry = ({ id, text, owners }: ListedRule) =>
    tableEntry(owners.length > 1 || id.startsWith("VUID-") ? id : `VUID-${owners[0]}-${id}`, text);
  return {
    subject,
    explicit: rules.filter(({ predicate }) => predicate).map(entry),
    expectations: rules.flatMap(({ id, predicate }) => (predicate ? expectation(scope, id, predicate) : [])),
    stubs: rules.filter(({ predicate }) => !predicate).map(entry),
  };
}
