/** Walks a call by the IR's types, and changes one member at a time. */
import { derivedCounts } from "../../src/emit/shape/counts.js";
import { extendersIndex } from "../../src/ir/lookup.js";
import { arraySize, resolveType } from "../../src/ir/resolve.js";
import type { CType, Struct } from "../../src/ir/types.js";
import type { Call, Mutant } from "./plan.js";
import { inputFields, providersOf, sTypeOf, structsBySType } from "./spell.js";
import { limitsFor, otherValues, type Choice, type World } from "./values.js";

/** Arrays are not grown to a limit above this. */
const LONGEST = 300;
/** The elements of an array that are mutated. */
const ELEMENTS = 4;

interface Site {
  readonly path: Mutant["path"];
  readonly place: string;
  /** The command and the structs on the way here. */
  readonly owners: readonly string[];
  readonly member: string;
}

export function mutantsOf(world: World, { command, inputs }: Call, call: number): Mutant[] {
  const { ir } = world;
  const mutants: Mutant[] = [];
  const add = ({ path, place }: Site, choices: readonly Choice[]) =>
    mutants.push(...choices.map(([value, change]) => ({ call, path, value, place, change })));
  const element = (site: Site, index: number) => ({
    ...site,
    path: [...site.path, index],
    place: `${site.place}[${index}]`,
  });

  function visit(site: Site, type: CType, value): void {
    if (type.kind === "named") {
      const resolved = resolveType(ir, type.name);
      if (resolved.kind === "struct") visitStruct(site, resolved.struct, value ?? {});
      else
        add(
          site,
          otherValues(world, type.name, value, () => limitsFor(world, site.owners, site.member)),
        );
    } else if (type.kind === "array") {
      if (!Array.isArray(value)) return;
      for (let index = 0; index < Math.min(arraySize(ir, type.size)!, ELEMENTS); index++)
        visit(element(site, index), type.of, value[index]);
    } else if (value !== undefined && value !== null) {
      add(site, [[null, "null"]]);
      if (Array.isArray(value)) visitArray(site, type, value);
      else if (value instanceof Uint8Array) add(site, otherSizes(value));
      else if (type.extent.kind === "one") visit(site, type.to, value);
    }
  }

  function visitArray(site: Site, type, value: readonly unknown[]): void {
    const limits = limitsFor(world, site.owners, type.extent.by ?? site.member).filter((limit) => limit < LONGEST);
    const lengths = new Set([0, value.length - 1, value.length + 1, ...limits.flatMap((limit) => [limit, limit + 1])]);
    const resized = (length: number) => Array.from({ length }, (_, index) => value[index % value.length]);
    if (value.length > 0)
      for (const length of lengths) if (length !== value.length) add(site, [[resized(length), `${length} elements`]]);
    value.slice(0, ELEMENTS).forEach((each, index) => visit(element(site, index), type.to, each));
  }

  function visitStruct(site: Site, struct: Struct, value): void {
    if (struct.kind === "union") return;
    const counts = derivedCounts(struct.members);
    for (const { name, type } of struct.members) {
      if (name === "sType" || counts.get(name)?.some(({ array }) => value[array])) continue;
      const owners = [...site.owners, struct.name];
      const inner = { path: [...site.path, name], place: `${site.place}.${name}`, owners, member: name };
      if (name !== "pNext") visit(inner, type, value[name]);
      else if (value.sType === undefined) visitChain(inner, struct, value.pNext ?? []);
    }
  }

  function visitChain(site: Site, head: Struct, chain): void {
    for (const extender of extendersIndex(ir).get(head.name) ?? []) {
      const sType = sTypeOf(ir, extender);
      const others = chain.filter((link) => link.sType !== sType);
      if (others.length < chain.length) add(site, [[others, `-${extender.name}`]]);
      else if (world.provides(providersOf(ir, extender))) add(site, [[[...chain, { sType }], `+${extender.name}`]]);
    }
    chain.forEach((link, index) => visitStruct(element(site, index), structsBySType(ir).get(link.sType)!, link));
  }

  for (const [index, { name, type, direction }] of inputFields(ir, command).entries()) {
    // The first parameter says which device or command buffer the step is about.
    if (index > 0 && direction === "in")
      visit({ path: [index], place: name, owners: [command], member: name }, type, inputs[index]);
  }
  return mutants;
}

function otherSizes({ length }: Uint8Array): Choice[] {
  return [0, length - 1, length + 4, 256, 65540].map((size) => [new Uint8Array(size), `${size} bytes`]);
}
