/** The ways from a command to a rule's struct, and the call that takes one of them. */
import { groupBy, lookup, perIr } from "../../../src/ir/lookup.js";
import type { Ir } from "../../../src/ir/types.js";
import { FACTS } from "../../../src/rules/facts.js";
import { reachability, type Hop } from "../../../src/rules/implicit/reach.js";
import { checkerSteps } from "../../../src/rules/implicit/steps.js";
import { termsIn } from "../../../src/rules/logic/walk.js";
import type { Predicate } from "../../../src/rules/predicate.js";
import { selfName } from "../../../src/runtime/model/call.js";
import { nameOf } from "../evaluate.js";
import type { Draft } from "./cell.js";
import { begin, setLevel } from "./command-buffers.js";
import { heedPointers } from "./pipelines.js";
import type { Call, Program } from "./program.js";

export interface Route {
  readonly command: string;
  readonly hops: readonly Hop[];
}

/** Every move into each struct. `reachability` keeps only the shortest route, which may lack what a rule reads. */
const entrances = perIr((ir) => {
  const moves: { from: string; hop: Hop }[] = [];
  for (const [from, steps] of checkerSteps(ir)) {
    for (const { check } of steps) {
      if (check.kind === "value" && check.element.kind === "struct")
        moves.push({ from, hop: { kind: "field", check, to: check.element.name } });
    }
    for (const head of lookup(ir.structs, from)?.extends ?? [])
      moves.push({ from: head, hop: { kind: "link", to: from } });
  }
  for (const { route } of reachability(ir).values()) {
    const hop = route.hops.at(-1)!;
    if (hop.kind === "implementation") moves.push({ from: route.hops.at(-2)?.to ?? route.command, hop });
  }
  return groupBy(moves, ({ hop }) => hop.to);
});

function routesTo(ir: Ir, owner: string, after: readonly Hop[] = []): Route[] {
  if (lookup(ir.commands, owner)) return [{ command: owner, hops: after }];
  if (after.some(({ to }) => to === owner)) return [];
  return (entrances(ir).get(owner) ?? [])
    .filter(({ hop }) => hop.kind !== "link" || after[0]?.kind !== "link")
    .flatMap(({ from, hop }) => routesTo(ir, from, [hop, ...after]));
}

const RECEIVERS = ["VkInstance", "VkPhysicalDevice", "VkDevice", "VkQueue", "VkCommandBuffer"];

/** Those that have the most of what the predicate reads come first, and then the shortest. */
export function routesFor(ir: Ir, owner: string, predicate: Predicate): Route[] {
  const terms = termsIn(predicate);
  const lacks = ({ command, hops }: Route) => {
    const { params } = ir.commands[command];
    const receiver = RECEIVERS.findIndex((type) => params[0]?.type.kind === "named" && params[0].type.name === type);
    const head = hops.at(hops.at(-1)?.kind === "link" ? -2 : -1)?.to ?? "";
    const missing = terms.filter((term) => {
      if (term.kind === "enclosing") return !hops.slice(0, -1).some(({ to }) => to === nameOf(term.type));
      if (term.kind === "fact")
        return RECEIVERS.findIndex((type) => type.toLowerCase() === `vk${FACTS[term.name].toLowerCase()}`) > receiver;
      if (term.kind === "chained" && term.of.kind === "chainHead")
        return !ir.structs[nameOf(term.type)].extends.includes(head);
      return term.kind === "member" && term.of.kind === "arguments" && !params.some(({ name }) => name === term.name);
    });
    const isOutput = hops.some((hop) => hop.kind === "field" && hop.check.form.kind.startsWith("output"));
    return missing.length * 100 + (isOutput ? 50 : 0) + hops.length;
  };
  const ranked = routesTo(ir, owner).map((route) => ({ route, rank: lacks(route) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ route }) => route);
}

/** The call, and each struct on the way from its arguments to the subject. */
export function callAlong(program: Program, { command, hops }: Route): Call & { readonly holders: readonly Draft[] } {
  const { structs, model } = program;
  const args = structs.blank(command);
  const facts = model.command(command)!;
  // A few pages may have no command that creates it. The state then knows nothing of the handle.
  const receiver = facts.on && program.creatorsOf(facts.on).length > 0 ? program.some(facts.on) : undefined;
  if (facts.on) args[selfName(facts)!] = receiver?.handle ?? 1n;
  if (receiver && /^vk(Cmd|EndCommandBuffer)/.test(command)) begin(receiver);
  const holders = [args];
  for (const hop of hops) {
    const holder = holders.at(-1)!;
    if (hop.kind === "link") holders.push(structs.within(holder, hop.to));
    else if (hop.kind === "field") {
      const { selector, union, field } = hop.check;
      if (selector) holder[selector.member] = model.constant(selector.values[0]);
      holders.push(structs.enter(union ? structs.enter(holder, union) : holder, field.name));
    } else {
      // These pointers are ignored but in a secondary command buffer, or a pipeline with a vertex shader.
      if (receiver?.type === "VkCommandBuffer") setLevel(receiver, "SECONDARY");
      else structs.enter(holder, "pStages").stage = model.constant("VK_SHADER_STAGE_VERTEX_BIT");
      for (const step of hop.path) holders.push(structs.enter(holders.at(-1)!, step));
    }
    if (structs.ownerOf(holder) === "VkGraphicsPipelineCreateInfo") heedPointers({ program, structs }, holder);
  }
  return { command, args, holders };
}
