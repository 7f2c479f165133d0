import { dynamicStateOf } from "../../ir/facts/dynamic-setters.js";
import { dynamicStates } from "../../ir/facts/dynamic-states.js";
import { handlePaths, handleTypeOf, structOf, usedHandles } from "../../ir/facts/handle-paths.js";
import { creationOf, destructionOf } from "../../ir/facts/lifetimes.js";
import { scopeOf } from "../../ir/facts/scopes.js";
import { finalName, groupBy, perIr } from "../../ir/lookup.js";
import { resolveType } from "../../ir/resolve.js";
import type { Command, Field, Ir, Struct } from "../../ir/types.js";
import { selfName } from "../../runtime/model/call.js";
import type { Answer, CommandFacts, Creation } from "../../runtime/model/types.js";
import type { CommandShape } from "../shape/command.js";

const aliasesIndex = perIr((ir) => groupBy(Object.keys(ir.aliases).sort(), (alias) => finalName(ir, alias)));

const recordOf = (entries: readonly (readonly [string, string])[]) =>
  entries.length > 0 ? Object.fromEntries(entries) : undefined;

/** What the runtime needs to know about a command. What it would assume anyway is left undefined. */
export function commandFacts(ir: Ir, command: Command, shape: CommandShape): CommandFacts {
  const [first] = command.params;
  const on = first && dispatchType(ir, first);
  const destruction = destructionOf(ir, command);
  const scope = scopeOf(ir, command);
  const isRecorded = command.name.startsWith("vkCmd");
  return {
    aliases: aliasesIndex(ir).get(command.name),
    on,
    self: on && selfName({ on }) !== first?.name ? first?.name : undefined,
    returns: shape.returns === "nothing" ? undefined : shape.returns,
    throws: shape.throws || undefined,
    outputs: shape.outputs.length > 0 ? shape.outputs.map(({ field }) => field.name) : undefined,
    enumerates: shape.enumerationCount?.name,
    creates: creation(ir, command),
    destroys: destruction && { type: destruction.type, parameter: destruction.parameter.name },
    answers: answer(ir, command, shape),
    records: isRecorded ? command.commandTypes : undefined,
    uses: isRecorded ? recordOf(usedHandles(ir, command)) : undefined,
    ...(scope && { [scope.change]: scope.scope }),
    ...setting(ir, command),
  };
}

/** Partial input may not define the handle type, but a first parameter that is passed by value can only be one. */
function dispatchType(ir: Ir, { type }: Field): string | undefined {
  if (type.kind !== "named") return undefined;
  const resolved = resolveType(ir, type.name);
  return resolved.kind === "handle" ? resolved.handle.name : resolved.kind === "opaque" ? resolved.name : undefined;
}

function creation(ir: Ir, command: Command): Creation | undefined {
  const found = creationOf(ir, command);
  if (!found) return undefined;
  const { type, output, info, owner, retrieved } = found;
  return {
    type,
    output: output.name,
    info: info && [info.parameter.name, info.struct.name],
    owner,
    refers: info && !owner ? recordOf(handlePaths(ir, info.struct.members)) : undefined,
    retrieved: retrieved || undefined,
  };
}

/** A query whose only input is one object, and whose only output is one struct. */
function answer(ir: Ir, command: Command, { inputs, outputs }: CommandShape): Answer | undefined {
  const [output] = outputs;
  const struct = outputs.length === 1 && output?.form === "one" ? structOf(ir, output.field) : undefined;
  const values = inputs.filter(({ role }) => role === "value").map(({ field }) => field);
  const subject = values.at(-1);
  if (!output || !struct || !subject || values.length > 2 || !command.name.startsWith("vkGet")) return undefined;
  const members = structOf(ir, subject)?.members.filter(({ name }) => name !== "sType" && name !== "pNext") ?? [
    subject,
  ];
  const [about] = handlePaths(ir, [subject]);
  const isOneHandle =
    members.length === 1 && members.every((field) => field.type.kind === "named" && handleTypeOf(ir, field));
  return about && isOneHandle
    ? { about, structs: Object.fromEntries(nestedStructs(ir, output.field.name, struct)) }
    : undefined;
}

/** A struct and those that it holds by value, but for the small ones that many share, such as extents. */
function nestedStructs(ir: Ir, path: string, struct: Struct, depth = 0): [string, string][] {
  const nested = struct.members.flatMap((member) => {
    const inner = member.type.kind === "named" && depth < 2 ? structOf(ir, member) : undefined;
    const isAnswer = inner && /Properties|Limits|Features|Requirements|Capabilities/.test(inner.name);
    return isAnswer ? nestedStructs(ir, `${path}.${member.name}`, inner, depth + 1) : [];
  });
  return [[path, struct.name], ...nested];
}

function setting(ir: Ir, command: Command): CommandFacts {
  const state = dynamicStates(ir).get(dynamicStateOf(ir, command) ?? "");
  if (!state) return {};
  const sets = state.name;
  const names = state.values.map(({ parameter }) => parameter.name);
  const holdsAll = (fields: readonly Field[] = []) =>
    names.every((name) => fields.some((field) => field.name === name));
  if (holdsAll(command.params)) return command.name.startsWith("vkCmdSet") ? { sets } : { sets, setsIfGiven: names[0] };
  const holder = command.params.find((field) => holdsAll(structOf(ir, field)?.members));
  return holder ? { sets, setsFrom: holder.name } : { sets, setsUnknown: true };
}
