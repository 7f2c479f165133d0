import type { Ir } from "../ir/types.js";
import { FACTS, type Need } from "./facts.js";
import { reachability } from "./implicit/reach.js";
import { FALSE, TRUE } from "./logic/connectives.js";
import { termsIn } from "./logic/walk.js";
import { holdersOf, receiverOf } from "./meaning/holders.js";
import type { Owner } from "./meaning/scope.js";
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

/** Why no call could be seen both to keep and to break the rule, if that is so. */
export function whyItCannotFire(ir: Ir, owner: Owner, predicate: Predicate): string | undefined {
  if (predicate === TRUE) return "nothing can break it";
  if (predicate === FALSE) return "nothing can satisfy it";
  if (owner.kind === "struct" && reachability(ir).get(owner.name)?.route.output !== false) {
    return "no command's input is followed to its struct";
  }
  const offered = holdersOf(ir, owner.name).commands.map((command) =>
    NEEDS.indexOf(RECEIVERS.get(receiverOf(command)) ?? "nothing"),
  );
  const needed = termsIn(predicate).map((term) => (term.kind === "fact" ? NEEDS.indexOf(FACTS[term.name]) : 0));
  return Math.max(0, ...needed) > Math.max(0, ...offered) ? "it needs state that its calls do not have" : undefined;
}
