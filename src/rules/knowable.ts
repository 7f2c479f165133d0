/** What the state can never come to know, whatever a program does. A rule that hangs on it would never be reported. */

import { dynamicStates } from "../ir/facts/dynamic-states.js";
import { usedHandles } from "../ir/facts/handle-paths.js";
import { creationOf } from "../ir/facts/lifetimes.js";
import { perIr } from "../ir/lookup.js";
import type { Ir, Struct } from "../ir/types.js";
import { FALSE, TRUE } from "./logic/connectives.js";
import { termsIn } from "./logic/walk.js";
import { integer } from "./meaning/terms.js";
import type { Predicate, Term } from "./predicate.js";

/** What else must be so for the state to give an atom this value. It is `FALSE` if nothing would do. */
export function neededFor(ir: Ir, atom: Predicate, truth: boolean): Predicate {
  if (termsIn(atom).some((term) => isNeverKnown(ir, term))) return FALSE;
  if (!truth && isMultipleOfOne(ir, atom)) return FALSE;
  const fact = atom.kind === "set" && atom.term.kind === "fact" ? atom.term : undefined;
  const [about] = fact?.args ?? [];
  if (!fact || !about) return TRUE;
  if (fact.name === "inUse" && truth)
    return about.type.kind === "handle" && mayBeInUse(ir).has(about.type.name) ? TRUE : FALSE;
  if (fact.name === "property" && !truth && about.kind === "constant" && loneProperties(ir).has(about.value))
    return FALSE;
  // Any other address may be that of something whose address was not asked for.
  if (fact.name === "isDeviceAddress" && !truth)
    return { kind: "compare", operator: "==", left: about, right: integer(0) };
  return TRUE;
}

const BLOCK_DIMENSIONS = ["blockWidth", "blockHeight", "blockDepth"];

/** Whether it says that something is a multiple of a block's extent, which is 1 for every format of this release. */
function isMultipleOfOne(ir: Ir, atom: Predicate): boolean {
  if (atom.kind !== "compare" || atom.operator !== "==" || atom.right.kind !== "constant") return false;
  const divisor = atom.left.kind === "operation" && atom.left.name === "remainder" ? atom.left.args[1] : undefined;
  const measure = divisor?.kind === "fact" && divisor.name === "formatMeasure" ? divisor.args[1] : undefined;
  if (measure?.kind !== "constant" || atom.right.value !== "0") return false;
  const dimension = BLOCK_DIMENSIONS.indexOf(measure.value);
  return Object.values(ir.formats).every(({ blockExtent }) => blockExtent[dimension] === 1);
}

function isNeverKnown(ir: Ir, term: Term): boolean {
  if (term.kind !== "member" || term.of.kind !== "fact" || term.of.name !== "lastSet") return false;
  const [state] = term.of.args;
  const kept = state?.kind === "constant" ? dynamicStates(ir).get(state.value)?.values : undefined;
  return !kept?.some(({ parameter }) => parameter.name === term.name);
}

/** The types that submissions and recorded commands name, and their pools. What descriptors name is not followed. */
const mayBeInUse = perIr((ir): ReadonlySet<string> => {
  const commands = Object.values(ir.commands);
  const recorded = commands
    .filter(({ name }) => name.startsWith("vkCmd"))
    .flatMap((command) => usedHandles(ir, command));
  const types = new Set(["VkFence", "VkCommandBuffer", ...recorded.map(([, type]) => type)]);
  for (const { type, owner } of commands.flatMap((command) => creationOf(ir, command) ?? [])) {
    if (owner?.[1].endsWith("Pool") && types.has(type)) types.add(owner[1]);
  }
  return types;
});

/** Those that have a chained struct to themselves. When one is false, the struct looks as if the driver left it alone. */
const loneProperties = perIr((ir): ReadonlySet<string> => {
  const holders = Object.values(ir.structs).filter(({ name }) => name.includes("Properties"));
  const isLone = (struct: Struct) => struct.extends.length > 0 && struct.members.length === 3;
  const namesIn = (structs: readonly Struct[]) => structs.flatMap(({ members }) => members.map(({ name }) => name));
  const accompanied = new Set(namesIn(holders.filter((struct) => !isLone(struct))));
  return new Set(namesIn(holders.filter(isLone)).filter((name) => !accompanied.has(name)));
});
