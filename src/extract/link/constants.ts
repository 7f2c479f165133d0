import { mapTable, normalProviders, tableOf } from "../../ir/build.js";
import { groupBy, lookup } from "../../ir/lookup.js";
import type { Ir, MacroExpression } from "../../ir/types.js";
import type { Fragment } from "../fragment.js";

/** A constant's listing does not say what provides it, but the pages of versions and extensions list their own. */
export function withConstantProviders(ir: Ir, fragments: readonly Fragment[]): Ir {
  const pages = groupBy(fragments, ({ introduces }) => introduces);
  const providers = (name: string) =>
    normalProviders(pages.get(name)?.map(({ subject }) => (subject === null ? [] : [subject])) ?? []);
  const ofAliases = Object.entries(ir.aliases).flatMap(([name, target]) =>
    lookup(ir.constants, target) && pages.has(name) && !lookup(ir.aliasProviders, name)
      ? [[name, providers(name)] as const]
      : [],
  );
  return {
    ...ir,
    constants: mapTable(ir.constants, (constant) =>
      constant.providedBy.length > 0 ? constant : { ...constant, providedBy: providers(constant.name) },
    ),
    aliasProviders: tableOf([...Object.entries(ir.aliasProviders), ...ofAliases]),
  };
}

/** The release that the header's own version macro states, for dialects whose pages do not. */
export function headerRelease(ir: Ir): string | null {
  const body = lookup(ir.macros, "VK_HEADER_VERSION_COMPLETE")?.body;
  const valueOf = (part: MacroExpression) =>
    part.kind === "number" ? part.value : part.kind === "name" ? lookup(ir.constants, part.name)?.value : undefined;
  const release = body?.kind === "call" ? body.args.slice(-3).map(valueOf).join(".") : "";
  return /^\d+\.\d+\.\d+$/.test(release) ? release : null;
}
