import {
  extendersIndex,
  fieldsOf,
  finalName,
  innerName,
  lookup,
  perIr,
  rulesIndex,
  sortedValues,
} from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { builtinImplementations } from "../builtin.js";
import { Pins, type Implementation } from "../../runtime/validation/implementation.js";
import { fieldNamed } from "./fields.js";
import { checkerSteps } from "./steps.js";
import type { ValueCheck } from "./types.js";

/** One move from an owner into the struct `to`. */
export type Hop = { readonly to: string } & (
  | { readonly kind: "field"; readonly check: ValueCheck }
  | { readonly kind: "link" }
  /** An implementation follows `path` when it knows that the pointer is not ignored. */
  | { readonly kind: "implementation"; readonly path: readonly string[] }
);

/** How the checks of a command come to a struct. */
export interface Route {
  readonly command: string;
  readonly hops: readonly Hop[];
  /** Whether the struct is there for the command to fill in. */
  readonly output: boolean;
}

export interface Reach {
  /** The shortest route, as an input if there is one. */
  readonly route: Route;
  /** The shortest on which it is not in another struct's chain, so that its own `sType` and `pNext` are checked. */
  readonly asHead: Route | undefined;
}

/** Every struct that the checks of some command come to. */
export const reachability = perIr((ir): ReadonlyMap<string, Reach> => {
  const pins = new Pins(builtinImplementations.filter(({ reaches }) => reaches));
  const routes = new Map<string, Route[]>();
  const queue = sortedValues(ir.commands).map(({ name }): Route => ({ command: name, hops: [], output: false }));
  const seen = new Set<string>();
  for (const route of queue) {
    const last = route.hops.at(-1);
    for (const hop of hopsFrom(ir, last?.to ?? route.command, last?.kind === "link", pins)) {
      const output = route.output || (hop.kind === "field" && hop.check.form.kind.startsWith("output"));
      const key = `${hop.to} ${output} ${hop.kind === "link"}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const next = { command: route.command, hops: [...route.hops, hop], output };
      queue.push(next);
      routes.set(hop.to, [...(routes.get(hop.to) ?? []), next]);
    }
  }
  const reach = new Map<string, Reach>();
  for (const [struct, all] of routes) {
    all.sort((a, b) => Number(a.output) - Number(b.output));
    const [route] = all;
    if (route) reach.set(struct, { route, asHead: all.find(({ hops }) => hops.at(-1)?.kind !== "link") });
  }
  return reach;
});

function* hopsFrom(ir: Ir, owner: string, isLink: boolean, pins: Pins<Implementation>): Iterable<Hop> {
  const steps = checkerSteps(ir);
  const isKnownLink = (name: string) => steps.get(name)?.some(({ check }) => check.kind === "sType");
  for (const { check } of steps.get(owner) ?? []) {
    if (check.kind === "value" && check.element.kind === "struct")
      yield { kind: "field", check, to: check.element.name };
  }
  // A struct that is itself an extension has no rule for its chain, which is then checked struct by struct.
  const chain = steps.get(owner)?.flatMap(({ check }) => (check.kind === "chain" ? check : []))[0];
  const unruled = isKnownLink(owner)
    ? extendersIndex(ir)
        .get(owner)
        ?.map(({ name }) => name)
    : undefined;
  for (const to of isLink ? [] : (chain?.allowed ?? unruled ?? [])) if (isKnownLink(to)) yield { kind: "link", to };
  for (const [vuid, { text }] of rulesIndex(ir).get(owner) ?? []) {
    const path = pins.accepting(vuid, text)?.reaches?.split(".");
    const to = path?.reduce((within, name) => {
      const field = fieldNamed(fieldsOf(ir, within) ?? [], name);
      return field ? finalName(ir, innerName(field.type)) : "";
    }, owner);
    if (path && to && lookup(ir.structs, to)) yield { kind: "implementation", path, to };
  }
}
