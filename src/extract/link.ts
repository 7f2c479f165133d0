import { compareNames } from "../ir/lookup.js";
import { IR_VERSION, type Ir } from "../ir/types.js";
import { withOutputs } from "./fields/direction.js";
import { withFieldFacts } from "./fields/infer.js";
import { withLengths } from "./fields/map.js";
import type { Fragment, Warn } from "./fragment.js";
import { resolveAliases } from "./link/aliases.js";
import { withChains } from "./link/chains.js";
import { headerRelease, withConstantProviders } from "./link/constants.js";
import { withFormats } from "./link/formats.js";
import { withLayouts } from "./link/layout.js";
import { patchChains, patchDeclarations, patchFields } from "./link/patch.js";
import { warnOfUndefinedTypes, withDistinctNames } from "./link/names.js";
import { mergeDefinitions, newestRelease } from "./merge/definitions.js";

export interface LinkOptions {
  /** The result goes on to `mergeIr`, which will report the types that are still undefined then. */
  readonly partial?: boolean;
}

/** Joins what the pages say into one IR, which does not depend on their order. */
export function link(fragments: readonly Fragment[], warn: Warn, { partial = false }: LinkOptions = {}): Ir {
  const withWarnings = fragments.filter(({ warnings }) => warnings.length > 0);
  for (const { warnings } of withWarnings.sort((a, b) => compareNames(a.file, b.file)))
    for (const warning of warnings) warn(warning);
  let ir: Ir = { irVersion: IR_VERSION, specVersion: newestRelease(fragments), ...mergeDefinitions(fragments, warn) };
  ir = withDistinctNames(resolveAliases(ir, warn), warn);
  ir = patchDeclarations(
    ir,
    fragments.flatMap(({ undeclared }) => undeclared ?? []),
    warn,
  );
  ir = withConstantProviders(ir, fragments);
  ir = patchChains(withChains(ir, fragments), ir);
  ir = withFormats(ir);
  ir = withOutputs(patchFields(withFieldFacts(ir), warn));
  ir = withLayouts(withLengths(ir));
  if (!partial) warnOfUndefinedTypes(ir, warn);
  return { ...ir, specVersion: ir.specVersion ?? headerRelease(ir) };
}

export interface IrSource {
  /** What to call it in a warning. */
  readonly file: string;
  readonly ir: Ir;
  /** It only supplies what the others lack, as the registry does beside pages. */
  readonly fillsGaps?: boolean;
}

/** Combines linked pages, saved IRs and the registry. The result does not depend on their order. */
export function mergeIr(irs: readonly IrSource[], warn: Warn): Ir {
  const sources = irs.map(({ ir, ...source }) => ({ ...source, specVersion: ir.specVersion, definitions: ir }));
  const specVersion = newestRelease(sources.filter(({ fillsGaps }) => !fillsGaps)) ?? newestRelease(sources);
  const merged = resolveAliases({ irVersion: IR_VERSION, specVersion, ...mergeDefinitions(sources, warn) }, warn);
  const ir = withLayouts(withLengths(withChains(withDistinctNames(merged, warn), [])));
  warnOfUndefinedTypes(ir, warn);
  return ir;
}
