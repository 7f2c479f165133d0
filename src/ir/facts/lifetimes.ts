/** Which commands create and destroy which objects, as their declarations say. */
import { groupBy, perIr, sortedValues } from "../lookup.js";
import type { Command, Field, Ir, Struct } from "../types.js";
import { handlePaths, handleTypeOf, structOf } from "./handle-paths.js";

export interface Creation {
  readonly command: Command;
  readonly type: string;
  readonly output: Field;
  readonly info?: { readonly parameter: Field; readonly struct: Struct };
  /** The object whose end is also theirs, if that is not the first parameter: a pool, a swapchain. */
  readonly owner?: readonly [path: string, type: string];
  /** Whether the objects exist before they are asked for. */
  readonly retrieved: boolean;
}

export interface Destruction {
  readonly type: string;
  readonly parameter: Field;
}

export function destructionOf(ir: Ir, command: Command): Destruction | undefined {
  if (!/^vk(Destroy|Free)/.test(command.name)) return undefined;
  const handles = command.params.flatMap((parameter) => {
    const type = handleTypeOf(ir, parameter);
    return type === undefined ? [] : { type, parameter };
  });
  const last = handles.at(-1);
  // Where the input does not define the destroyed type, the last known handle is only its parent.
  const isLast = last?.parameter === command.params.findLast(({ name }) => name !== "pAllocator");
  return last && isLast ? last : undefined;
}

export function creationOf(ir: Ir, command: Command): Creation | undefined {
  const output = command.params.find((field) => field.direction === "out" && handleTypeOf(ir, field));
  const type = output && handleTypeOf(ir, output);
  if (!output || !type) return undefined;
  const retrieved = /^vk(Get|Enumerate)/.test(command.name);
  const [info] = command.params.flatMap((parameter) => {
    const struct = structOf(ir, parameter);
    return struct && /(Create|Allocate|Queue)Info/.test(struct.name) ? { parameter, struct } : [];
  });
  const inputs = handlePaths(ir, command.params.slice(1));
  const isPooled = command.name.startsWith("vkAllocate");
  const owner = retrieved ? inputs.at(-1) : inputs.find(([, input]) => isPooled && input.endsWith("Pool"));
  return { command, type, output, info, owner, retrieved };
}

const creationsByType = perIr((ir) => {
  const creations = sortedValues(ir.commands).flatMap((command) => creationOf(ir, command) ?? []);
  return groupBy(creations, ({ type }) => type);
});

/** The structs that objects of a handle type are created or allocated with. */
export function createInfosOf(ir: Ir, handleType: string): Struct[] {
  return [
    ...new Set(
      creationsByType(ir)
        .get(handleType)
        ?.flatMap(({ info }) => info?.struct ?? []),
    ),
  ];
}

/** The type of the object that those of a handle type are made from. */
export function parentOf(ir: Ir, handleType: string): string | undefined {
  const creations = creationsByType(ir).get(handleType) ?? [];
  const creation = creations.find(({ retrieved }) => !retrieved) ?? creations[0];
  const first = creation?.command.params[0];
  return creation?.owner?.[1] ?? (first?.type.kind === "named" ? handleTypeOf(ir, first) : undefined);
}
