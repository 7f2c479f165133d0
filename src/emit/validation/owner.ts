import { lookup } from "../../ir/lookup.js";
import { reachability } from "../../rules/implicit/reach.js";
import { checkerSteps } from "../../rules/implicit/steps.js";
import { stringLiteral } from "../code/escape.js";
import { homeOf } from "../code/home.js";
import { ImplicitWriter } from "./implicit.js";
import { ruleGroups, ruleSetView, tableEntry } from "./rules.js";
import { constantName, modulePath, type Scope } from "./scope.js";

/** The view of `validation/owner.hbs`: a command or struct, its checks, and the shared rules that lie with it. */
export function ownerView(scope: Scope, name: string) {
  const { ir } = scope;
  const steps = checkerSteps(ir).get(name) ?? [];
  const struct = lookup(ir.structs, name);
  const writer = new ImplicitWriter(scope, name);
  const groups = ruleGroups(ir).get(name) ?? [];
  const sharedGroups = groups.filter(({ owners }) => owners.length > 1);
  return {
    name: constantName(name),
    literal: stringLiteral(name),
    kind: scope.helper(struct ? "struct" : "command"),
    type: scope.subject(name),
    properties: steps.flatMap(({ check }) => writer.property(check) ?? []),
    output: groups.length > 0 && reachability(ir).get(name)?.route.output === true,
    members: struct && groups.length > 0 ? stringLiteral(struct.members.map((member) => member.name).join(" ")) : "",
    implicit: steps.flatMap(({ vuid }) => (vuid === null ? [] : tableEntry(vuid, lookup(ir.rules, vuid)?.text ?? ""))),
    subject: writer.subject,
    statements: steps.flatMap((step) => writer.statement(step) ?? []),
    rules: ruleSetView(scope, groups.find(({ owners }) => owners.length === 1)?.rules ?? [], writer.subject),
    uses: sharedGroups.map((group) => scope.imports.value(modulePath(homeOf(ir, group.first)), group.name)),
    shares: sharedGroups
      .filter(({ first }) => first === name)
      .map((group) => {
        scope.imports.type("runtime/validation/index.ts", "RuleSet");
        return { name: group.name, rules: ruleSetView(scope, group.rules, writer.subject) };
      }),
  };
}
