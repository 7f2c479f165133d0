import { finalName, groupBy, innerName, lookup, perIr, sortedValues } from "../../ir/lookup.js";
import type { Command, Field, Ir } from "../../ir/types.js";
import type { Term } from "../predicate.js";
import type { Scope } from "./scope.js";

/** Where a struct can be in a call. */
export interface Holders {
  /** The structs that may hold it, as a member or in their chains, however deep. */
  readonly structs: ReadonlySet<string>;
  /** The commands whose input may hold it. A command holds itself. */
  readonly commands: readonly Command[];
}

const holderIndex = perIr((ir) => {
  const types = (fields: readonly Field[]) => fields.map(({ type }) => finalName(ir, innerName(type)));
  return {
    structs: groupBy(sortedValues(ir.structs), ({ members }) => types(members.filter(({ name }) => name !== "pNext"))),
    commands: groupBy(sortedValues(ir.commands), ({ params }) => types(params.filter((p) => p.direction === "in"))),
    found: new Map<string, Holders>(),
  };
});

export function holdersOf(ir: Ir, owner: string): Holders {
  const index = holderIndex(ir);
  const known = index.found.get(owner);
  if (known) return known;
  const above = (name: string) => [
    ...(index.structs.get(name) ?? []).map((struct) => struct.name),
    ...(lookup(ir.structs, name)?.extends ?? []),
  ];
  const structs = new Set(above(owner));
  for (const name of structs) for (const holder of above(name)) structs.add(holder);
  const own = lookup(ir.commands, owner);
  const commands = own ? [own] : [...new Set([owner, ...structs].flatMap((name) => index.commands.get(name) ?? []))];
  const holders = { structs, commands };
  index.found.set(owner, holders);
  return holders;
}

/** The type of the handle that a command is called on. */
export function receiverOf(command: Command): string | undefined {
  const [first] = command.params;
  return first?.type.kind === "named" ? first.type.name : undefined;
}

/** The owner's struct if it has this name, or else the one of this name that holds it. */
export function ownOrEnclosing({ discourse: { ir, owner } }: Scope, name: string): Term | undefined {
  const type = { kind: "struct", name } as const;
  if (owner.struct === name) return { kind: "subject", type };
  return owner.struct !== undefined && holdersOf(ir, owner.struct).structs.has(name)
    ? { kind: "enclosing", type }
    : undefined;
}
