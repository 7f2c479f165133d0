/** What each dynamic state holds, and which members of a pipeline's create info it overrides. */
import { compareNames, extendersIndex, finalName, groupBy, lookup, perIr, sortedValues } from "../lookup.js";
import { isNamed } from "../resolve.js";
import type { Command, Field, Ir, Struct } from "../types.js";
import { dynamicSetters, servingParagraph } from "./dynamic-setters.js";
import { structOf } from "./handle-paths.js";

export interface DynamicValue {
  /** The parameter that sets it. */
  readonly parameter: Field;
  /** The pipeline's struct and member that apply otherwise. With no member, the struct's elements do. */
  readonly static?: { readonly struct: Struct; readonly member?: Field };
  /** From the graphics pipeline's create info. A step that is a struct's name is in a `pNext` chain. */
  readonly path?: readonly string[];
  /** Whether it is off when its struct is not in the chain. */
  readonly offByDefault: boolean;
}

export interface DynamicState {
  readonly name: string;
  /** The command whose parameters name its values. Others may set it too. */
  readonly command: Command;
  readonly values: readonly DynamicValue[];
  /** The index of the first array element that a call replaces. */
  readonly first?: Field;
  /** The stencil faces that a call applies to. */
  readonly faces?: Field;
}

export const dynamicStates = perIr((ir): ReadonlyMap<string, DynamicState> => {
  const byState = [...groupBy(dynamicSetters(ir), ([, state]) => state)].sort(([a], [b]) => compareNames(a, b));
  return new Map(
    byState.flatMap(([name, setters]) => {
      // The original command has the shortest name.
      const [first] = setters.map(([command]) => command).sort((a, b) => a.length - b.length);
      const command = lookup(ir.commands, first ?? "");
      return command ? [[name, describe(ir, name, command)] as const] : [];
    }),
  );
});

function describe(ir: Ir, name: string, command: Command): DynamicState {
  const paragraph = servingParagraph(command) ?? "";
  const [sets = "", otherwise = ""] = paragraph.split("Otherwise,");
  const params = command.params.slice(1);
  const first = params.find((field) => /^first[A-Z]/.test(field.name));
  const faces = params.find((field) => field.name === "faceMask");
  const isDedicated = command.name.startsWith("vkCmdSet");
  // With a first index, the count describes one call and not the state.
  const given = params.filter((field) => field !== faces && (!first || field.type.kind !== "named"));
  const parameters = isDedicated ? given : given.filter((field) => sets.includes(field.name)).slice(-1);
  const mentions = isDedicated && /\bspecified by\b/.test(otherwise) ? mentionsIn(ir, otherwise, faces) : undefined;
  const values = parameters.map((parameter): DynamicValue => {
    const source = mentions && sourceOf(ir, parameter, mentions, parameters.length === 1);
    const holder = source && pipelinePaths(ir).get(source.struct.name);
    const path = holder && [...holder, ...(source.member ? [source.member.name] : [])];
    const isLinked = source !== undefined && holder?.at(-1) === source.struct.name;
    const offByDefault = isLinked && isNamed(parameter.type, "VkBool32") && !/\bnot specified\b/.test(paragraph);
    return { parameter, static: source, path, offByDefault };
  });
  return { name, command, values, first, faces };
}

interface Mentions {
  readonly structs: readonly Struct[];
  readonly words: ReadonlySet<string>;
}

function mentionsIn(ir: Ir, text: string, faces: Field | undefined): Mentions {
  const words = new Set(text.split(/\.(?:\s|$)/)[0]?.match(/\w+/g));
  const named = [...words].flatMap((word) => lookup(ir.structs, finalName(ir, word)) ?? []);
  // The sentence may stop at a member that holds the values, or leave out the struct of each face.
  const holdsValues = (member: Field) =>
    words.has(member.name) || (faces !== undefined && member.type.kind === "named");
  const nested = named.flatMap(({ members }) =>
    members.filter(holdsValues).flatMap((member) => structOf(ir, member) ?? []),
  );
  return { structs: [...named, ...nested], words };
}

function sourceOf(ir: Ir, parameter: Field, { structs, words }: Mentions, isOnly: boolean): DynamicValue["static"] {
  const members = structs.flatMap((struct) => struct.members.map((member) => ({ struct, member })));
  const bare = (name: string) => name.replace(/^p(?=[A-Z])/, "").toLowerCase();
  const sameName = members.find(({ member }) => bare(member.name) === bare(parameter.name));
  if (sameName || !isOnly) return sameName;
  const mentioned = members.filter(({ member }) => words.has(member.name));
  if (mentioned.length === 1) return mentioned[0];
  const wanted = structOf(ir, parameter)?.members;
  const struct = structs.find(({ members }) =>
    wanted?.every(({ name }) => members.some((member) => member.name === name)),
  );
  return struct && { struct };
}

/** The shortest path to each struct from a pipeline create info that can have dynamic state. */
const pipelinePaths = perIr((ir): ReadonlyMap<string, readonly string[]> => {
  const roots = sortedValues(ir.structs).filter(({ members }) => members.some(({ name }) => name === "pDynamicState"));
  const paths = new Map<string, readonly string[]>(roots.map(({ name }) => [name, []]));
  // A map's iteration also visits what is added during it.
  for (const [name, path] of paths) {
    const members = lookup(ir.structs, name)?.members.map((member) => [structOf(ir, member)?.name, member.name]) ?? [];
    const links =
      extendersIndex(ir)
        .get(name)
        ?.map((link) => [link.name, link.name]) ?? [];
    for (const [struct, step] of [...members, ...links]) {
      if (struct && step && !paths.has(struct)) paths.set(struct, [...path, step]);
    }
  }
  return paths;
});
