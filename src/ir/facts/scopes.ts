import { perIr } from "../lookup.js";
import type { Command, Ir } from "../types.js";

export interface ScopeChange {
  /** The `X` of `vkCmdBeginX`, without a revision or a vendor: `RenderPass`, `TransformFeedback`. */
  readonly scope: string;
  readonly change: "begins" | "ends";
}

function changeOf(name: string): ScopeChange | undefined {
  const [, verb, scope] = /^vkCmd(Begin|End)(\w*[a-z])\d*[A-Z]*$/.exec(name) ?? [];
  return scope === undefined ? undefined : { scope, change: verb === "Begin" ? "begins" : "ends" };
}

/** The scopes that the input has commands both to begin and to end. */
export const scopes = perIr((ir): ReadonlySet<string> => {
  const changes = Object.keys(ir.commands).flatMap((name) => changeOf(name) ?? []);
  const ended = new Set(changes.filter(({ change }) => change === "ends").map(({ scope }) => scope));
  // Labels, queries and samples nest, so one end does not close them.
  const isSingle = (scope: string) => !/Label|Query|Sample/.test(scope);
  const begun = changes.filter(({ change }) => change === "begins").map(({ scope }) => scope);
  return new Set(begun.filter((scope) => ended.has(scope) && isSingle(scope)).sort());
});

export function scopeOf(ir: Ir, command: Command): ScopeChange | undefined {
  const change = changeOf(command.name);
  return change && scopes(ir).has(change.scope) ? change : undefined;
}
