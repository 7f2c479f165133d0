import { perIr } from "../ir/lookup.js";
import * as groups from "../runtime/implementations/index.js";
import { descents } from "../runtime/validation/descents.js";
import { ruleNumber, type Implementation } from "../runtime/validation/implementation.js";

/** The rules that come implemented. Like a user's, each runs only on the wordings that it is pinned to. */
export const builtinImplementations: readonly Implementation[] = [descents, ...Object.values(groups)].flat();

/** The exports of `runtime/implementations/` that an SDK of this IR has a use for. */
export const builtinGroupsFor = perIr((ir): string[] => {
  const rules = new Set(Object.keys(ir.rules).flatMap((vuid) => [vuid, ruleNumber(vuid)]));
  return Object.entries(groups).flatMap(([name, group]) => (group.some(({ rule }) => rules.has(rule)) ? name : []));
});
