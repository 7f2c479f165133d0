import { lookup } from "../ir/lookup.js";
import type { Ir } from "../ir/types.js";
import { FACTS, type Need } from "./facts.js";
import { reachability } from "./implicit/reach.js";
import { neededFor } from "./knowable.js";
import { mayBe } from "./logic/satisfy.js";
import { termsIn } from "./logic/walk.js";
import { holdersOf, receiverOf } from "./meaning/holders.js";

import type { Predicate } from "./predicate.js";

/** Each kind of call can answer what those before it can. */
const NEEDS: readonly Need[] = ["nothing", "instance", "physicalDevice", "device", "commandBuffer"];

const RECEIVERS = new Map<string | undefined, Need>([
  ["VkInstance", "instance"],
  ["VkPhysicalDevice", "physicalDevice"],
  ["VkDevice", "device"],
  ["VkQueue", "device"],
  ["VkCommandBuffer", "commandBuffer"],
]);

/** Commands share predicates, so each is looked at once. */
const analyses = new WeakMap<Predicate, { readonly flaw: string | undefined; readonly need: number }>();

function analyse(ir: Ir, predicate: Predicate) {
  const needs = termsIn(predicate).map((term) => (term.kind === "fact" ? NEEDS.indexOf(FACTS[term.name]) : 0));
  return { flaw: flawOf(ir, predicate), need: Math.max(0, ...needs) };
}

function flawOf(ir: Ir, predicate: Predicate): string | undefined {
  const isShown = (truth: boolean) => mayBe(truth, predicate, (atom, value) => neededFor(ir, atom, value));
  if (isShown(false) && isShown(true)) return undefined;
  if (!mayBe(false, predicate)) return "nothing can break it";
  return mayBe(true, predicate) ? "it needs a fact that the state never learns" : "nothing can satisfy it";
}

/** Why no call could be seen both to keep and to break the rule, if that is so. */
export function whyItCannotFire(ir: Ir, owner: string, predicate: Predicate): string | undefined {
  const analysis = analyses.get(predicate) ?? analyse(ir, predicate);
  analyses.set(predicate, analysis);
  if (analysis.flaw) return analysis.flaw;
  if (!lookup(ir.commands, owner) && reachability(ir).get(owner)?.route.output !== false) {
    return "no command's input is followed to its struct";
  }
  const offered = holdersOf(ir, owner).commands.map((command) =>
    NEEDS.indexOf(RECEIVERS.get(receiverOf(command)) ?? "nothing"),
  );
  return analysis.need > Math.max(0, ...offered) ? "it needs state that its calls do not have" : undefined;
}
